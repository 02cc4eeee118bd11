//! Grammar G1 of Fortes Gálvez, Schmitz and Farré, "Shift-Resolve Parsing".
//!
//! Each `c` is a `C` or a `D`. Which one depends on the first letter, and on whether it is the last
//! `c`. Only the last letter tells that in LR(0) contexts, so the parser looks ahead.

srparse::grammar! {
    mod grammar;

    /// The tree of a sentence, in brackets.
    pub rule s -> String {
        a:a c:c "a" => format!("S[{a} {c} a]"),
        b:b d:d "b" => format!("S[{b} {d} b]"),
    }
    rule a -> String {
        a:a d:d => format!("A[{a} {d}]"),
        "a" => "A[a]".to_owned(),
    }
    rule b -> String {
        b:b c:c => format!("B[{b} {c}]"),
        "b" => "B[b]".to_owned(),
    }
    rule c -> &'static str { "c" => "C[c]" }
    rule d -> &'static str { "c" => "D[c]" }
}

pub use grammar::parse_s as tree;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_c_gets_its_own_rule() {
        assert_eq!(tree("acca").unwrap(), "S[A[A[a] D[c]] C[c] a]");
        assert_eq!(tree("bcccb").unwrap(), "S[B[B[B[b] C[c]] C[c]] D[c] b]");
    }

    #[test]
    fn the_last_letter_must_match_the_first() {
        assert_eq!(tree("accb").unwrap_err().span().range(), 3..4);
    }
}
