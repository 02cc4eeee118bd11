//! From a program, its table and its DFA to the generated module.
//!
//! Every parser has its table and DFA as [`packed`] data, which is what explains an error. A small
//! table without explorations is also emitted as [`code`], and any other is [`driven`] by the
//! runtime. Both forms use the same [`scanner`]s and take the same default reductions, so they run
//! the same actions in the same order.

mod action;
mod api;
mod code;
mod driven;
mod flow;
mod kinds;
mod loops;
mod packed;
mod scanner;

use crate::{
    lexer::Dfa,
    program::{Form, Module, Program, Source},
    table::Table,
};
use api::Signature;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use scanner::Scanners;

/// The generated module. Without a table its `parse_*` functions are stubs, so that a refused
/// grammar causes no further errors. `srparse` is the path of that crate.
pub fn module(
    program: &Program,
    parser: Option<(&Table, Option<&Dfa>)>,
    srparse: &TokenStream,
) -> TokenStream {
    let Program { module: Module { prefix, name }, items, .. } = program;
    let signature = Signature::new(program);
    let body = parser.map(|(table, dfa)| parse_body(program, &signature, table, dfa));
    let functions = signature.functions(body);
    quote! {
        #prefix mod #name {
            #[allow(unused_imports, clippy::wildcard_imports)]
            use super::*;
            use #srparse::__private as __srparse;
            #items
            #functions
        }
    }
}

/// The body of the function that all entry points call.
fn parse_body(
    program: &Program,
    signature: &Signature<'_>,
    table: &Table,
    dfa: Option<&Dfa>,
) -> TokenStream {
    let scanners = match (&program.source, dfa) {
        (Source::Lexer(lexicon), Some(dfa)) => Some(Scanners::new(lexicon, dfa)),
        _ => None,
    };
    let plan = scanners.as_ref().filter(|_| program.form != Some(Form::Tables));
    let plan = plan.and_then(|scanners| code::Plan::new(program, table, scanners));
    let plan = plan.filter(|plan| program.form == Some(Form::Code) || plan.pays());
    let Run { items, inline_size, tasks } = match &plan {
        Some(plan) => code::emit(program, signature, plan),
        None => driven::emit(program, signature, table, scanners.as_ref()),
    };
    let tables = packed::tables(program, table, &tasks);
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
    quote! {
        #tables
        #items
        __srparse::with_memory::<{ #inline_size }, _>(options, move |memory| { #run })
    }
}

/// What either form contributes.
struct Run {
    /// A function `__run`, and what it needs.
    items: TokenStream,
    /// The bytes of inline storage, as a constant expression.
    inline_size: TokenStream,
    /// What the driver is to do for each reduction.
    tasks: packed::Tasks,
}

/// A number without a suffix.
fn number(value: impl TryInto<usize>) -> Literal {
    Literal::usize_unsuffixed(value.try_into().ok().expect("the number is small"))
}

/// The attribute of a function that must vanish from optimised code. Unoptimised, inlining it would
/// only cost compile time and stack.
fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
