//! Gathers each derived type from the rules that build it.

use super::{
    attributes,
    derived::{Tree, Trees, Variant},
    infer::Inference,
    types::Type,
    variant,
};
use crate::{
    diagnostic::Report,
    resolve::{Alternative, DefinitionId, Outcome, TermId, TreeId},
    syntax::{Part, Yields},
    util::{IndexVec, SortedSet},
};

const PRIMITIVES: &str =
    "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// The derived types, without their boxes and generics.
pub fn trees<'a>(inference: &mut Inference<'_, 'a>) -> Trees<'a> {
    let resolved = inference.resolved;
    let mut builders = IndexVec::<TreeId, _>::filled(Vec::new(), resolved.trees.len());
    for (id, definition) in resolved.definitions.enumerate() {
        definition.tree.into_iter().for_each(|tree| builders[tree].push(id));
    }
    builders.enumerate().map(|(id, builders)| declare(id, builders, inference)).collect()
}

fn declare<'a>(
    id: TreeId,
    builders: &[DefinitionId],
    inference: &mut Inference<'_, 'a>,
) -> Tree<'a> {
    let resolved = inference.resolved;
    let rule = resolved.definitions[resolved.trees[id]].syntax;
    let mut tree = Tree {
        rule,
        ty: rule.parameters.is_empty().then(|| inference.types.add(Type::Derived(id, Vec::new()))),
        variants: Vec::new(),
        derives: Vec::new(),
        attributes: Vec::new(),
        damaged: false,
        generics: SortedSet::new(),
        deep: false,
    };
    builders.iter().for_each(|builder| contribute(*builder, id, &mut tree, inference));
    let is_whole = builders
        .iter()
        .fold(true, |all, builder| !add_damaged(*builder, &mut tree, inference) & all);
    let (name, report) = (&rule.name, &mut *inference.report);
    tree.damaged |= !is_whole && tree.variants.is_empty();
    if tree.variants.is_empty() && !std::mem::replace(&mut tree.damaged, true) {
        let message = format!(
            "`{name}` declares a type, but only passes values through\n\n\
             help: name the type that it gives: `rule {name}: Other` or `rule {name} -> Type`"
        );
        report.error(name.site, message);
    }
    if PRIMITIVES.split(' ').any(|primitive| primitive == name.text) {
        let message = format!(
            "this rule would declare a type `{name}`, and hide Rust's own\n\n\
             help: begin its name with a capital, or give it a `-> Type`"
        );
        report.error(name.site, message);
        tree.damaged = true;
    }
    let builders = builders.iter().map(|id| &resolved.definitions[*id]);
    let mut parts =
        builders.clone().flat_map(|each| &each.alternatives).flat_map(|each| &each.parts);
    check_something_is_kept(&tree, parts.all(|part| resolved.terms.about[*part].is_silent), report);
    attributes::gather(&mut tree, builders.map(|each| each.syntax), resolved.file, report);
    tree
}

/// Warns of a struct without fields, unless there is nothing to tell of what it matched.
fn check_something_is_kept(
    Tree { rule, variants, .. }: &Tree<'_>,
    is_silent: bool,
    report: &mut Report,
) {
    let [Variant { name: None, fields, sources, .. }] = &variants[..] else { return };
    let help = match sources.len() {
        _ if !fields.is_empty() => return,
        2.. => "for an enum, name a variant after each alternative: `=> Name`",
        _ if is_silent => return,
        _ => "a part that has a name becomes a field, as in `items:Item*`",
    };
    let message = format!(
        "`{0}` keeps nothing of what it matches\n\n\
             help: {help}. If nothing is wanted, write `rule {0} -> ()`",
        rule.name
    );
    report.warning(rule.name.site, message);
}

fn contribute<'a>(
    builder: DefinitionId,
    id: TreeId,
    tree: &mut Tree<'a>,
    inference: &mut Inference<'_, 'a>,
) {
    let (definition, desugared) = (&inference.resolved.definitions[builder], inference.desugared);
    // A type with parameters is declared once. Another rule's parameters are none of the type's.
    let versions: Vec<Vec<_>> = match definition.syntax.yields {
        Yields::Own if !definition.syntax.parameters.is_empty() => {
            vec![definition.alternatives.iter().map(|each| &each.parts).collect()]
        }
        _ => {
            let instances = desugared.instances_of[builder].iter();
            instances.map(|each| desugared.instances[*each].parts.iter().collect()).collect()
        }
    };
    tree.damaged |= definition.syntax.damaged || inference.overgrown;
    for (alternative, terms) in
        versions.into_iter().flat_map(|version| definition.alternatives.iter().zip(version))
    {
        let syntax = alternative.syntax;
        match alternative.outcome {
            _ if syntax.damaged => {}
            Outcome::Build(ref name) => variant::add(tree, name.clone(), syntax, terms, inference),
            Outcome::Pass(place) => {
                tree.damaged |=
                    !check_pass(id, &syntax.sequence.parts[place], terms[place], inference);
            }
            Outcome::Action(_) | Outcome::Nothing | Outcome::Invalid => tree.damaged = true,
        }
    }
}

/// Adds the variants that only alternatives with a syntax error build. Says whether `builder` has any such.
fn add_damaged<'a>(
    builder: DefinitionId,
    tree: &mut Tree<'a>,
    inference: &mut Inference<'_, 'a>,
) -> bool {
    let definition = &inference.resolved.definitions[builder];
    let damaged = definition.alternatives.iter().filter(|each| each.syntax.damaged);
    let has_foreign_parameters =
        !definition.syntax.parameters.is_empty() && !std::ptr::eq(definition.syntax, tree.rule);
    for Alternative { syntax, parts, outcome, .. } in
        damaged.clone().filter(|_| !has_foreign_parameters)
    {
        if let Outcome::Build(name) = outcome
            && tree.variant(name.as_ref()).is_none()
            && (tree.variants.is_empty() || name.is_some() && !tree.is_struct())
        {
            variant::add(tree, name.clone(), syntax, parts, inference);
        }
    }
    damaged.count() > 0
}

/// Whether a part that is passed through may have the type of `tree`.
fn check_pass(tree: TreeId, part: &Part, term: TermId, inference: &mut Inference<'_, '_>) -> bool {
    let (own, passed) =
        (inference.types.add(Type::Derived(tree, Vec::new())), inference.type_of(term));
    if inference.types.may_agree(own, passed) {
        return true;
    }
    let (own, other) = (inference.describe(own), inference.describe(passed));
    let mut help = "name a variant after `=>` to hold it".to_string();
    if let Type::Derived(..) = inference.types[passed] {
        help += &format!(", or let one rule build the other's type: `rule {other}: {own}`");
    }
    let message =
        format!("this is passed through as `{own}`, but its type is `{other}`\n\nhelp: {help}");
    inference.report.error(part.form.site, message);
    false
}
