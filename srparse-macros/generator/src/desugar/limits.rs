//! How far a grammar may grow as it is written out.

use crate::diagnostic::{Report, Site};

/// How many different lists of arguments the rules with parameters may be used with, in all.
pub const MAX_INSTANCES: usize = 4096;

/// How many symbols and operators an argument, or the type made from it, may grow to.
pub const MAX_FORM_SIZE: usize = 4096;

/// In how many ways one alternative may be spelt out.
pub const MAX_SPELLINGS: usize = 1024;

/// How many symbols all the alternatives may hold, with parameters filled in and options spelt out.
pub const MAX_SYMBOLS: usize = 100_000;

/// Where the stage reports, and whether it has reported a limit.
pub struct Limits<'r> {
    pub report: &'r mut Report,
    pub passed: bool,
}

impl<'r> Limits<'r> {
    pub fn new(report: &'r mut Report) -> Self {
        Self { report, passed: false }
    }

    /// Reports a limit, unless one has been reported. Any further one is most likely its echo.
    pub fn outgrown(&mut self, site: Site, message: String) {
        if !std::mem::replace(&mut self.passed, true) {
            self.report.error(site, message);
        }
    }

    /// Reports [`MAX_SYMBOLS`], which was passed at `site`.
    pub fn too_many_symbols(&mut self, site: Site) {
        let message = format!(
            "with its parameters filled in and its options spelt out, the grammar has more than \
             {MAX_SYMBOLS} symbols\n\n\
             help: give a long argument, or a run of options, a rule of its own"
        );
        self.outgrown(site, message);
    }
}
