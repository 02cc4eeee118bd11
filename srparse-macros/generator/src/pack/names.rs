//! What run-time errors call the symbols.

use crate::{
    desugar::Desugared,
    grammar::{Nonterminal, Terminal},
    places::Placed,
    resolve::Resolved,
    util::{Index, IndexVec},
};

/// The names for the grammar that `places` gives.
#[derive(Clone)]
pub struct Names {
    /// That of each terminal.
    pub terminals: IndexVec<Terminal, String>,
    /// What stands for the tokens that begin each nonterminal, if it has a `#[name]`.
    pub rules: IndexVec<Nonterminal, Option<String>>,
}

impl Names {
    /// Finds the names. A symbol that `placed` has copied goes by that of its original.
    pub fn new(resolved: &Resolved<'_>, desugared: &Desugared<'_>, placed: &Placed) -> Self {
        let rule = |original: &Option<Nonterminal>| {
            let instance = original.filter(|it| it.index() < desugared.instances.len())?;
            let definition = desugared.instances[instance].definition;
            resolved.definitions[definition].syntax.display_name.clone()
        };
        let token = |original: &Terminal| resolved.tokens.display_name(*original);
        Self {
            terminals: placed.terminals.iter().map(token).collect(),
            rules: placed.nonterminals.iter().map(rule).collect(),
        }
    }
}
