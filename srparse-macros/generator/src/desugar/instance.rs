//! Makes a nonterminal of each rule, and of each use of a rule with parameters.

use super::limits::{Limits, MAX_FORM_SIZE, MAX_INSTANCES, MAX_SYMBOLS};
use crate::{
    grammar::Nonterminal,
    resolve::{DefinitionId, Heap, Outcome, Resolved, Term, TermId, Terms},
    syntax::MAX_FORM_DEPTH,
    util::{Index, IndexVec, Map},
};

/// A rule with its parameters, if any, filled in.
pub struct Instance {
    /// The term that names it.
    pub term: TermId,
    /// The rule.
    pub definition: DefinitionId,
    /// What its parameters stand for.
    pub arguments: Vec<TermId>,
    /// The term of each part of each alternative. Past [`MAX_SYMBOLS`] there are none.
    pub parts: Vec<Vec<TermId>>,
    /// The instance in which it is first used, if it has arguments.
    user: Option<Nonterminal>,
}

/// The instances of a grammar, which are its first nonterminals.
pub struct Instances {
    pub all: IndexVec<Nonterminal, Instance>,
    pub of_term: Map<TermId, Nonterminal>,
    pub of_definition: IndexVec<DefinitionId, Vec<Nonterminal>>,
}

pub fn instantiate<'a>(
    resolved: &Resolved<'a>,
    terms: &mut Terms<'a>,
    limits: &mut Limits<'_>,
) -> Instances {
    let of_definition = IndexVec::filled(Vec::new(), resolved.definitions.len());
    let out = Instances { all: IndexVec::default(), of_term: Map::default(), of_definition };
    let mut worklist = Worklist { resolved, terms, limits, out };
    worklist.run();
    worklist.out
}

struct Worklist<'w, 'a, 'r> {
    resolved: &'w Resolved<'a>,
    terms: &'w mut Terms<'a>,
    limits: &'w mut Limits<'r>,
    out: Instances,
}

impl Worklist<'_, '_, '_> {
    fn run(&mut self) {
        let rules = self.resolved.definitions.enumerate().map(|(id, each)| (id, each.syntax));
        for (id, rule) in rules.clone().filter(|(_, rule)| rule.parameters.is_empty()) {
            let term = self.terms.add(Term::Rule(id, Vec::new()), rule.name.site.into());
            self.add_instance(term, None);
        }
        let most = self.out.all.len() + MAX_INSTANCES;
        let (mut done, mut symbols) = (0, 0);
        while done < self.out.all.len() {
            self.fill_in(Nonterminal::new(done), most, &mut symbols);
            if symbols > MAX_SYMBOLS {
                return;
            }
            done += 1;
        }
        for (_, rule) in
            rules.filter(|(id, rule)| !rule.public && self.out.of_definition[*id].is_empty())
        {
            let message = format!("the rule `{}` is never used", rule.name);
            self.limits.report.warning(rule.name.site, message);
        }
    }

    fn add_instance(&mut self, term: TermId, user: Option<Nonterminal>) {
        let Term::Rule(definition, arguments) = self.terms[term].clone() else { return };
        let id =
            self.out.all.push(Instance { term, definition, arguments, parts: Vec::new(), user });
        self.out.of_term.insert(term, id);
        self.out.of_definition[definition].push(id);
    }

    fn fill_in(&mut self, id: Nonterminal, most: usize, symbols: &mut usize) {
        let Instance { definition, ref arguments, .. } = self.out.all[id];
        let (arguments, alternatives) =
            (arguments.clone(), &self.resolved.definitions[definition].alternatives);
        let mut parts: Vec<_> = alternatives.iter().map(|each| each.parts.clone()).collect();
        for (terms, resolved) in parts.iter_mut().zip(alternatives) {
            let (alternative, keeps) =
                (resolved.syntax, !matches!(resolved.outcome, Outcome::Nothing));
            for (term, part) in terms.iter_mut().zip(&alternative.sequence.parts) {
                if !arguments.is_empty() {
                    *term = self.substitute(*term, &arguments);
                }
                *symbols += self.terms.about[*term].size;
                if *symbols > MAX_SYMBOLS {
                    return self.limits.too_many_symbols(alternative.sequence.site);
                }
                if !self.discover(*term, id, most) {
                    *term = TermId::UNKNOWN;
                }
                let kept = keeps && part.binding.is_some() && self.resolved.arena.is_none();
                if kept && self.resolved.heap == Heap::Unavailable && self.terms.builds_list(*term)
                {
                    let message = "a bound repetition makes a `Vec`, which needs srparse's `alloc` feature\n\n\
                                   help: leave it unbound, or fold the items in a left-recursive rule";
                    self.limits.report.error(part.form.site, message);
                    *term = TermId::UNKNOWN;
                }
            }
        }
        self.out.all[id].parts = parts;
    }

    fn substitute(&mut self, id: TermId, arguments: &[TermId]) -> TermId {
        match self.terms[id].clone() {
            Term::Parameter(_, index) => arguments[index],
            term => {
                let term = term.map(|child| self.substitute(child, arguments));
                self.terms.add(term, self.terms.about[id].place.clone())
            }
        }
    }

    /// Adds the instances that `id` uses, and says whether they stay within the limits.
    fn discover(&mut self, id: TermId, user: Nonterminal, most: usize) -> bool {
        if !matches!(self.terms[id], Term::Rule(..)) {
            return self.terms[id]
                .children()
                .into_iter()
                .all(|child| self.discover(child, user, most));
        }
        if self.out.of_term.contains_key(&id) {
            return true;
        }
        let about = &self.terms.about[id];
        let limit = if about.height > MAX_FORM_DEPTH {
            format!("arguments nest more than {MAX_FORM_DEPTH} deep")
        } else if about.size > MAX_FORM_SIZE {
            format!("arguments grow past {MAX_FORM_SIZE} symbols")
        } else if self.out.all.len() >= most {
            format!("rules with parameters are used in more than {MAX_INSTANCES} ways")
        } else if self.limits.passed {
            return false;
        } else {
            self.add_instance(id, Some(user));
            return true;
        };
        if !self.limits.passed {
            self.report_growth(id, user, &limit);
        }
        false
    }

    fn report_growth(&mut self, term: TermId, user: Nonterminal, limit: &str) {
        let Term::Rule(definition, _) = self.terms[term] else { return };
        let users = std::iter::successors(Some(user), |each| self.out.all[*each].user);
        let users = users.map(|each| &self.out.all[each]);
        let chain: Vec<_> = users.filter(|each| each.definition == definition).collect();
        let name = &self.resolved.definitions[definition].syntax.name;
        let message = match chain[..] {
            [.., third, second, first] => format!(
                "`{name}` expands without end: `{}`, and so on\n\n\
                 help: where a rule uses itself, pass its parameters on unchanged",
                self.terms.join([first.term, second.term, third.term], "` needs `"),
            ),
            _ => format!("`{name}` cannot be expanded: {limit}"),
        };
        self.limits.outgrown(self.terms.about[term].place.site, message);
    }
}
