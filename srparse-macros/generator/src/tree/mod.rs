//! The fourth stage: the type of every value, and the structs and enums that the grammar declares.
//!
//! A rule without `-> Type` declares a *derived* type, a [`Tree`]. Its fields have the types of the
//! parts that they come from. Every tree ends up with a finite size, with no `Box` that could be
//! spared, and with just the lifetimes and parameters that its fields use.
//!
//! ```text
//! rule Sum { left:Sum "+" right:N => Add, minus:"-"? only:N => One }
//! ```
//!
//! `Add` has `left: Box<Sum>`, because a `Sum` would hold itself, and `One` has `minus: bool`. `N` is
//! a piece of the input, so `Sum` takes `'input`. It has no bound on its depth, so it is *deep*, and
//! gets a [`Node`] by which it can be dropped without recursion.

mod arena;
mod attributes;
mod boxes;
mod declare;
mod depth;
mod derived;
mod describe;
mod explicit;
mod generics;
mod infer;
mod typed;
mod types;
mod variant;

pub use arena::{Home, Leaf};
pub use depth::Node;
pub use derived::{Derive, Field, Generic, Storage, Tree, Variant};
pub use infer::parameters_in;
pub use typed::Typed;
pub use types::{Template, Type, TypeId, Types, Wrapper};

use crate::{
    desugar::Desugared,
    diagnostic::Report,
    resolve::{Heap, Resolved},
};
use infer::Inference;

/// Works out the types of a grammar, and adds what is wrong with them to `report`.
pub fn derive<'a>(
    resolved: &Resolved<'a>,
    desugared: &Desugared<'a>,
    report: &mut Report,
) -> Typed<'a> {
    let mut inference = Inference::new(resolved, desugared, report);
    let mut trees = declare::trees(&mut inference);
    let values = inference.values();
    let tokens = inference.tokens();
    inference.actions(&values);
    let Inference { mut types, of_term, in_action, flags, overgrown, report, .. } = inference;
    let has_arena = resolved.arena.is_some();
    boxes::place(
        &mut trees,
        &mut types,
        if has_arena { Heap::Available } else { resolved.heap },
        report,
    );
    let mut leaves = Vec::new();
    if has_arena {
        leaves = arena::settle(&mut trees, &mut types, values.iter().copied(), resolved);
    }
    generics::settle(&mut trees, &types, resolved);
    depth::settle(&mut trees, &types);
    let can_dismantle = resolved.heap == Heap::Available && !overgrown && !has_arena;
    let mut walk = |is_wanted| depth::nodes(&trees, &mut types, &values, resolved, is_wanted);
    let nodes = can_dismantle.then(|| walk(depth::is_deep));
    let visited = (resolved.file.visitors.is_some() && !overgrown).then(|| walk(depth::holds_tree));
    Typed { types, trees, values, tokens, of_term, in_action, flags, nodes, visited, leaves }
}
