//! A `grammar!` as the user wrote it, for the search for cures to make again with other declarations.

use crate::{
    cure::{Alternative, AlternativeId, Declared, Level, Marks, Original},
    desugar::{self, Desugared, Operand, Recipe},
    diagnostic::{Diagnostic, Report},
    forest::{Slot, Version},
    grammar::{Construction, Precedence, RuleId, Terminal},
    places::{self, Placed},
    resolve::{Declarations, Resolved, Term, TermId, Terms},
    syntax::TokenName,
    util::{IndexVec, Map},
};

/// A complete grammar, at each stage.
#[derive(Clone, Copy)]
pub struct Written<'w, 'a> {
    /// What `resolve` gave.
    pub resolved: &'w Resolved<'a>,
    /// What `desugar` gave.
    pub desugared: &'w Desugared<'a>,
    /// What `places` gave.
    pub placed: &'w Placed,
}

impl Written<'_, '_> {
    /// The one spelling of a token or label. A string may be written in several ways.
    pub fn member(&self, name: &TokenName) -> String {
        let tokens = &self.resolved.tokens;
        let terminal = tokens.named(name);
        terminal.map_or(name.spelling(), |it| &tokens.grammar.terminals[it].name).into()
    }

    /// The slots of `rule`, if it is an alternative of the user's.
    fn slots(&self, rule: RuleId) -> Option<Vec<Slot>> {
        let Desugared { grammar, productions, instances, terms, .. } = self.desugared;
        let rule = self.placed.rules[rule]?;
        let Recipe::Alternative { index, .. } = productions[rule].recipe else { return None };
        let mut slots = Vec::new();
        for (term, (operand, _)) in
            instances[grammar.rules[rule].lhs].parts[index].iter().zip(&productions[rule].row)
        {
            add_slots(terms, *term, operand, &mut slots);
        }
        Some(slots)
    }
}

/// Adds those of `operand`, which spells `term`.
fn add_slots(terms: &Terms<'_>, term: TermId, operand: &Operand, slots: &mut Vec<Slot>) {
    let open = || Slot::Open(terms.about[term].name.clone());
    match (&terms[term], operand) {
        (Term::Spanned(inner), Operand::Spanned(operand)) => {
            add_slots(terms, *inner, operand, slots)
        }
        (Term::Optional(inner), Operand::Present(operand)) => {
            slots.push(open());
            add_slots(terms, *inner, operand, slots);
            slots.push(Slot::Close);
        }
        (Term::Group(choices), Operand::Sequence(row)) => {
            slots.push(open());
            // Only a choice that is alone is known. What is inside another goes without brackets.
            match &choices[..] {
                [only] => only.iter().zip(row).for_each(|(member, (operand, _))| {
                    add_slots(terms, member.term, operand, slots)
                }),
                _ => slots.extend(vec![Slot::Symbol; operand.length()]),
            }
            slots.push(Slot::Close);
        }
        // `x ** s` is written out as `x ++ s`, or as nothing.
        (
            Term::Optional(_) | Term::List { separator: Some(_), at_least_one: false, .. },
            Operand::Absent | Operand::NoItems,
        ) => {
            slots.extend([open(), Slot::Close]);
        }
        _ => slots.extend(vec![Slot::Symbol; operand.length()]),
    }
}

impl Original for Written<'_, '_> {
    fn alternatives(&self) -> IndexVec<AlternativeId, Alternative> {
        let terms = &self.resolved.terms;
        let mut all = IndexVec::default();
        for definition in self.resolved.definitions.iter() {
            for alternative in &definition.alternatives {
                let parts =
                    alternative.parts.iter().copied().filter(|part| terms[*part] != Term::Span);
                let text = Some(terms.join(parts, " "))
                    .filter(|text| !text.is_empty())
                    .unwrap_or("()".into());
                all.push(Alternative {
                    site: alternative.syntax.sequence.site,
                    owner: definition.syntax.name.text.clone(),
                    text,
                });
            }
        }
        all
    }

    fn declared(&self) -> Declared {
        let members =
            |names: &[TokenName]| names.iter().map(|name| self.member(name)).collect::<Vec<_>>();
        let levels = self.resolved.file.levels.iter();
        let alternatives = self.resolved.definitions.iter().flat_map(|it| &it.syntax.alternatives);
        let marks = alternatives.map(|it| Marks {
            prec: it.prec.as_ref().map(|name| self.member(name)),
            not_before: members(&it.not_before),
            longest: it.longest.is_some(),
            preference: it.preference.map(|(preference, _)| preference),
            scope: members(&it.scope),
        });
        Declared {
            levels: levels
                .map(|(associativity, names)| Level {
                    associativity: *associativity,
                    members: members(names),
                })
                .collect(),
            marks: marks.collect(),
        }
    }

    fn version(&self) -> Version {
        Version::new(self.placed.grammar.clone(), Construction::Default, &|rule| self.slots(rule))
    }

    fn redeclared(&self, declared: &Declared) -> Option<Version> {
        let mut resolved = self.resolved.clone();
        let site = resolved.file.site;
        let ranks: Map<&str, Precedence> = declared.ranks(site).collect();
        let mut tokens = Map::<String, Terminal>::default();
        for terminal in resolved.tokens.grammar.terminals.indices() {
            let info = &mut resolved.tokens.grammar.terminals[terminal];
            info.precedence = ranks.get(info.name.as_str()).copied();
            tokens.insert(info.name.clone(), terminal);
        }
        let alternatives = resolved.definitions.iter_mut().flat_map(|it| &mut it.alternatives);
        for (alternative, marks) in alternatives.zip(declared.marks.iter()) {
            alternative.declarations = Declarations {
                precedence: marks
                    .prec
                    .as_ref()
                    .and_then(|member| ranks.get(member.as_str()))
                    .copied(),
                not_before: marks
                    .not_before
                    .iter()
                    .filter_map(|name| Some((*tokens.get(name)?, site)))
                    .collect(),
                longest: marks.longest.then_some(site),
                // A scope is known by its site, which must differ from that of `not_before`.
                preference: marks.preference.map(|it| (it, alternative.syntax.sequence.site)),
                scope: (!marks.scope.is_empty()).then(|| {
                    marks.scope.iter().filter_map(|name| tokens.get(name).copied()).collect()
                }),
            };
        }
        let mut report = Report::default();
        let desugared = desugar::desugar(&resolved, &mut report);
        if report.0.iter().any(Diagnostic::is_error) {
            return None;
        }
        let placed = places::place_like(self.placed, &resolved, &desugared)?;
        Some(Written { resolved: &resolved, desugared: &desugared, placed: &placed }.version())
    }

    fn has_not_before(&self) -> bool {
        true
    }
}
