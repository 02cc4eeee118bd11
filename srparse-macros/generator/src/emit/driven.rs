//! The table form: the runtime's driver, a function for each reduction, and one for the next token.

use super::{
    action, frames,
    kinds::{Kind, Kinds},
    packed::Tasks,
    recovery,
    run::{self, Run},
    scanner::{Callers, Scanners},
    signature::Signature,
    tokens::{generated, inline_always, number},
};
use crate::{
    emit::program::{Action, Program, Source},
    grammar::{Facts, Nonterminal, Symbol},
    table::{Lookahead, Packed, Reduction, Table},
    util::{BitSet, Index, Map, entry},
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use srparse_runtime::__private::code;

/// A table with at most so many reductions is *small*: all of its parser is one function. With many more,
/// the optimiser's time grows out of proportion, and registers run out.
const MOST_INLINED: usize = 200;

pub(super) fn is_small(table: &Table) -> bool {
    table.reductions().len() <= MOST_INLINED
}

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
    let reductions = table.reductions();
    let emitter = Emitter {
        program,
        signature,
        facts: Facts::new(program.grammar),
        kinds: Kinds::new(program, token, |_| false),
        parameters: quote!(#input #contexts),
        arguments: quote!(#passed #arguments),
        explores: table.lookahead == Lookahead::Explores,
        is_small: is_small(table),
    };
    // Reductions that would get the same function share it.
    let (mut coded, mut functions, mut known) = (Vec::new(), TokenStream::new(), Map::default());
    let (mut names, inline) = (Vec::new(), emitter.is_small.then(inline_always));
    let tasks = reductions.into_iter().map(|reduction| {
        let task = emitter.shared_task(reduction).unwrap_or_else(|| {
            let rest = emitter.reduction(reduction);
            let fresh = generated("reduce", known.len());
            let name = known.entry(rest.to_string()).or_insert_with(|| {
                functions.extend(quote!(#inline fn #fresh #rest));
                fresh
            });
            coded.push(reduction);
            names.push(name.clone());
            coded.len() as u16 - 1
        });
        (reduction, task)
    });
    let tasks: Tasks = tasks.collect();
    let (kinds, empties) = (emitter.kinds.items(program), emitter.empties(&coded));
    let (apart, run) = (emitter.apart(&names), emitter.run(table, &coded, &names, scanners));
    let replay = recovery::replay(signature, program, table, &emitter.kinds, scanners);
    let items = quote!(#kinds #functions #empties #apart #run #replay);
    (Run { items, inline_size: emitter.kinds.inline_size(program) }, tasks)
}

/// `__explain`, which makes the error of a parse that has stopped. If it `is_hurried`, it gets a
/// lexer of its own, so as to keep up with a parser that is code.
pub(super) fn explain(
    program: &Program,
    signature: &Signature<'_>,
    table: &Table,
    scanners: &Scanners<'_>,
    is_hurried: bool,
) -> TokenStream {
    let (lifetimes, error) = (&signature.lifetimes, &program.error);
    let (lexer, inline) = (scanners.lexer_type(signature), inline_always());
    let mode = if table.lookahead == Lookahead::One { code::LOOKS_ONE } else { code::SCOUTS };
    let next = if is_hurried { quote!(__next) } else { quote!(__next_apart) };
    let act = scanners.acts().then(|| quote!(&mut |_, _| true));
    quote! {
        #[inline(never)]
        fn __explain<#lifetimes>(
            stop: __srparse::Stop<#error>, lexer: &mut #lexer, bytes: &[u8],
            memory: &mut __srparse::Memory<'_>, entry: u16,
        ) -> __srparse::Error<#error> {
            __srparse::explain_with::<_, _, _, #mode>(
                &__TABLES, stop, lexer, memory, entry,
                #inline |lexer, end, state| #next(lexer, bytes, end, &state, #act),
            )
        }
    }
}

struct Emitter<'a> {
    program: &'a Program<'a>,
    signature: &'a Signature<'a>,
    facts: Facts,
    kinds: Kinds,
    /// The input and the contexts, as reductions take them.
    parameters: TokenStream,
    arguments: TokenStream,
    explores: bool,
    is_small: bool,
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
        let is_hole = holes.any(|hole| hole.of == rule.lhs);
        match (&self.program.actions[id], &rule.rhs[..]) {
            _ if self.program.grammar.is_entry(id) => Some(code::ACCEPT),
            _ if skipped > 0 => None,
            (Action::Nothing | Action::Pass(_), [only]) if keeps_kind(*only) => Some(code::RENAME),
            (Action::Nothing, _) if !self.is_small && !is_hole => Some(code::DISCARD),
            _ => None,
        }
    }

    /// The function that does a reduction and gives the state under its result, from after its name.
    fn reduction(&self, Reduction { rule: id, skipped }: Reduction) -> TokenStream {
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
        let (mut value, explores) = (action::value(program, id), self.explores);
        let mut make = quote!(#empties let span = handle.span(););
        if skipped > 0 || matches!(program.actions[id], Action::Call { fallible: true, .. }) {
            let inline = inline_always();
            make = quote!(let made = __srparse::attempt(#inline || { #make __srparse::Ok(#value) }, stop)?;);
            value = quote!(made);
        }
        let kind = self.kinds.of_nonterminal[rule.lhs];
        quote! {
            <#lifetimes>(
                #parameters stack: &mut __srparse::Stack<'_, #marker, __srparse::Frame>,
                stop: &mut ::core::option::Option<__srparse::Stop<#error>>,
            ) -> ::core::option::Option<u16> {
                let mut handle = __srparse::Handle::open(stack, #explores);
                #(#pops)*
                #make
                handle.close::<#kind, _>(#value, stop)
            }
        }
    }

    /// `__reduce_apart`, which does any task by a call of its function that is not inlined.
    fn apart(&self, functions: &[Ident]) -> TokenStream {
        let Self { signature: Signature { lifetimes, .. }, parameters, arguments, .. } = self;
        let (error, marker, inline) = (&self.program.error, &self.kinds.marker, inline_always());
        let tasks = functions.len();
        let (numbers, mut reduce) = ((0..tasks).map(number), quote!(reduce));
        if self.is_small {
            // The optimiser might see through a short list.
            reduce = quote!(::core::hint::black_box(reduce));
        }
        let body = match tasks {
            0 => quote!(::core::unreachable!()),
            _ => quote! {
                let reduce = match task { #(#numbers => #functions,)* _ => ::core::unreachable!() };
                handle.delegate(|stack, stop| #reduce(#arguments stack, stop))
            },
        };
        quote! {
            #inline
            fn __reduce_apart<#lifetimes>(
                #parameters task: u16, handle: &mut __srparse::Handle<'_, '_, #marker>,
            ) -> __srparse::Result<(), __srparse::Stop<#error>> {
                #body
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

    fn run(
        &self,
        table: &Table,
        coded: &[Reduction],
        functions: &[Ident],
        scanners: Option<&Scanners<'_>>,
    ) -> TokenStream {
        let Self { program, signature, arguments, .. } = self;
        let (grammar, error, marker) = (program.grammar, &program.error, &self.kinds.marker);
        let (lifetimes, parsed) = (&signature.lifetimes, signature.parsed());
        let mode = run::mode(table);
        let (input, contexts) = (signature.input_parameter(), signature.context_parameters());
        // If skips have actions, the lexer and the reductions take turns with the contexts.
        let names = signature.context_names();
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
        let (inline, suits_inlining) = (inline_always(), frames::suits_inlining());
        let inlined = self.is_small.then(|| {
            let mut arms = Vec::new();
            for (task, (reduction, function)) in coded.iter().zip(functions).enumerate() {
                let column = Packed::column_of(grammar, grammar.rules[reduction.rule].lhs);
                entry(&mut arms, (column, function), Vec::new).push(number(task));
            }
            let arms = arms.into_iter().map(|((column, function), tasks)| {
                quote!(#(#tasks)|* => {
                    handle.yields(#column);
                    handle.delegate(#inline |stack, stop| #function(#arguments stack, stop))
                })
            });
            quote!(if #suits_inlining { return match task { #(#arms)* _ => ::core::unreachable!() }; })
        });
        let reduce = quote!(#inline |task, handle| {
            #borrow
            #inlined
            __reduce_apart(#arguments task, handle)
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
        let (lexer, next_token) = (scanners.lexer_type(signature), scanners.next_token(signature));
        let act = scanners.act(&lent);
        let token = quote! {
            match state {
                __srparse::Takes::State(_) => __next(lexer, bytes, end, &state, #act),
                _ => __next_apart(lexer, bytes, end, &state, #act),
            }
        };
        quote! {
            #functions
            #next_token
            fn __run<#lifetimes>(
                lexer: &mut #lexer, #rest
            ) -> __srparse::Result<#parsed, __srparse::Stop<#error>> {
                let (bytes, mut failure) = (__srparse::Input::bytes(input), ::core::option::Option::None);
                let mut end = lexer.start();
                #share
                let outcome = __srparse::drive::<#marker, #error, #mode>(
                    &__TABLES, memory, entry,
                    #inline |state| { #borrow let token = #token; end = token.span.end; token },
                    #reduce,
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
