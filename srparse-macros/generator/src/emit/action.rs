//! A rule's action as an expression, given the values and spans of its symbols.

use crate::{
    emit::program::{Action, Hole, Parameter, Program, Source},
    grammar::{Nonterminal, RuleId, Symbol},
    util::Index,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The variable for the value of the symbol at `place`, as the stack holds it.
pub(super) fn value_name(place: usize) -> Ident {
    format_ident!("value{place}")
}

/// The variable for the span of the symbol at `place`.
pub(super) fn span_name(place: usize) -> Ident {
    format_ident!("span{place}")
}

/// The value of `rule`, as the stack holds it. It reads the variables named above, and `span`,
/// `input` and the contexts, and passes a failure on with `?`.
pub(super) fn value(program: &Program, rule: RuleId) -> TokenStream {
    let (lhs, rhs) = (program.grammar.rules[rule].lhs, &program.grammar.rules[rule].rhs);
    perform(program, &program.actions[rule], lhs, rhs)
}

/// As [`value`], for a hole.
pub(super) fn of_hole(program: &Program, hole: &Hole) -> TokenStream {
    perform(program, &hole.action, hole.of, &[])
}

fn perform(program: &Program, action: &Action, lhs: Nonterminal, rhs: &[Symbol]) -> TokenStream {
    let operand = |place: usize| {
        let (value, span) = (value_name(place), span_name(place));
        match (rhs[place], &program.source) {
            (Symbol::Nonterminal(inner), _) => unguarded(program, inner, quote!(#value)),
            (Symbol::Terminal(_), Source::External(_)) => quote!(#value.unwrap()),
            (Symbol::Terminal(terminal), Source::Lexer(_)) => {
                let text = quote!(__srparse::Input::token(input, #span));
                let Some(recovery) = &program.recovery else { return text };
                let token = recovery.tokens[terminal].index();
                quote!(if #span.start == #span.end { __MISSING[#token] } else { #text })
            }
        }
    };
    let value = match action {
        Action::Nothing => quote!(()),
        Action::Pass(place) => operand(*place),
        Action::Call { function, parameters, fallible } => {
            let arguments = parameters.iter().map(|parameter| match *parameter {
                Parameter::Context(number) => {
                    let name = &program.contexts[number].name;
                    quote!(#name)
                }
                Parameter::Span => placed(program, format_ident!("span")),
                Parameter::Value(place) => operand(place),
                Parameter::SpanOf(place) => placed(program, span_name(place)),
            });
            let question = fallible.then(|| quote!(?));
            quote!(#function(#(#arguments),*) #question)
        }
    };
    match &program.values[lhs].dismantle {
        Some(dismantle) => quote!(__srparse::Guarded::new(#value, #dismantle)),
        None => value,
    }
}

/// The `action` of a `skip`, which reads `span`, `input` and the contexts.
pub(super) fn of_skip(program: &Program, action: &Action) -> TokenStream {
    let Action::Call { function, parameters, fallible } = action else { return quote!(()) };
    let span = placed(program, format_ident!("span"));
    let arguments = parameters.iter().map(|parameter| match *parameter {
        Parameter::Context(number) => {
            quote::ToTokens::to_token_stream(&program.contexts[number].name)
        }
        Parameter::Span | Parameter::SpanOf(_) => span.clone(),
        Parameter::Value(_) => quote!(__srparse::Input::token(input, span)),
    });
    let question = fallible.then(|| quote!(.map_err(|error| (error, #span))?));
    quote!(#function(#(#arguments),*) #question)
}

/// The variable `span` as an action gets it: in a stream, it counts from the start of all the input.
fn placed(program: &Program, span: Ident) -> TokenStream {
    match program.has_stream && program.has_window() {
        true => quote!(__srparse::Window::place(window, #span)),
        false => quote!(#span),
    }
}

/// The user's value, from `held`, which is as the stack holds it.
pub(super) fn unguarded(program: &Program, of: Nonterminal, held: TokenStream) -> TokenStream {
    match program.values[of].dismantle {
        Some(_) => quote!(#held.take()),
        None => held,
    }
}

/// The parameters of the action of `rule`.
pub(super) fn parameters<'a>(program: &'a Program, rule: RuleId) -> &'a [Parameter] {
    match &program.actions[rule] {
        Action::Call { parameters, .. } => parameters,
        Action::Nothing | Action::Pass(_) => &[],
    }
}
