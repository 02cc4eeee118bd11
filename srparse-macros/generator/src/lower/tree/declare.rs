//! Finds the rules that build each derived type, and what each of their alternatives gives.

use super::{Outcome, Tree, TreeId, Variant};
use crate::{
    lower::{Lowering, resolve::DefinitionId, shape::ShapeId, types::Type},
    syntax::{Alternative, Name, Part, Yields, did_you_mean},
};
use proc_macro2::TokenTree;

const PRIMITIVES: &str =
    "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

impl Lowering<'_> {
    pub(in crate::lower) fn declare_trees(&mut self) {
        for definition in self.definitions.iter_mut() {
            if let Yields::Own = definition.syntax.yields {
                definition.tree = Some(self.trees.push(Tree::new(definition.syntax)));
            }
        }
        for id in self.definitions.indices() {
            if let Yields::Shared(name) = &self.definitions[id].syntax.yields {
                self.definitions[id].tree = self.shared_tree(name);
            }
        }
        for id in self.definitions.indices() {
            if let Some(tree) = self.definitions[id].tree {
                self.contribute(id, tree);
            }
        }
        for id in self.trees.indices() {
            let tree = &mut self.trees[id];
            if tree.variants.is_empty() && !std::mem::replace(&mut tree.damaged, true) {
                let name = &tree.rule.name;
                let message = format!(
                    "`{name}` declares a type, but only passes values through\n\n\
                     help: name the type that it gives: `rule {name}: Other` or `rule {name} -> Type`"
                );
                self.error(name.site, message);
            }
            self.check_name(id);
            self.check_something_is_kept(id);
        }
        self.lay_out_trees();
    }

    fn check_name(&mut self, id: TreeId) {
        let name = &self.trees[id].rule.name;
        if PRIMITIVES.split(' ').any(|primitive| primitive == name.text) {
            let message = format!(
                "this rule would declare a type `{name}`, and hide Rust's own\n\n\
                 help: begin its name with a capital, or give it a `-> Type`"
            );
            self.error(name.site, message);
            self.trees[id].damaged = true;
        }
    }

    /// Warns of a struct without fields, unless there is nothing to tell of what it matched.
    fn check_something_is_kept(&mut self, id: TreeId) {
        let Tree { rule, variants, builders, .. } = &self.trees[id];
        let [Variant { name: None, fields, sources, .. }] = &variants[..] else { return };
        let mut parts = builders.iter().flat_map(|each| self.definitions[*each].parts.concat());
        let help = match sources.len() {
            _ if !fields.is_empty() => return,
            2.. => "for an enum, name a variant after each alternative: `=> Name`",
            _ if parts.all(|part| self.is_silent(part)) => return,
            _ => "a part that has a name becomes a field, as in `items:Item*`",
        };
        let message = format!(
            "`{0}` keeps nothing of what it matches\n\n\
             help: {help}. If nothing is wanted, write `rule {0} -> ()`",
            rule.name
        );
        self.warning(rule.name.site, message);
    }

    /// The type that `rule Term: name` builds.
    fn shared_tree(&mut self, name: &Name) -> Option<TreeId> {
        let found = self.rule_names.get(name.text.as_str()).map(|id| &self.definitions[*id]);
        let message = match found.map(|definition| (definition, &definition.syntax.yields)) {
            Some((owner, Yields::Own)) if owner.syntax.parameters.is_empty() => return owner.tree,
            Some((_, Yields::Unread)) => return None,
            None if self.file.unread.contains(&name.text) => return None,
            Some((_, Yields::Own)) => {
                format!("`{name}` has parameters, so only its own rule can build it")
            }
            Some((_, Yields::Shared(owner))) => {
                format!("`{name}` declares no type\n\nhelp: it builds `{owner}`, so name that")
            }
            Some(_) => format!("`{name}` has a `-> Type`, so it declares no type to build"),
            None => {
                let mut help = did_you_mean(
                    &name.text,
                    self.trees.iter().map(|tree| tree.rule.name.text.as_str()),
                );
                if help.is_empty() {
                    help = format!("\n\nhelp: for a type of your own, write `-> {name}`");
                }
                format!("no rule declares a type `{name}`{help}")
            }
        };
        self.error(name.site, message);
        None
    }

    fn contribute(&mut self, id: DefinitionId, tree: TreeId) {
        let syntax = self.definitions[id].syntax;
        let outcomes: Vec<_> = syntax.alternatives.iter().map(|each| self.outcome(each)).collect();
        // A type with parameters is declared once. Another rule's parameters are none of the type's.
        let instances = self.definitions[id].instances.iter().map(|each| &self.instances[*each]);
        let versions = match syntax.yields {
            Yields::Own if !syntax.parameters.is_empty() => {
                vec![self.definitions[id].parts.clone()]
            }
            _ => instances.map(|instance| instance.parts.clone()).collect(),
        };
        self.trees[tree].damaged |= syntax.damaged || self.overgrown;
        self.trees[tree].builders.push(id);
        for version in versions {
            for ((alternative, outcome), shapes) in
                syntax.alternatives.iter().zip(&outcomes).zip(version)
            {
                match outcome {
                    Outcome::Build(name) => {
                        self.add_variant(tree, name.clone(), alternative, &shapes)
                    }
                    Outcome::Pass(place) => {
                        self.check_pass(tree, &alternative.sequence.parts[*place], shapes[*place])
                    }
                    Outcome::Invalid => self.trees[tree].damaged = true,
                }
            }
        }
        self.definitions[id].outcomes = outcomes;
    }

    fn outcome(&mut self, alternative: &Alternative) -> Outcome {
        let parts = &alternative.sequence.parts;
        let mut bindings = parts.iter().filter_map(|part| part.binding.as_ref());
        if let Some(odd) = bindings.find(|binding| binding.pattern.word().is_none()) {
            let message =
                "in a rule without `-> Type` a binding names a field, so it is a plain name";
            self.error(odd.pattern.site, message);
            return Outcome::Invalid;
        }
        let Some(action) = &alternative.action else { return Outcome::Build(None) };
        let [TokenTree::Ident(ident)] = &action.tokens[..] else {
            let message = "expected the name of a variant, or a binding to pass through\n\n\
                           help: only a rule with `-> Type` has Rust for its actions";
            self.error(action.site, message);
            return Outcome::Invalid;
        };
        let mut name = Name::new(ident.clone(), action.site);
        let bound = || parts.iter().filter_map(Part::name);
        if let Some(place) =
            parts.iter().position(|part| part.name().is_some_and(|each| each.text == name.text))
        {
            for lost in bound().filter(|each| each.text != name.text) {
                self.warning(
                    lost.site,
                    format!("`{lost}` is never used, since `{name}` is passed through"),
                );
            }
            self.check_no_attributes_on(alternative);
            return Outcome::Pass(place);
        }
        if let Some(error) = name.escape_keyword() {
            self.diagnostics.push(error);
            return Outcome::Invalid;
        }
        if name.text.starts_with(char::is_lowercase) {
            let mut help = did_you_mean(&name.text, bound().map(|each| each.text.as_str()));
            if help.is_empty() {
                help = "\n\nhelp: the name of a variant begins with a capital".into();
            }
            self.error(name.site, format!("this alternative binds no `{name}`{help}"));
            return Outcome::Invalid;
        }
        Outcome::Build(Some(name))
    }

    fn check_pass(&mut self, tree: TreeId, part: &Part, shape: ShapeId) {
        let (own, passed) = (self.types.add(Type::Derived(tree, Vec::new())), self.type_of(shape));
        if !self.types.may_agree(own, passed) {
            let (own, other) = (self.describe(own), self.describe(passed));
            let mut help = "name a variant after `=>` to hold it".to_string();
            if let Type::Derived(..) = self.types[passed] {
                help += &format!(", or let one rule build the other's type: `rule {other}: {own}`");
            }
            let message = format!(
                "this is passed through as `{own}`, but its type is `{other}`\n\nhelp: {help}"
            );
            self.error(part.form.site, message);
            self.trees[tree].damaged = true;
        }
    }
}
