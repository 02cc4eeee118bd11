//! A calculator: precedence, typed actions, and actions that fail.

use std::{fmt, num::ParseIntError};

/// Why a well-formed expression has no value.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// A number, or a result, does not fit in 64 bits.
    Overflow,
    /// The divisor is 0.
    DivisionByZero,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Overflow
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Overflow => "this does not fit in 64 bits",
            Self::DivisionByZero => "this divides by zero",
        })
    }
}

srparse::grammar! {
    mod grammar;
    type Error = Fault;

    skip r"\s+";
    #[name("a number")]
    token NUM = r"[0-9]+";

    precedence {
        left "+" "-";
        left "*" "/";
        right NEG;
    }

    /// The value of an integer expression.
    pub rule expr -> i64 {
        l:expr "+" r:expr => l.checked_add(r).ok_or(Fault::Overflow)?,
        l:expr "-" r:expr => l.checked_sub(r).ok_or(Fault::Overflow)?,
        l:expr "*" r:expr => l.checked_mul(r).ok_or(Fault::Overflow)?,
        l:expr "/" r:expr => match r {
            0 => return Err(Fault::DivisionByZero),
            _ => l.checked_div(r).ok_or(Fault::Overflow)?,
        },
        #[prec(NEG)]
        "-" e:expr => e.checked_neg().ok_or(Fault::Overflow)?,
        "(" e:expr ")" => e,
        n:NUM => n.parse()?,
    }
}

pub use grammar::parse_expr as evaluate;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_bind_and_group_as_declared() {
        assert_eq!(evaluate("1 + 2 * 3"), Ok(7));
        assert_eq!(evaluate("(1 + 2) * 3"), Ok(9));
        assert_eq!(evaluate("20 - 8 - 2"), Ok(10));
        assert_eq!(evaluate("-2 - -12 / 2 / 3"), Ok(0));
    }

    #[test]
    fn a_failed_action_has_the_span_of_its_alternative() {
        let text = "1 + 6 / (2 - 2) + 3";
        let error = evaluate(text).unwrap_err();
        assert_eq!(error.custom(), Some(&Fault::DivisionByZero));
        assert_eq!(&text[error.span().range()], "6 / (2 - 2)");
    }

    #[test]
    fn a_syntax_error_says_what_could_have_come() {
        let message = evaluate("(1 + 2").unwrap_err().to_string();
        let expected = r#"expected ")", "+", "-", "*" or "/", found end of input"#;
        assert_eq!(
            message,
            format!("line 1, column 7: {expected} (unclosed \"(\" at line 1, column 1)")
        );
    }
}
