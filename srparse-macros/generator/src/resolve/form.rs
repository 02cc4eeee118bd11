//! Makes a term of each form in a rule.

use super::{
    binding::{check_bindings, check_no_attributes},
    scope::{SPANNED, Scope},
    term::{DefinitionId, Member, Term, TermId},
    terms::{Place, Terms},
    token::Key,
};
use crate::{
    diagnostic::Site,
    syntax::{
        Alternative, END_ADVICE, Form, FormKind, Name, Part, Rule, Sequence, Yields, did_you_mean,
    },
};

/// How many unknown names are compared with all the known ones.
const MAX_SUGGESTIONS: usize = 50;

pub struct Forms<'s, 'a, 'r> {
    pub scope: &'s mut Scope<'a, 'r>,
    pub terms: Terms<'a>,
    /// How many more unknown names get a suggestion.
    suggestions_left: usize,
}

impl<'s, 'a, 'r> Forms<'s, 'a, 'r> {
    /// Goes on from `terms`.
    pub fn new(scope: &'s mut Scope<'a, 'r>, terms: Terms<'a>) -> Self {
        Self { scope, terms, suggestions_left: MAX_SUGGESTIONS }
    }

    /// The terms, and which of them is each part of each alternative of each rule.
    pub fn resolve_all(scope: &'s mut Scope<'a, 'r>) -> (Terms<'a>, Vec<Vec<Vec<TermId>>>) {
        let rules = scope.rules.clone();
        let terms = Terms::new(rules.clone(), scope.file.site);
        let mut forms = Self::new(scope, terms);
        let parts = rules.enumerate().map(|(id, rule)| {
            rule.alternatives.iter().map(|each| forms.alternative(each, id)).collect()
        });
        let parts = parts.collect();
        (forms.terms, parts)
    }

    fn alternative(&mut self, alternative: &'a Alternative, within: DefinitionId) -> Vec<TermId> {
        let parts = &alternative.sequence.parts;
        let mut terms: Vec<_> =
            parts.iter().map(|part| self.resolve(&part.form, Some(within))).collect();
        if !check_bindings(parts, self.scope.rules[within], self.scope.file, self.scope.report) {
            terms.fill(TermId::UNKNOWN);
        }
        terms
    }

    /// The term of `form`, which may use the parameters of the rule that it stands `within`.
    pub fn resolve(&mut self, form: &'a Form, within: Option<DefinitionId>) -> TermId {
        let mut place = Place::from(form.site);
        let term = match &form.kind {
            FormKind::Span => Term::Span,
            FormKind::Unread => Term::Unknown,
            FormKind::Literal(literal) => {
                self.scope.literal_terminal(literal).map_or(Term::Unknown, Term::Token)
            }
            FormKind::Name(name, arguments) => {
                let arguments = arguments.iter().map(|each| self.resolve(each, within)).collect();
                self.look_up(name, arguments, form.site, within)
            }
            FormKind::Optional(item) => Term::Optional(self.resolve(item, within)),
            FormKind::List { item, separator, at_least_one } => Term::List {
                item: self.resolve(item, within),
                separator: separator.as_ref().map(|separator| self.resolve(separator, within)),
                at_least_one: *at_least_one,
            },
            FormKind::Group(choices) if choices.is_empty() => Term::Group(vec![Vec::new()]),
            FormKind::Group(choices) => {
                place.choices = choices.iter().map(|choice| choice.site).collect();
                Term::Group(choices.iter().map(|choice| self.members(choice, within)).collect())
            }
        };
        let Term::Token(terminal) = term else { return self.terms.add(term, place) };
        let tokens = &self.scope.tokens;
        let name = &tokens.grammar.terminals[terminal].name;
        self.terms.token(terminal, name, tokens.is_silent(terminal), form.site)
    }

    /// A group keeps its bound parts. Without any, it keeps its only part or all that are not silent.
    fn members(
        &mut self,
        Sequence { parts, .. }: &'a Sequence,
        within: Option<DefinitionId>,
    ) -> Vec<Member> {
        let any_bound = parts.iter().any(|part| part.binding.is_some());
        let member = |part: &'a Part| {
            check_no_attributes(part, self.scope.report);
            if let Some(binding) = &part.binding
                && binding.pattern.ident().is_none()
            {
                let message = "a binding in a group only picks its value, so it is a plain name";
                self.scope.report.error(binding.pattern.site, message);
            }
            let term = self.resolve(&part.form, within);
            let by_default = || parts.len() == 1 || !self.terms.about[term].is_silent;
            Member { term, kept: if any_bound { part.binding.is_some() } else { by_default() } }
        };
        parts.iter().map(member).collect()
    }

    fn look_up(
        &mut self,
        name: &'a Name,
        arguments: Vec<TermId>,
        site: Site,
        within: Option<DefinitionId>,
    ) -> Term {
        let parameters = within.map_or(&[][..], |rule| &self.scope.rules[rule].parameters);
        let (text, given) = (name.text.as_str(), arguments.len());
        let (term, takes) = if let Some((within, index)) =
            within.zip(parameters.iter().position(|each| each.text == text))
        {
            (Term::Parameter(within, index), 0)
        } else if let (SPANNED, [inner]) = (text, &arguments[..]) {
            (Term::Spanned(*inner), 1)
        } else if let Some(terminal) = self.scope.tokens.find(Key::Name(text)) {
            (Term::Token(terminal), 0)
        } else if let Some(&rule) = self.scope.names.get(text) {
            match self.scope.rules[rule] {
                Rule { yields: Yields::Unread, .. } => (Term::Unknown, given),
                syntax => (Term::Rule(rule, arguments), syntax.parameters.len()),
            }
        } else if text == SPANNED {
            (Term::Unknown, 1)
        } else {
            self.unknown_name(name, parameters);
            (Term::Unknown, given)
        };
        if given == takes {
            return term;
        }
        let takes = match takes {
            0 => "no arguments".into(),
            1 => "1 argument".into(),
            _ => format!("{takes} arguments"),
        };
        self.scope.report.error(site, format!("`{name}` takes {takes}, but is given {given}"));
        Term::Unknown
    }

    fn unknown_name(&mut self, name: &'a Name, parameters: &[Name]) {
        if self.scope.file.unread.contains(&name.text) {
            return;
        }
        let mut help = String::new();
        if let Some(left) = self.suggestions_left.checked_sub(1) {
            let names = self.scope.file.rules.iter().map(|rule| &rule.name).chain(parameters);
            let names = names.map(|name| name.text.as_str()).chain(self.scope.tokens.names());
            (self.suggestions_left, help) =
                (left, did_you_mean(&name.text, names.chain([SPANNED])));
        }
        if matches!(name.text.as_str(), "EOF" | "EOI") {
            help = format!("\n\nhelp: {END_ADVICE}");
        } else if help.is_empty() && name.text == "error" {
            help =
                "\n\nhelp: recovery needs no rules: remove this alternative, and write `recover;`"
                    .into();
        } else if help.is_empty()
            && self.scope.tokens.find(Key::Literal(name.text.as_bytes())).is_some()
        {
            help = format!("\n\nhelp: did you mean `\"{name}\"`?");
        }
        self.scope.report.error(name.site, format!("there is no rule or token `{name}`{help}"));
    }
}
