//! `__replay`, which mends an input and parses the result with the reductions of the table form.

use super::{
    action,
    kinds::Kinds,
    program::{Program, Recovery, Source, Substitute},
    run,
    scanner::Scanners,
    signature::Signature,
    tokens::number,
};
use crate::{
    grammar::Terminal,
    lexer::{Dfa, Unit},
    mend::{Guide, shortest_text},
    table::{Lookahead, Table},
    util::{Index, IndexVec},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use srparse_runtime::__private::lex;

/// The static `__GUIDE`, and for the generated lexer `__MISSING`: the text of each token that is put in.
pub(super) fn statics(
    program: &Program,
    recovery: &Recovery,
    table: &Table,
    dfa: Option<&Dfa>,
) -> TokenStream {
    let lexer = match &program.source {
        Source::Lexer(lexicon) => dfa.map(|dfa| (*lexicon, dfa)),
        Source::External(_) => None,
    };
    // For the user's own lexer, all that matters is whether there is one.
    let text = |(token, substitute): (Terminal, &Substitute)| match substitute {
        Substitute::Text(text) => Some(text.clone()),
        Substitute::Token(_) | Substitute::Needless => Some(Vec::new()),
        Substitute::Unstated => lexer.and_then(|(lexicon, dfa)| shortest_text(lexicon, dfa, token)),
    };
    let texts: IndexVec<Terminal, _> = recovery.substitutes.enumerate().map(text).collect();
    let holes: Vec<_> = recovery.holes.iter().map(|hole| hole.of).collect();
    let is_insertable = |terminal| texts[recovery.tokens[terminal]].is_some();
    let Guide { starts, ways, tokens, insertable } =
        Guide::new(program.grammar, table, &is_insertable, &holes);
    let [starts, ways, tokens, insertable] =
        [starts, ways, tokens, insertable].map(|bytes| Literal::byte_string(&bytes));
    let columns = holes.iter().map(|hole| number(Guide::column(program.grammar, *hole)));
    let names = recovery.holes.iter().map(|hole| &hole.name);
    let missing = lexer.map(|(lexicon, _)| {
        let literals = texts.iter().map(|text| {
            let text = text.as_deref().unwrap_or_default();
            match lexicon.unit {
                Unit::Char => Literal::string(&String::from_utf8_lossy(text)),
                Unit::Byte => Literal::byte_string(text),
            }
        });
        let ty = Signature::new(program).text();
        quote!(static __MISSING: &[&#ty] = &[#(#literals),*];)
    });
    quote! {
        static __GUIDE: __srparse::Guide = __srparse::Guide {
            starts: __srparse::chunks(#starts),
            ways: __srparse::chunks(#ways),
            tokens: __srparse::chunks(#tokens),
            insertable: #insertable,
            holes: &[#((#columns, #names)),*],
        };
        #missing
    }
}

/// `__replay`, for the table form.
pub(super) fn replay(
    signature: &Signature<'_>,
    program: &Program,
    table: &Table,
    kinds: &Kinds,
    scanners: Option<&Scanners<'_>>,
) -> Option<TokenStream> {
    let recovery = program.recovery.as_ref()?;
    let (marker, error, mode) = (&kinds.marker, &program.error, run::mode(table));
    let holes = recovery.holes.iter().enumerate().map(|(place, hole)| {
        let (place, kind) = (number(place), kinds.of_nonterminal[hole.of]);
        let value = action::of_hole(program, hole);
        quote!(__srparse::Job::Hole(#place, handle) => {
            let span = handle.span();
            handle.push::<#kind, _>(#value)
        })
    });
    let skips = program.skip_actions.iter().enumerate().map(|(place, action)| {
        let (skip, call) = (lex::ACTING_SKIP + place as u16, action::of_skip(program, action));
        quote!(__srparse::Job::Skip(#skip, span) => __srparse::Ok(#call),)
    });
    let (text, arguments) = (scanners.map(|_| quote!(input,)), signature.context_arguments());
    let reduce = quote!(__srparse::Job::Reduce(task, handle) => __reduce_apart(#text #arguments task, handle),);
    let call = match (&program.source, scanners) {
        (Source::External(external), _) => {
            let maker = |(terminal, substitute): (Terminal, &Substitute)| {
                let Substitute::Token(function) = substitute else { return None };
                let terminal = number(terminal.index());
                Some(quote!(#terminal => ::core::option::Option::Some(#function()),))
            };
            let (makers, classify) =
                (recovery.substitutes.enumerate().filter_map(maker), &external.classify);
            let make =
                quote!(|token| match token { #(#makers)* _ => ::core::option::Option::None });
            let is_live = recovery.may_feed_lexer && table.lookahead != Lookahead::Explores;
            let function = if is_live { quote!(recover_live) } else { quote!(recover_tokens) };
            (quote!(#function::<#marker, #error, _, _, _, #mode>), quote!(input, #classify, #make))
        }
        (_, scanners) => {
            let lexer = scanners.map(|scanners| scanners.lexer(signature));
            (quote!(recover_text::<#marker, #error, _, _, _, #mode>), quote!({ #lexer lexer }))
        }
    };
    let ((function, source), result) = (call, run::result(program, kinds));
    let (lifetimes, parsed) = (&signature.lifetimes, signature.parsed());
    let (input, contexts) = (signature.input_parameter(), signature.context_parameters());
    Some(quote! {
        #[inline(never)]
        fn __replay<#lifetimes>(
            #input #contexts memory: &mut __srparse::Memory<'_>, entry: u16,
        ) -> __srparse::Recovered<#parsed, #error> {
            let start = __srparse::Start { tables: &__TABLES, guide: &__GUIDE, entry };
            __srparse::#function(
                start,
                memory,
                #source,
                |job| match job { #reduce #(#holes)* #(#skips)* _ => ::core::unreachable!() },
                |stack| #result,
            )
        }
    })
}
