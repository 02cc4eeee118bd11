//! The table form: the runtime's driver, a function for each reduction, and one for the next token.

use super::{
    action, frames,
    kinds::{Kind, Kinds},
    packed::Tasks,
    recovery,
    run::{self, Run},
    scanner::{Callers, Scanners},
    signature::Signature,
    tokens::{inline_always, number},
};
use crate::{
    emit::program::{Action, Program, Source},
    grammar::{Facts, Nonterminal, Symbol},
    table::{Reduction, Table},
    util::{BitSet, Index},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use srparse_runtime::__private::code;

/// With more reductions than this in one function, the optimiser's time grows out of proportion.
const MOST_INLINED: usize = 300;

/// The parser, and what the driver is to do for each reduction.
pub(super) fn emit(
    program: &Program,
    signature: &Signature<'_>,
    table: &Table,
    scanners: Option<&Scanners<'_>>,
) -> (Run, Tasks) {
    let token = match &program.source {
        Source::Lexer(_) => quote!(()),
        Source::External(external) => {
            let token = &external.token;
            quote!(::core::option::Option<#token>)
        }
    };
    let (lifetime, text) = (signature.input_lifetime(), signature.text());
    let (input, arguments) =
        (text.map(|text| quote!(input: &#lifetime #text,)), signature.context_arguments());
    let (contexts, passed) =
        (signature.context_parameters(), input.as_ref().map(|_| quote!(input,)));
    let emitter = Emitter {
        program,
        signature,
        facts: Facts::new(program.grammar),
        kinds: Kinds::new(program, token, |_| false),
        parameters: quote!(#input #contexts),
        arguments: quote!(#passed #arguments),
    };
    let mut coded = Vec::new();
    let tasks = table.reductions().into_iter().map(|reduction| {
        let task = emitter.shared_task(reduction).unwrap_or_else(|| {
            coded.push(reduction);
            coded.len() as u16 - 1
        });
        (reduction, task)
    });
    let tasks: Tasks = tasks.collect();
    let inline = (coded.len() <= MOST_INLINED).then(inline_always);
    let reductions = coded.iter().enumerate().map(|(task, reduction)| {
        let function = emitter.reduction(task, *reduction);
        quote!(#inline #function)
    });
    let (kinds, empties) = (emitter.kinds.items(program), emitter.empties(&coded));
    let run = emitter.run(table, coded.len(), scanners);
    let replay = recovery::replay(signature, program, table, &emitter.kinds, coded.len(), scanners);
    let items = quote!(#kinds #(#reductions)* #empties #run #replay);
    (Run { items, inline_size: emitter.kinds.inline_size(program) }, tasks)
}

struct Emitter<'a> {
    program: &'a Program<'a>,
    signature: &'a Signature<'a>,
    facts: Facts,
    kinds: Kinds,
    /// The input and the contexts, as reductions take them.
    parameters: TokenStream,
    arguments: TokenStream,
}

impl Emitter<'_> {
    fn kind(&self, symbol: Symbol) -> Kind {
        match symbol {
            Symbol::Terminal(_) => Kind::TOKEN,
            Symbol::Nonterminal(inner) => self.kinds.of_nonterminal[inner],
        }
    }

    /// The task of the driver's own that does `reduction`, if there is one.
    fn shared_task(&self, Reduction { rule: id, skipped }: Reduction) -> Option<u16> {
        let rule = &self.program.grammar.rules[id];
        let keeps_kind = |symbol| self.kind(symbol) == self.kinds.of_nonterminal[rule.lhs];
        let mut holes = self.program.recovery.iter().flat_map(|recovery| &recovery.holes);
        match (&self.program.actions[id], &rule.rhs[..]) {
            _ if self.program.grammar.is_entry(id) => Some(code::ACCEPT),
            _ if skipped > 0 || holes.any(|hole| hole.of == rule.lhs) => None,
            (Action::Nothing | Action::Pass(_), [only]) if keeps_kind(*only) => Some(code::RENAME),
            (Action::Nothing, _) => Some(code::DISCARD),
            (Action::Pass(_) | Action::Call { .. }, _) => None,
        }
    }

    fn reduction(&self, task: usize, Reduction { rule: id, skipped }: Reduction) -> TokenStream {
        let Self { program, signature: Signature { lifetimes, .. }, parameters, .. } = self;
        let (rule, error, marker) =
            (&program.grammar.rules[id], &program.error, &self.kinds.marker);
        let nullable =
            rule.rhs.iter().take_while(|symbol| self.facts.is_nullable(**symbol)).count();
        let pops = (skipped..rule.rhs.len()).rev().map(|place| {
            let (value, span) = (action::value_name(place), action::span_name(place));
            // Recovery puts in tokens without text, so any symbol may hold the first that has some.
            let may_lead = place <= nullable || program.recovery.is_some();
            let pop = if may_lead { quote!(pop_leading) } else { quote!(pop) };
            let kind = self.kind(rule.rhs[place]);
            quote!(let (#value, #span) = handle.#pop::<#kind>();)
        });
        let empties = (skipped > 0).then(|| {
            let empties = self.make_empty(&rule.rhs[..skipped]);
            quote!(let span = handle.skip(); #empties)
        });
        let (name, value) = (format_ident!("__reduce{task}"), action::value(program, id));
        let kind = self.kinds.of_nonterminal[rule.lhs];
        quote! {
            fn #name<#lifetimes>(
                #parameters handle: &mut __srparse::Handle<'_, '_, #marker>,
            ) -> __srparse::Result<(), __srparse::Stop<#error>> {
                #(#pops)*
                #empties
                let span = handle.span();
                handle.push::<#kind, _>(#value)
            }
        }
    }

    /// Statements that make the values of `symbols`, which are empty and lie at `span`.
    fn make_empty(&self, symbols: &[Symbol]) -> TokenStream {
        let arguments = &self.arguments;
        let statement = |(place, inner): (usize, Nonterminal)| {
            let (value, span) = (action::value_name(place), action::span_name(place));
            let function = format_ident!("__empty{}", inner.index());
            quote!(let (#value, #span) = (#function(#arguments span)?, span);)
        };
        nonterminals(symbols).enumerate().map(statement).collect()
    }

    /// A function for each symbol whose empty value one of `reductions` needs.
    fn empties(&self, reductions: &[Reduction]) -> TokenStream {
        let Self { program, signature: Signature { lifetimes, .. }, parameters, .. } = self;
        let (grammar, error, marker) = (program.grammar, &program.error, &self.kinds.marker);
        let skipped =
            |reduction: &Reduction| &grammar.rules[reduction.rule].rhs[..reduction.skipped];
        let mut pending: Vec<_> = reductions.iter().map(skipped).flat_map(nonterminals).collect();
        let (mut done, mut functions) = (BitSet::empty(grammar.nonterminals.len()), Vec::new());
        while let Some(inner) = pending.pop() {
            let Some(rule) = self.facts.empty_rule[inner].filter(|_| done.insert(inner)) else {
                continue;
            };
            pending.extend(nonterminals(&grammar.rules[rule].rhs));
            let (name, kind) =
                (format_ident!("__empty{}", inner.index()), self.kinds.of_nonterminal[inner]);
            let (parts, value) =
                (self.make_empty(&grammar.rules[rule].rhs), action::value(program, rule));
            functions.push(quote! {
                fn #name<#lifetimes>(#parameters span: __srparse::Span) -> __srparse::Result<
                    <#marker as __srparse::Slot<#kind>>::Value,
                    __srparse::Stop<#error>,
                > {
                    #parts
                    __srparse::Ok(#value)
                }
            });
        }
        quote!(#(#functions)*)
    }

    fn run(&self, table: &Table, tasks: usize, scanners: Option<&Scanners<'_>>) -> TokenStream {
        let Self { program, signature, arguments, .. } = self;
        let (error, marker) = (&program.error, &self.kinds.marker);
        let (lifetimes, parsed) = (&signature.lifetimes, signature.parsed());
        let mode = run::mode(table);
        let (input, contexts) = (signature.input_parameter(), signature.context_parameters());
        // If skips have actions, the lexer and the reductions take turns with the contexts.
        let names = program.contexts.iter().map(|context| &context.name);
        let lent: TokenStream = names.map(|name| quote!(*#name,)).collect();
        let (share, borrow, arguments) =
            match scanners.is_some_and(Scanners::acts) && !lent.is_empty() {
                true => {
                    let names = signature.context_arguments();
                    let borrow =
                        quote!(let mut shared = shared.borrow_mut(); let (#names) = &mut *shared;);
                    (
                        quote!(let shared = ::core::cell::RefCell::new((#names));),
                        borrow,
                        quote!(input, #lent),
                    )
                }
                false => (TokenStream::new(), TokenStream::new(), arguments.clone()),
            };
        let functions: Vec<_> = (0..tasks).map(|task| format_ident!("__reduce{task}")).collect();
        let tasks: Vec<_> = (0..tasks).map(number).collect();
        let (inline, suits_inlining) = (inline_always(), frames::suits_inlining());
        let apart = (!tasks.is_empty()).then(|| quote! {
            if !#suits_inlining {
                let reduce = match task { #(#tasks => #functions,)* _ => ::core::unreachable!() };
                return ::core::hint::black_box(reduce)(#arguments handle);
            }
        });
        let reduce = quote!(#inline |task, handle| {
            #borrow
            #apart
            match task { #(#tasks => #functions(#arguments handle),)* _ => ::core::unreachable!() }
        });
        let result = run::result(program, &self.kinds);
        let rest = quote!(#input #contexts memory: &mut __srparse::Memory<'_>, entry: u16);
        if let Source::External(external) = &program.source {
            let classify = &external.classify;
            return quote! {
                fn __run<#lifetimes>(#rest) -> __srparse::Result<#parsed, __srparse::Error<#error>> {
                    let mut stack = __srparse::drive_external::<#marker, #error, _, _, #mode>(
                        &__TABLES, memory, entry, input, #classify, #reduce,
                    )?;
                    __srparse::Ok(#result)
                }
            };
        }
        let scanners = scanners.expect("a generated lexer has scanners");
        let functions = scanners.functions(signature, Callers::One, &|_| false);
        let (lexer, next_token) = (scanners.lexer_type(signature), scanners.next_token(&lent));
        quote! {
            #functions
            fn __run<#lifetimes>(
                lexer: &mut #lexer, #rest
            ) -> __srparse::Result<#parsed, __srparse::Stop<#error>> {
                let (bytes, mut failure) = (__srparse::Input::bytes(input), ::core::option::Option::None);
                let mut end = lexer.start();
                #share
                let outcome = __srparse::drive::<#marker, #error, #mode>(
                    &__TABLES, memory, entry, #inline |state| { #borrow #next_token }, #reduce,
                );
                let mut stack = outcome.map_err(|stop| match stop {
                    __srparse::Stop::Syntax(_) => failure.unwrap_or(stop),
                    _ => stop,
                })?;
                __srparse::Ok(#result)
            }
        }
    }
}

fn nonterminals(symbols: &[Symbol]) -> impl Iterator<Item = Nonterminal> + '_ {
    symbols.iter().filter_map(|symbol| match symbol {
        Symbol::Nonterminal(inner) => Some(*inner),
        Symbol::Terminal(_) => None,
    })
}
