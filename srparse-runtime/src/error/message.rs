//! The words of an error.

#[cfg(feature = "alloc")]
use super::cause::Unrepaired;
use super::{
    cause::{Cause, Found, Misindented, Unit},
    expected::TerminalSet,
    listing::Listing,
    width,
};
use core::fmt::{self, Display, Formatter};

impl<E: Display> Display for Cause<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (found, set) = match self {
            Self::Syntax(
                found @ (Found::Misindented(_) | Found::Tie | Found::Apart(_) | Found::Mistake(_)),
                wanted,
            ) => {
                return found.display(&wanted.set).fmt(formatter);
            }
            Self::Syntax(found, wanted) => (found.display(&wanted.set), &wanted.set),
            Self::TooDeep => return formatter.write_str("the input is nested too deeply"),
            Self::TooHard => {
                return formatter.write_str("the input leaves too many readings open at once");
            }
            #[cfg(feature = "alloc")]
            Self::TooLong => {
                return formatter.write_str("this phrase is longer than the stream allows");
            }
            Self::Ambiguous => return formatter.write_str("this can be parsed in two ways"),
            Self::Custom(error) => return error.fmt(formatter),
            #[cfg(feature = "alloc")]
            Self::Repaired(repaired) => {
                let (words, is_told) = &repaired.words;
                if *is_told {
                    repaired.cause.fmt(formatter)?;
                }
                return formatter.write_str(words);
            }
            #[cfg(feature = "alloc")]
            Self::Unrepaired(why) => {
                return formatter.write_str(match why {
                    Unrepaired::TooManyErrors => "there are too many errors to go on",
                    Unrepaired::Stuck => "no repair was found for this",
                    Unrepaired::WrongSubstitute => {
                        "the grammar's `#[missing]` gives another kind of token than is missing here"
                    }
                });
            }
        };
        match Listing::new(set) {
            listing if listing.is_empty() => write!(formatter, "did not expect {found}"),
            listing => write!(formatter, "expected {listing}, found {found}"),
        }
    }
}

impl Found {
    pub(super) fn display(self, names: &TerminalSet) -> impl Display + '_ {
        Described(self, names)
    }
}

struct Described<'a>(Found, &'a TerminalSet);

impl Display for Described<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self.0 {
            Found::Terminal(terminal) => self.1.name(terminal),
            Found::Apart(terminal) => {
                return write!(
                    formatter,
                    "nothing may stand between {} and the token before it",
                    self.1.name(terminal)
                );
            }
            Found::Foreign => "a token that the grammar does not use",
            Found::Stray(unit) => return unit.fmt(formatter),
            Found::BrokenOff(unit) => {
                return write!(formatter, "an unfinished token, broken off by {unit}");
            }
            Found::CutShort => "an unfinished token, broken off by the end of input",
            Found::Unclosed => "an opening that is never closed",
            Found::Mistake(words) => words.0,
            Found::Tie => "this text could be either of two tokens",
            Found::Misindented(Misindented::NoLevel) => {
                "this dedent goes back to no earlier level of indentation"
            }
            Found::Misindented(Misindented::Tabs) => {
                "this indentation mixes tabs and spaces, so that its level depends on a tab's width"
            }
            Found::Misindented(Misindented::TooDeep) => "this line is indented too deeply",
            Found::BadHandOver => {
                "an opening whose function ends it inside a character or past the end of input"
            }
        })
    }
}

impl Display for Unit {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Self(code) = *self;
        let Some(unit) = char::from_u32(code) else {
            return write!(formatter, "the byte 0x{:02X}", code - Self::BYTES);
        };
        match invisible_name(unit) {
            Some(name) => write!(formatter, "{name} (U+{code:04X})"),
            None if unit.is_ascii() => write!(formatter, "the character `{unit}`"),
            None => write!(formatter, "the character `{unit}` (U+{code:04X})"),
        }
    }
}

fn invisible_name(unit: char) -> Option<&'static str> {
    Some(match unit {
        '\0' => "a null character",
        '\t' => "a tab",
        '\n' => "a line feed",
        '\u{c}' => "a form feed",
        '\r' => "a carriage return",
        '\u{1b}' => "an escape character",
        ' ' => "a space",
        '\u{a0}' | '\u{202f}' => "a no-break space",
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        '\u{200c}' => "a zero-width non-joiner",
        '\u{200d}' => "a zero-width joiner",
        '\u{2028}' => "a line separator",
        '\u{2029}' => "a paragraph separator",
        '\u{2060}' => "a word joiner",
        '\u{feff}' => "a byte-order mark",
        _ if width::is_directional(unit) => "a text direction mark",
        _ if unit.is_control() => "a control character",
        _ if unit.is_whitespace() => "a special space",
        _ if width::of(unit) == 0 => "an invisible or combining character",
        _ => return None,
    })
}
