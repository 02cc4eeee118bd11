//! The function that all entry points call: it sets up the lexer and the stacks, and runs one form.

use super::{
    code, driven, frames, packed,
    program::{Program, Source},
    run::Run,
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

/// `__parse`, and the enum that it gives. Without automata it is a stub.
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
    let body = match automata {
        Some(automata) => body(program, &signature, automata, backend),
        None => quote!(::core::unreachable!()),
    };
    quote! {
        pub(super) enum __Parsed<#(#variants),*> { #(#variants(#variants)),* }

        #[inline]
        pub(super) fn __parse<#lifetimes>(
            #input #contexts options: __srparse::Options<'_>, entry: u16,
        ) -> __srparse::Result<#parsed, __srparse::Error<#error>> {
            #body
        }
    }
}

fn body(
    program: &Program,
    signature: &Signature<'_>,
    Automata { table, dfa }: Automata<'_>,
    backend: Option<Backend>,
) -> TokenStream {
    let scanners = match (&program.source, dfa) {
        (Source::Lexer(lexicon), Some(dfa)) => Some(Scanners::new(program, table, lexicon, dfa)),
        _ => None,
    };
    let plan = scanners.as_ref().filter(|_| backend != Some(Backend::Tables));
    let plan = plan.and_then(|scanners| code::Plan::new(program, table, scanners));
    let plan = plan.filter(|plan| backend == Some(Backend::Code) || plan.pays());
    let (driven, tasks) = driven::emit(program, signature, table, scanners.as_ref());
    let (tables, largest) = (packed::tables(program, table, &tasks), frames::largest(program));
    let contexts = signature.context_arguments();
    let run = match &scanners {
        None => quote!(__run(input, #contexts memory, entry)),
        Some(scanners) => {
            let lexer = scanners.lexer(signature);
            quote! {
                #lexer
                match __run(&mut lexer, input, #contexts memory, entry) {
                    __srparse::Ok(parsed) => __srparse::Ok(parsed),
                    __srparse::Err(stop) => {
                        __srparse::Err(__srparse::explain(stop, &mut lexer, memory, entry))
                    }
                }
            }
        }
    };
    let start = |Run { items, inline_size }| {
        quote! {
            #items
            __srparse::with_memory::<{ #inline_size }, _>(options, move |memory| { #run })
        }
    };
    let mut body = start(driven);
    if let Some(plan) = &plan {
        let (suits, code) =
            (frames::suits_code(backend), start(code::emit(program, signature, plan)));
        body = quote!(if #suits { #code } else { #body });
    }
    let lexicon = scanners.as_ref().map(|scanners| &scanners.statics);
    quote!(#tables #lexicon #largest #body)
}
