srparse::fragment! {
    pub(crate) sums;
    token DIGIT = "[0-9]";
    /// Digits with signs between them.
    rule sum -> u32 {
        first:DIGIT => first.len() as u32 * scale,
        rest:sum "+" DIGIT => rest + 1,
    }
    rule Range { ":" from:sum }
}
