//! Looks up the names in each `expect`. That adds nothing to the grammar.

use super::{form::Forms, scope::Scope, term::Term, terms::Terms, token::Key};
use crate::{
    grammar::{Expectation, Label, Sketch, Word},
    syntax::{Expect, Form, FormKind, Piece},
};

/// Those of the file's `expect` lines that have no error.
pub(super) fn expectations<'a>(scope: &mut Scope<'a, '_>, terms: &Terms<'a>) -> Vec<Expectation> {
    let expects = &scope.file.expects;
    if expects.is_empty() {
        return Vec::new();
    }
    let mut forms = Forms::new(scope, terms.clone());
    expects.iter().filter_map(|expect| expectation(&mut forms, expect)).collect()
}

fn expectation<'a>(forms: &mut Forms<'_, 'a, '_>, expect: &'a Expect) -> Option<Expectation> {
    let pieces = expect.pieces.iter().enumerate();
    let words: Vec<_> = pieces.map(|(place, piece)| word(forms, piece, place == 0)).collect();
    let words = words.into_iter().collect::<Option<_>>()?;
    let is_in_fragment = forms.scope.file.is_in_fragment(expect.site);
    Some(Expectation { sketch: Sketch(words), site: expect.site, is_in_fragment })
}

fn word<'a>(forms: &mut Forms<'_, 'a, '_>, piece: &'a Piece, is_root: bool) -> Option<Word> {
    let (Piece::Open(form, _) | Piece::Leaf(form)) = piece else { return Some(Word::Close) };
    if !has_known_literals(forms.scope, form) {
        return None;
    }
    let id = forms.resolve(form, None);
    let name = forms.terms.about[id].name.clone();
    let fault = match (piece, &forms.terms[id]) {
        (_, Term::Unknown) => return None,
        (Piece::Open(_, alternative), Term::Rule(..)) => {
            return Some(Word::Open(Label { name, alternative: *alternative }));
        }
        (Piece::Open(..), _) if is_root => {
            format!("the outer bracket of an `expect` is a rule's, and `{name}` is no rule")
        }
        (Piece::Open(_, alternative), Term::Optional(_) | Term::List { .. } | Term::Group(_)) => {
            return Some(Word::Open(Label { name, alternative: *alternative }));
        }
        (Piece::Open(..), _) => format!("`{name}` has no parts, so it takes no brackets"),
        (_, Term::Token(_) | Term::Rule(..)) => return Some(Word::Symbol(name)),
        _ => format!("expected the tokens of `{name}`, in brackets after it"),
    };
    forms.scope.report.error(form.site, fault);
    None
}

/// Whether the rules have each literal in `form`. One that they lack is reported.
fn has_known_literals<'a>(scope: &mut Scope<'a, '_>, form: &'a Form) -> bool {
    form.with_inner().into_iter().all(|form| {
        let FormKind::Literal(literal) = &form.kind else { return true };
        let is_known = scope.tokens.find(Key::Literal(&literal.bytes)).is_some();
        if !is_known && !scope.file.damaged {
            scope.report.error(literal.site, format!("no rule uses `{}`", literal.spelling));
        }
        is_known
    })
}
