//! Makes a grammar that shows a fault as small as it can be.

use super::{Cfg, Sym};

impl Cfg {
    /// Simplifies the grammar for as long as it still `fails`.
    pub fn shrink(mut self, mut fails: impl FnMut(&Self) -> bool) -> Self {
        while let Some(smaller) = self.simplifications().into_iter().find(&mut fails) {
            self = smaller;
        }
        self
    }

    pub(crate) fn simplifications(&self) -> Vec<Self> {
        let mut all = Vec::new();
        let mut offer = |change: &dyn Fn(&mut Self)| {
            let mut changed = self.clone();
            change(&mut changed);
            if changed != *self {
                all.extend(changed.trimmed());
            }
        };
        for entry in &self.entries {
            offer(&|cfg| cfg.entries.retain(|other| other != entry));
        }
        for at in 0..self.productions.len() {
            offer(&|cfg| drop(cfg.productions.remove(at)));
        }
        for (at, production) in self.productions.iter().enumerate() {
            offer(&|cfg| cfg.productions[at].prec = None);
            offer(&|cfg| cfg.productions[at].not_before.clear());
            offer(&|cfg| cfg.productions[at].longest = false);
            offer(&|cfg| cfg.productions[at].preference = 0);
            offer(&|cfg| cfg.productions[at].tight = false);
            for (place, symbol) in production.rhs.iter().enumerate() {
                offer(&|cfg| _ = cfg.productions[at].rhs.remove(place));
                for terminal in (0..self.terminals).filter(|_| matches!(symbol, Sym::N(_))) {
                    offer(&|cfg| cfg.productions[at].rhs[place] = Sym::T(terminal));
                }
            }
        }
        for terminal in 0..self.terminals {
            offer(&|cfg| cfg.forget_precedence(terminal));
        }
        all
    }

    pub(crate) fn forget_precedence(&mut self, terminal: usize) {
        for (_, terminals) in &mut self.levels {
            terminals.retain(|other| *other != terminal);
        }
        self.levels.retain(|(_, terminals)| !terminals.is_empty());
        for production in &mut self.productions {
            production.prec = production.prec.filter(|other| *other != terminal);
        }
    }
}
