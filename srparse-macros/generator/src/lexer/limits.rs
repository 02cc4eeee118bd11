//! How large a lexer may grow, and what is said when it would grow larger.

use super::pattern::Pattern;
use crate::diagnostic::Diagnostic;

/// How deeply the groups, classes and repetitions of one regex may nest.
pub const MAX_NESTING: u32 = 100;
/// How many classes such as `\w` and `\p{L}` one regex may name. Each takes kilobytes to read.
pub const MAX_NAMED_CLASSES: usize = 1_000;
/// How many characters the classes of one regex may span once it ignores case. Each is looked up.
pub const MAX_FOLDED: u32 = 20_000_000;
/// How many characters, classes and operators all patterns may hold, with `x{n}` written out.
pub const MAX_SIZE: u64 = 250_000;
/// How many states the DFA may have before it is minimised. Their numbers fit in a `u16`, with
/// one to spare.
pub const MAX_STATES: usize = 65_535;
/// How many classes the units may fall into. Their numbers fit in a `u16`.
pub const MAX_CLASSES: usize = 65_535;
/// How much work the DFA may take: about one step for each cell of its table, and one for each
/// place in a pattern that a cell stands for.
pub const MAX_STEPS: usize = 20_000_000;

/// A limit that was passed.
#[derive(Clone, Copy, Debug)]
pub(super) enum Excess {
    Size,
    States,
    Classes,
    Steps,
}

impl Excess {
    pub fn report(self, culprit: &Pattern) -> Diagnostic {
        let cause = match self {
            Self::Size => format!(
                "with their repetitions written out, the tokens hold more than {MAX_SIZE} \
                 characters and operators"
            ),
            Self::States => format!("the lexer would have more than {MAX_STATES} states"),
            Self::Classes => {
                format!("the lexer would tell more than {MAX_CLASSES} kinds of character apart")
            }
            Self::Steps => format!("the lexer would take more than {MAX_STEPS} steps to build"),
        };
        let message = format!(
            "`{}` makes the lexer too large: {cause}\n\n\
             help: match more loosely, as with `+` in place of a count, and check the text in an \
             action",
            culprit.name
        );
        Diagnostic::error(culprit.site, message)
    }
}

/// Counts steps up to [`MAX_STEPS`].
#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), Excess> {
        self.spent += steps;
        if self.spent > MAX_STEPS { Err(Excess::Steps) } else { Ok(()) }
    }
}
