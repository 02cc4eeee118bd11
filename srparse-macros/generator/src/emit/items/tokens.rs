//! The user's Rust in `token` and `skip`: conversions, patterns and the functions after `then`.

use super::{
    code::{Callee, Code, Source},
    view::View,
};
use crate::{
    emit::{
        program::{Action, Parameter},
        scope::outer,
        tokens::{generated, hand_over, number, text_type},
    },
    grammar::Terminal,
    resolve::Lexicon,
    syntax::{Literals, Matcher, OutlineKind, SkipAction, Token, Type},
    tree::TypeId,
    util::{Index, Map},
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// Adds the conversion of each typed token to `items`.
pub fn conversions(view: &View<'_, '_>, items: &mut TokenStream) -> Map<Terminal, Callee> {
    let terminals = view.typed.tokens.indices();
    terminals.filter_map(|terminal| Some((terminal, conversion(view, terminal, items)?))).collect()
}

fn conversion(view: &View<'_, '_>, terminal: Terminal, items: &mut TokenStream) -> Option<Callee> {
    let token = view.resolved.tokens.declaration(terminal)?;
    let pattern = match &token.matcher {
        Matcher::Regexes { binding, .. } => binding.as_ref().map(|binding| &binding.pattern),
        Matcher::Pattern { pattern, .. } => Some(pattern),
        Matcher::LineEnd | Matcher::Indentation => None,
    };
    let source = Source {
        expression: &token.conversion.as_ref()?.1,
        result: view.typed.tokens[terminal],
        patterns: pattern.into_iter().collect(),
        parameters: Vec::new(),
        attributes: token.attributes.iter().collect(),
    };
    let code = Code::new(view, &source);
    let (name, input) = (generated("token", terminal.index()), view.ty(TypeId::TOKEN));
    let pattern = pattern.map_or(quote!(_), ToTokens::to_token_stream);
    let Matcher::Pattern { guard, .. } = &token.matcher else {
        return Some(code.define(view, name, &quote!(#pattern: #input), |body| body, items));
    };
    let for_guard = guard.as_ref().map(|_| quote!(#[allow(unused_variables)]));
    let wrap = |body| {
        quote! {
            match __token {
                #for_guard #pattern => { #body }
                #[allow(unreachable_patterns)]
                _ => ::core::unreachable!(),
            }
        }
    };
    Some(code.define(view, name, &quote!(__token: #input), wrap, items))
}

/// Adds the action of each `skip` that has one to `items`.
pub fn skip_actions(view: &View<'_, '_>, items: &mut TokenStream) -> Vec<Action> {
    let file = view.resolved.file;
    let skips = file.tokens.iter().filter_map(|token| Some((token, token.action.as_ref()?)));
    let action = |(number, (token, SkipAction { span, text, expression })): (
        usize,
        (&Token, &SkipAction),
    )| {
        let [span, text] = [span, text].map(|binding| binding.as_ref().map(|it| &it.pattern));
        let source = Source {
            expression,
            result: TypeId::UNIT,
            patterns: span.into_iter().chain(text).collect(),
            parameters: Vec::new(),
            attributes: token.attributes.iter().collect(),
        };
        let code = Code::new(view, &source);
        let [span, text] = [span, text].map(|it| it.map_or(quote!(_), ToTokens::to_token_stream));
        let (name, input) = (generated("skip_action", number), view.ty(TypeId::TOKEN));
        let parameters = quote!(#span: __srparse::Span, #text: #input);
        let Callee { name, contexts, fallible } =
            code.define(view, name, &parameters, |body| body, items);
        let contexts = contexts.into_iter().map(Parameter::Context);
        let parameters = contexts.chain([Parameter::Span, Parameter::Value(0)]).collect();
        Action::Call { function: outer(&name), parameters, fallible }
    };
    skips.enumerate().map(action).collect()
}

/// `__classify`, which gives the number of the terminal of a token of the user's own lexer.
pub fn classifier(view: &View<'_, '_>, ty: &Type) -> TokenStream {
    let arms = view.typed.tokens.indices().filter_map(|terminal| {
        let Matcher::Pattern { pattern, guard } =
            &view.resolved.tokens.declaration(terminal)?.matcher
        else {
            return None;
        };
        let (guard, number) = (guard.iter(), number(terminal.index()));
        Some(quote!(#pattern #(if #guard)* => ::core::option::Option::Some(#number),))
    });
    // A string pattern does not look through a second reference.
    let star = matches!(ty.outline.kind, OutlineKind::Reference(..)).then(|| quote!(*));
    let lifetimes = &view.lifetimes;
    let by_text: Vec<_> = view
        .resolved
        .tokens
        .literals()
        .map(|(terminal, literal)| {
            let (text, number) = (Literal::byte_string(&literal.bytes), number(terminal.index()));
            quote!(#text => return ::core::option::Option::Some(#number),)
        })
        .collect();
    let literals = view.resolved.file.literals.iter().map(|Literals { pattern, guard, text }| {
        let guard = guard.iter();
        quote! {
            match #star __token {
                #pattern #(if #guard)* => {
                    match ::core::convert::AsRef::<[::core::primitive::u8]>::as_ref(&(#text)) {
                        #(#by_text)*
                        _ => {}
                    }
                }
                #[allow(unreachable_patterns)]
                _ => {}
            }
        }
    });
    quote! {
        #[inline]
        #[allow(unused_variables, dead_code, unused_parens, clippy::single_match)]
        #[doc(hidden)]
        fn __classify<#(#lifetimes),*>(__token: &#ty) -> ::core::option::Option<::core::primitive::u16> {
            #(#literals)*
            match #star __token {
                #(#arms)*
                #[allow(unreachable_patterns)]
                _ => ::core::option::Option::None,
            }
        }
    }
}

/// A function round each of the user's, so that a wrong signature is reported where it is named.
pub fn hand_overs(view: &View<'_, '_>, lexicon: &Lexicon) -> TokenStream {
    let text = text_type(lexicon.unit);
    let functions = lexicon.meanings.enumerate().filter_map(|(pattern, meaning)| {
        let (name, function) = (hand_over(pattern.index()), meaning.hand_over.as_ref()?);
        let call = quote_spanned! {view.span_at(function.site)=>
            ::core::convert::From::from(__function(__opening, __rest))
        };
        Some(quote! {
            #[inline]
            #[doc(hidden)]
            fn #name(__opening: &#text, __rest: &#text) -> __srparse::Extent {
                let __function: fn(&#text, &#text) -> _ = #function;
                #call
            }
        })
    });
    functions.collect()
}
