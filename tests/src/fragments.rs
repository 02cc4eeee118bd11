//! Fragments for the tests to use from another crate.

/// The value of some digits.
pub fn value(digits: &str) -> u32 {
    digits.parse().unwrap()
}

srparse::fragment! {
    numbers;
    token NUM -> u32 = digits:"[0-9]+" => crate::fragments::value(digits) * scale;
}

srparse::fragment! {
    /// Numbers in brackets.
    pub lists;
    use numbers;
    rule list -> Vec<u32> { "[" all:NUM ** "," "]" => all }
}
