//! The way from the end of one token to the start of the next.
//!
//! `__skip` gives that start, and what lies *ahead* there. As a rule that is the token's first byte,
//! and the parser scans the token when it needs to. A token of a mode or of `layout` is scanned here.

use super::{
    groups::Scanner,
    modes::{By, Mode, ModeId, Modes, ScannerId},
    roles::little,
};
use crate::{
    emit::tokens::{inline_always, number},
    grammar::Terminal,
    util::Index,
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Skipped text that takes more DFA states than this is not scanned at each of many places.
const INLINED_STATES: usize = 2;

/// How many places ask for the next token.
#[derive(Clone, Copy)]
pub(in crate::emit) enum Callers {
    One,
    Many,
}

/// The parameter and the argument by which these functions run the action of a skip, if any has one.
pub(super) fn act(acts: bool) -> (Option<TokenStream>, Option<TokenStream>) {
    let parameter = quote!(act: &mut dyn ::core::ops::FnMut(u16, __srparse::Span) -> bool,);
    (acts.then_some(parameter), acts.then(|| quote!(act,)))
}

pub(super) fn functions(
    modes: &Modes<'_>,
    lexer: &TokenStream,
    acts: bool,
    callers: Callers,
) -> TokenStream {
    let (parameters, arguments) = act(acts);
    let (lexicon, inline) = (modes.base.graph.lexicon, inline_always());
    let skipping = modes.base.groups.iter().filter(|group| group.may_skip);
    let is_small = skipping.map(|group| group.states.len()).sum::<usize>() <= INLINED_STATES;
    let is_plain = modes.all.len() == 1 && lexicon.layout.is_none() && !acts;
    let inline_rest = match callers {
        Callers::Many if !(is_small && is_plain) => quote!(#[inline(never)]),
        Callers::One | Callers::Many => inline.clone(),
    };
    let head = |name: &str| {
        let name = format_ident!("{name}");
        quote! {
            fn #name(
                lexer: &mut #lexer, bytes: &[u8], mut start: usize, mode: u8,
                state: &__srparse::Takes<'_>, #parameters
            ) -> (usize, u32)
        }
    };
    let (skip, skip_all, skip_loose) = (head("__skip"), head("__skip_all"), head("__skip_loose"));
    let tight = by_mode(modes, |mode| match mode.tight {
        By::Nobody => None,
        By::Scanner(id) => Some(call_tight(id)),
        By::Runtime => Some(quote!(lexer.scan_tight(start, *state))),
    });
    let look = |is_tight: TokenStream| {
        quote! {
            if #is_tight && let ::core::option::Option::Some(ahead) = match mode { #tight _ => ::core::option::Option::None } {
                return (start, ahead);
            }
            __skip_loose(lexer, bytes, start, mode, state, #arguments)
        }
    };
    let (shortcut, rest) = match lexicon.layout {
        None => (only_tight(modes), look(quote!(true))),
        Some(_) => (TokenStream::new(), {
            let look = look(quote!(place == __srparse::Place::AsParsed));
            let general = modes.general[0].index() as u8;
            quote! {
                let layout = __LEXICON.layout.as_ref().unwrap();
                lexer.laid_out(layout, start, state, #inline |lexer, start, place, state| {
                    let mode = if place == __srparse::Place::Later { #general } else { mode };
                    #look
                })
            }
        }),
    };
    let (little, loose) = (little(modes), loose(modes, acts));
    let scanners =
        modes.scanners.enumerate().filter_map(|(id, scanner)| tight_function(id, scanner, lexer));
    quote! {
        #(#scanners)*
        #inline #skip { #shortcut #little __skip_all(lexer, bytes, start, mode, state, #arguments) }
        #inline_rest #skip_all { #rest }
        #inline #skip_loose { #loose }
    }
}

/// The arms of a `match` on `mode`.
fn by_mode(modes: &Modes<'_>, arm: impl Fn(Mode) -> Option<TokenStream>) -> TokenStream {
    let mut arms: Vec<(String, TokenStream, Vec<ModeId>)> = Vec::new();
    for (id, code) in modes.all.enumerate().filter_map(|(id, mode)| Some((id, arm(*mode)?))) {
        let text = code.to_string();
        match arms.iter_mut().find(|known| known.0 == text) {
            Some(known) => known.2.push(id),
            None => arms.push((text, code, vec![id])),
        }
    }
    let arm = |(_, code, modes): (_, TokenStream, Vec<ModeId>)| {
        let modes = modes.into_iter().map(|mode| number(mode.index()));
        quote!(#(#modes)|* => #code,)
    };
    arms.into_iter().map(arm).collect()
}

fn call_tight(scanner: ScannerId) -> TokenStream {
    let function = format_ident!("__tight{}", scanner.index());
    quote!(#function(lexer, bytes, start, state))
}

/// A statement that returns at once in the modes where nothing is ever skipped.
fn only_tight(modes: &Modes<'_>) -> TokenStream {
    let arms = by_mode(modes, |mode| match mode.tight {
        By::Scanner(id) if !modes.scanners[id].graph.task.is_mixed() => {
            let call = call_tight(id);
            Some(quote!(return (start, #call.unwrap_or(256))))
        }
        _ => None,
    });
    quote!(match mode { #arms _ => {} })
}

/// The function that says what lies ahead at a tight place, or `None` for loose readings to say.
fn tight_function(
    id: ScannerId,
    scanner: &Scanner<'_>,
    lexer: &TokenStream,
) -> Option<TokenStream> {
    let (tight, lexicon) = (scanner.graph.task.tight.as_ref()?, scanner.graph.lexicon);
    let (name, failure) = (format_ident!("__tight{}", id.index()), scanner.graph.task.failure());
    let at_end = match lexicon.glue(Terminal::END).filter(|_| tight.takes_end) {
        Some(end) => {
            let end = end.given.index() as u16;
            quote!((#end, start))
        }
        None => quote!(return ::core::option::Option::Some(256)),
    };
    let arms = scanner.arms(&|_| true, &|scan| scan);
    let give_up = tight
        .is_mixed
        .then(|| quote!(if token == #failure { return ::core::option::Option::None; }));
    Some(quote! {
        #[inline]
        fn #name(
            lexer: &mut #lexer, bytes: &[u8], start: usize, state: &__srparse::Takes<'_>,
        ) -> ::core::option::Option<u32> {
            let (token, end): (u16, usize) =
                match __srparse::peek(bytes, start) { #arms 256 => #at_end, _ => (#failure, start) };
            #give_up
            ::core::option::Option::Some(lexer.scanned(token, end))
        }
    })
}

/// The loop that skips text at a loose place.
fn loose(modes: &Modes<'_>, acts: bool) -> TokenStream {
    let (base, lexicon) = (&modes.base, modes.base.graph.lexicon);
    let now = |scan| quote!(break 'scanned #scan);
    let contextual = by_mode(modes, |mode| {
        let arms = match mode.contextual {
            By::Nobody => return None,
            By::Scanner(id) => modes.scanners[id].arms(&|_| true, &now),
            By::Runtime => {
                let bytes = &modes.contextual_bytes;
                bytes.iter().next()?;
                quote!(#bytes => break 'scanned lexer.scan(start, *state),)
            }
        };
        Some(quote!(match byte { #arms _ => {} }))
    });
    let line_ends = base.arms(&|group| group.ends_line(lexicon), &now);
    let skips = base.arms(&|group| group.may_skip && !group.ends_line(lexicon), &|scan| scan);
    let act = acts.then(|| {
        quote! {
            if token != __srparse::code::SKIP && !act(token, __srparse::Span { start, end }) {
                return (start, lexer.scanned(__srparse::code::INVALID, start));
            }
        }
    });
    let is_skip = match act {
        Some(_) => quote!(__srparse::lex::is_skip(token)),
        None => quote!((token == __srparse::code::SKIP)),
    };
    quote! {
        loop {
            let byte = __srparse::peek(bytes, start);
            let (token, end): (u16, usize) = 'scanned: {
                match mode { #contextual _ => {} }
                let (token, end): (u16, usize) = match byte { #line_ends #skips _ => return (start, byte) };
                if !#is_skip {
                    return (start, byte);
                }
                (token, end)
            };
            if !#is_skip {
                return (start, lexer.scanned(token, end));
            }
            #act
            start = end;
        }
    }
}
