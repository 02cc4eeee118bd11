//! Makes a nonterminal of each rule, and of each use of a rule with parameters.

use super::{
    Heap, Lowering, MAX_FORM_SIZE, MAX_INSTANCES, MAX_SYMBOLS,
    resolve::DefinitionId,
    shape::{Shape, ShapeId},
};
use crate::{
    grammar::{Nonterminal, Role},
    syntax::{MAX_FORM_DEPTH, Yields},
    util::Index,
};

/// A rule with its parameters, if any, filled in.
pub struct Instance {
    pub shape: ShapeId,
    pub definition: DefinitionId,
    pub arguments: Vec<ShapeId>,
    /// The shape of each part of each alternative. Past [`MAX_SYMBOLS`] there are none.
    pub parts: Vec<Vec<ShapeId>>,
    /// The instance in which it is first used, if it has arguments.
    user: Option<Nonterminal>,
}

impl Lowering<'_> {
    pub(super) fn instantiate(&mut self) {
        for id in self.definitions.indices() {
            let syntax = self.definitions[id].syntax;
            if syntax.parameters.is_empty() {
                let shape = self.shape(Shape::Rule(id, Vec::new()), syntax.name.site.into());
                self.add_instance(shape, None);
            }
        }
        let most = self.instances.len() + MAX_INSTANCES;
        let (mut done, mut symbols) = (0, 0);
        while done < self.instances.len() {
            self.fill_in(Nonterminal::new(done), most, &mut symbols);
            if symbols > MAX_SYMBOLS {
                return;
            }
            done += 1;
        }
        for id in self.definitions.indices() {
            let syntax = self.definitions[id].syntax;
            if !syntax.public && self.definitions[id].instances.is_empty() {
                self.warning(syntax.name.site, format!("the rule `{}` is never used", syntax.name));
            }
        }
    }

    fn add_instance(&mut self, shape: ShapeId, user: Option<Nonterminal>) {
        let Shape::Rule(definition, arguments) = self.shapes[shape].clone() else { return };
        let site = self.definitions[definition].syntax.name.site;
        self.grammar.add_nonterminal(&self.shapes.about[shape].name, Role::Named, site);
        let id =
            self.instances.push(Instance { shape, definition, arguments, parts: Vec::new(), user });
        self.instance_of.insert(shape, id);
        self.definitions[definition].instances.push(id);
    }

    fn fill_in(&mut self, id: Nonterminal, most: usize, symbols: &mut usize) {
        let Instance { definition, ref arguments, .. } = self.instances[id];
        let (arguments, syntax) = (arguments.clone(), self.definitions[definition].syntax);
        let mut parts = self.definitions[definition].parts.clone();
        for (shapes, alternative) in parts.iter_mut().zip(&syntax.alternatives) {
            let keeps =
                alternative.action.is_some() || !matches!(syntax.yields, Yields::Written(_));
            for (shape, part) in shapes.iter_mut().zip(&alternative.sequence.parts) {
                if !arguments.is_empty() {
                    *shape = self.substitute(*shape, &arguments);
                }
                *symbols += self.shapes.about[*shape].size;
                if *symbols > MAX_SYMBOLS {
                    return self.too_many_symbols(alternative.sequence.site);
                }
                if !self.discover(*shape, id, most) {
                    *shape = ShapeId::UNKNOWN;
                }
                let kept = keeps && part.binding.is_some();
                if kept && self.heap == Heap::Unavailable && self.shapes.builds_list(*shape) {
                    let message = "a bound repetition makes a `Vec`, which needs srparse's `alloc` feature\n\n\
                                   help: leave it unbound, or fold the items in a left-recursive rule";
                    self.error(part.form.site, message);
                    *shape = ShapeId::UNKNOWN;
                }
            }
        }
        self.instances[id].parts = parts;
    }

    fn substitute(&mut self, id: ShapeId, arguments: &[ShapeId]) -> ShapeId {
        match self.shapes[id].clone() {
            Shape::Parameter(_, index) => arguments[index],
            shape => {
                let shape = shape.map(|child| self.substitute(child, arguments));
                self.shape(shape, self.shapes.about[id].place.clone())
            }
        }
    }

    /// Adds the instances that `id` uses, and says whether they stay within the limits.
    fn discover(&mut self, id: ShapeId, user: Nonterminal, most: usize) -> bool {
        if !matches!(self.shapes[id], Shape::Rule(..)) {
            return self.shapes[id]
                .children()
                .into_iter()
                .all(|child| self.discover(child, user, most));
        }
        if self.instance_of.contains_key(&id) {
            return true;
        }
        let about = &self.shapes.about[id];
        let limit = if about.height > MAX_FORM_DEPTH {
            format!("arguments nest more than {MAX_FORM_DEPTH} deep")
        } else if about.size > MAX_FORM_SIZE {
            format!("arguments grow past {MAX_FORM_SIZE} symbols")
        } else if self.instances.len() >= most {
            format!("rules with parameters are used in more than {MAX_INSTANCES} ways")
        } else if self.overgrown {
            return false;
        } else {
            self.add_instance(id, Some(user));
            return true;
        };
        if !self.overgrown {
            self.report_growth(id, user, &limit);
        }
        false
    }

    fn report_growth(&mut self, shape: ShapeId, user: Nonterminal, limit: &str) {
        let Shape::Rule(definition, _) = self.shapes[shape] else { return };
        let users = std::iter::successors(Some(user), |each| self.instances[*each].user);
        let users = users.map(|each| &self.instances[each]);
        let chain: Vec<_> = users.filter(|each| each.definition == definition).collect();
        let name = &self.definitions[definition].syntax.name;
        let message = match chain[..] {
            [.., third, second, first] => format!(
                "`{name}` expands without end: `{}`, and so on\n\n\
                 help: where a rule uses itself, pass its parameters on unchanged",
                self.shapes.join([first.shape, second.shape, third.shape], "` needs `"),
            ),
            _ => format!("`{name}` cannot be expanded: {limit}"),
        };
        self.outgrown(self.shapes.about[shape].place.site, message);
    }
}
