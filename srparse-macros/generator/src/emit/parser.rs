//! The functions that entry points call: each sets up the lexer and the stacks, and runs one form.

use super::{
    code, driven, frames, packed, phrases,
    program::{Program, Source},
    recovery,
    run::{self, Run},
    scanner::Scanners,
    signature::Signature,
};
use crate::{lexer::Dfa, syntax::Backend, table::Table};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// What the analysis of a grammar has found, if it is accepted.
#[derive(Clone, Copy)]
pub struct Automata<'a> {
    /// The parser.
    pub table: &'a Table,
    /// The lexer, unless it is the user's own.
    pub dfa: Option<&'a Dfa>,
}

/// One parser, in both its forms.
#[derive(Default)]
struct Parser {
    /// The tables, and the table form.
    items: TokenStream,
    /// The statics of the generated lexer.
    lexicon: TokenStream,
    /// Statements that make `lexer`.
    lexer: TokenStream,
    /// Statements that parse.
    body: TokenStream,
    /// The inline storage of the table form.
    inline_size: TokenStream,
}

/// What a parser does with a wrong input.
#[derive(Clone, Copy)]
enum Failing {
    Explains,
    SaysNo,
}

/// `__parse`, the enum that it gives, and `__recover`, `__prefix` and `__stream` if they are asked for. Without
/// automata they are stubs.
pub fn items(
    program: &Program,
    automata: Option<Automata<'_>>,
    backend: Option<Backend>,
) -> TokenStream {
    let (signature, error) = (Signature::new(program), &program.error);
    let variants: Vec<_> =
        (0..program.grammar.entries.len()).map(|n| format_ident!("Entry{n}")).collect();
    let (input, contexts) = (signature.input_parameter(), signature.context_parameters());
    let (lifetimes, parsed) = (&signature.lifetimes, signature.parsed());
    let full =
        automata.map_or_else(Parser::default, |it| parser(program, it, backend, Failing::Explains));
    let Parser { items, lexicon, lexer, body, inline_size } = &full;
    let function = |name: TokenStream, contexts, result: TokenStream, body: TokenStream| {
        let body = if automata.is_some() { body } else { quote!(::core::unreachable!()) };
        quote! {
            #[inline]
            pub(super) fn #name<#lifetimes>(
                #input #contexts mut options: __srparse::Options<'_>, entry: u16,
            ) -> #result { #body }
        }
    };
    let in_memory =
        |work| quote!(__srparse::with_memory::<{ #inline_size }, _>(options, move |memory| #work));
    let result = |value| quote!(__srparse::Result<#value, __srparse::Error<#error>>);
    let parse = function(quote!(__parse), Some(&contexts), result(parsed.clone()), body.clone());
    let shortcut = automata.filter(|_| program.has_window());
    let shortcut = shortcut.and_then(|it| phrases::shortcut(program, it.table, it.dfa?, backend));
    let prefix = program.has_prefix.then(|| {
        let search = phrases::prefix(program);
        function(
            quote!(__prefix),
            None,
            result(quote!(usize)),
            in_memory(quote!({ #lexer #search })),
        )
    });
    let stream = program.has_stream.then(|| {
        let body = automata.map_or(quote!(::core::unreachable!()), |Automata { table, dfa }| {
            phrases::stream(program, table, lexer, dfa)
        });
        let ty = phrases::stream_type(program, &signature);
        let contexts = signature.user_context_parameters();
        let result = result(parsed.clone());
        quote! {
            #[inline]
            pub(super) fn __stream<#lifetimes>(
                stream: #ty, #contexts entry: u16,
            ) -> ::core::option::Option<#result> { #body }
        }
    });
    let recover = program.recovery.as_ref().map(|recovery| {
        let arguments = signature.context_arguments();
        let statics = automata.map(|it| recovery::statics(program, recovery, it.table, it.dfa));
        let check = automata.and_then(|automata| check(program, automata, backend, &full));
        let replay = in_memory(quote!(__replay(input, #arguments memory, entry)));
        let result = quote!(__srparse::Recovered<#parsed, #error>);
        let function = function(quote!(__recover), Some(&contexts), result, quote!(#check #replay));
        quote!(#statics #function)
    });
    quote! {
        pub(super) enum __Parsed<#(#variants),*> { #(#variants(#variants)),* }
        #items #lexicon #parse #shortcut #prefix #stream #recover
    }
}

/// Statements that leave a right input to `__parse`. No action may run before an input is known to be
/// right, so a parser without any goes first. That is never the slower of the two. A small one is a copy
/// of its own, and a large one shares the tables and the lexer of `full`.
fn check(
    program: &Program,
    automata: Automata<'_>,
    backend: Option<Backend>,
    full: &Parser,
) -> Option<TokenStream> {
    let (signature, bare) = (Signature::new(program), program.without_actions()?);
    let (lifetimes, input) = (&signature.lifetimes, signature.input_parameter());
    let body = if driven::is_small(automata.table) {
        let Parser { items, body, .. } = parser(&bare, automata, backend, Failing::SaysNo);
        quote!(#items #body)
    } else {
        let (Parser { lexer, inline_size, .. }, mode) = (full, run::mode(automata.table));
        let act = (!program.skip_actions.is_empty()).then(|| quote!(&mut |_, _| true));
        quote! {
            __srparse::with_memory::<{ #inline_size }, _>(options, move |memory| {
                #lexer
                let (bytes, start) = (__srparse::Input::bytes(input), lexer.start());
                __srparse::is_right::<#mode>(&__TABLES, memory, (entry, start), |end, state| {
                    __next_apart(&mut lexer, bytes, end, &state, #act)
                })
            })
        }
    };
    let contexts = signature.context_arguments();
    Some(quote! {
        fn __is_right<#lifetimes>(#input options: __srparse::Options<'_>, entry: u16) -> bool {
            #body
        }
        if __is_right(input, __srparse::lend(&mut options), entry) {
            return ::core::convert::From::from(__parse(input, #contexts options, entry));
        }
    })
}

fn parser(
    program: &Program,
    Automata { table, dfa }: Automata<'_>,
    backend: Option<Backend>,
    failing: Failing,
) -> Parser {
    let signature = &Signature::new(program);
    let scanners = match (&program.source, dfa) {
        (Source::Lexer(lexicon), Some(dfa)) => Some(Scanners::new(program, table, lexicon, dfa)),
        _ => None,
    };
    let plan = scanners.as_ref().filter(|_| backend != Some(Backend::Tables));
    let plan = plan.and_then(|scanners| code::Plan::new(program, table, scanners));
    let plan = plan.filter(|plan| backend == Some(Backend::Code) || plan.pays());
    let (Run { items, inline_size }, tasks) =
        driven::emit(program, signature, table, scanners.as_ref());
    let (tables, largest) = (packed::tables(program, table, &tasks), frames::largest(program));
    let contexts = signature.context_arguments();
    let lexer = scanners.as_ref().map(|scanners| scanners.lexer(signature));
    let window = program.has_window().then(|| quote!(lexer.look_through(window);));
    let run = match (&lexer, failing) {
        (None, _) => quote!(__run(input, #contexts memory, entry)),
        (_, Failing::SaysNo) => quote! {
            #lexer
            __srparse::Result::is_ok(&__run(&mut lexer, input, memory, entry))
        },
        (_, Failing::Explains) => quote! {
            #lexer
            #window
            match __run(&mut lexer, input, #contexts memory, entry) {
                __srparse::Ok(parsed) => __srparse::Ok(parsed),
                __srparse::Err(stop) => {
                    let bytes = __srparse::Input::bytes(input);
                    __srparse::Err(__explain(stop, &mut lexer, bytes, memory, entry))
                }
            }
        },
    };
    let start = |inline_size: &TokenStream| quote!(__srparse::with_memory::<{ #inline_size }, _>(options, move |memory| { #run }));
    let mut body = start(&inline_size);
    if let Some(plan) = &plan {
        let Run { items, inline_size } = code::emit(program, signature, plan);
        let (suits, code) = (frames::suits_code(backend), start(&inline_size));
        body = quote!(if #suits { #items #code } else { #body });
    }
    let lexicon = scanners.as_ref().map(|scanners| scanners.statics.clone()).unwrap_or_default();
    let explain = scanners.as_ref().filter(|_| matches!(failing, Failing::Explains));
    let explain = explain.map(|it| driven::explain(program, signature, table, it, plan.is_some()));
    let (items, lexer) = (quote!(#tables #largest #items #explain), lexer.unwrap_or_default());
    Parser { items, lexicon, lexer, body, inline_size }
}
