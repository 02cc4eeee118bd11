//! All the scanners of a grammar, and the items that they become.

use super::{
    groups::{Group, GroupId},
    keywords::Keywords,
    modes::Modes,
    skip::{self, Callers},
};
use crate::{
    emit::{
        action, packed,
        program::Program,
        scope::outer,
        signature::Signature,
        tokens::{hand_over, number},
    },
    grammar::Terminal,
    lexer::Dfa,
    resolve::Lexicon,
    table::Table,
    util::{Index, IndexVec, SortedSet},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use srparse_runtime::__private::lex;

pub(in crate::emit) struct Scanners<'a> {
    program: &'a Program<'a>,
    pub(super) lexicon: &'a Lexicon,
    pub(super) modes: Modes<'a>,
    /// The statics that the scanners and the runtime read.
    pub statics: TokenStream,
    runs: usize,
}

impl<'a> Scanners<'a> {
    pub fn new(
        program: &'a Program<'a>,
        table: &Table,
        lexicon: &'a Lexicon,
        dfa: &'a Dfa,
    ) -> Self {
        let Keywords { patterns, item } = Keywords::new(lexicon, dfa);
        let modes = Modes::new(program.grammar, table, lexicon, dfa, &patterns);
        let (mut statics, runs) = packed::lexicon(program.grammar, lexicon, dfa);
        statics.extend(item);
        Self { program, lexicon, modes, statics, runs }
    }

    /// The groups of the tokens that the parser scans when it needs to.
    pub fn groups(&self) -> &IndexVec<GroupId, Group> {
        &self.modes.base.groups
    }

    /// An expression for the terminal and the end of the token at `start`, which is in `group`.
    pub fn scan(&self, group: GroupId) -> TokenStream {
        self.modes.base.scan(group)
    }

    /// The terminals that may lie ahead already scanned, each with the number that says so.
    pub fn scanned(&self) -> Vec<(Terminal, Literal)> {
        let mut terminals = SortedSet::new();
        terminals.extend(self.lexicon.glued.iter().flatten().map(|glued| glued.given));
        if let Some(layout) = &self.lexicon.layout {
            terminals
                .extend([Some(layout.newline), layout.indent, layout.dedent].into_iter().flatten());
        }
        // A token that begins as a contextual one or a line end does is scanned along with them.
        let is_busy = |byte| {
            self.modes.contextual_bytes.contains(byte)
                || self.lexicon.layout.is_some() && b"\r\n".contains(&byte)
        };
        let busy = self.groups().iter().filter(|group| group.bytes.iter().any(is_busy));
        terminals.extend(busy.flat_map(|group| group.terminals.iter().copied()));
        let contextual = self
            .lexicon
            .patterns
            .enumerate()
            .filter(|(_, it)| it.contextual && self.modes.all.len() > 1);
        terminals.extend(contextual.filter_map(|(id, _)| self.lexicon.meanings[id].terminal));
        terminals.into_iter().map(|it| (it, number(lex::SCANNED as usize + it.index()))).collect()
    }

    /// Whether some `skip` has an action.
    pub fn acts(&self) -> bool {
        !self.program.skip_actions.is_empty()
    }

    pub fn lexer_type(&self, signature: &Signature<'_>) -> TokenStream {
        let (text, runs) = (signature.text(), number(self.runs));
        quote!(__srparse::Lexer<'_, #text, #runs>)
    }

    /// Statements that make `lexer`.
    pub fn lexer(&self, signature: &Signature<'_>) -> TokenStream {
        let arms = self.lexicon.meanings.enumerate().filter_map(|(pattern, meaning)| {
            meaning.hand_over.as_ref()?;
            let (pattern, function) = (number(pattern.index()), outer(&hand_over(pattern.index())));
            Some(quote!(#pattern => #function(opening, rest),))
        });
        let ty = self.lexer_type(signature);
        quote! {
            let mut lexer: #ty = __srparse::Lexer::new(input, &__LEXICON, &__TABLES, entry, |pattern, opening, rest| {
                match pattern { #(#arms)* _ => __srparse::Extent::Unfinished }
            });
        }
    }

    /// The scanners and `__skip`. A group that `is_asked_again` for one token remembers its answer.
    pub fn functions(
        &self,
        signature: &Signature<'_>,
        callers: Callers,
        is_asked_again: &dyn Fn(GroupId) -> bool,
    ) -> TokenStream {
        let lexer = self.lexer_type(signature);
        let base = self.modes.base.functions(&lexer, is_asked_again);
        let others =
            self.modes.scanners.iter().map(|scanner| scanner.functions(&lexer, &|_| false));
        let modes: Vec<_> = self.modes.of_state.iter().map(|mode| mode.index() as u8).collect();
        let modes = (!modes.is_empty()).then(|| Literal::byte_string(&modes));
        let modes = modes.map(|modes| quote!(const __MODES: &[u8] = #modes;));
        let skipped = self.acts().then(|| self.skip_actions(signature));
        let skip = skip::functions(&self.modes, &lexer, self.acts(), callers);
        quote!(#modes #base #(#others)* #skip #skipped)
    }

    /// `__skipped`, which runs the action of a skip and says whether it went well.
    fn skip_actions(&self, signature: &Signature<'_>) -> TokenStream {
        let lifetimes = &signature.lifetimes;
        let (input, contexts, error) =
            (signature.input_parameter(), signature.context_parameters(), &self.program.error);
        let parameters =
            quote!(#input #contexts failure: &mut ::core::option::Option<__srparse::Stop<#error>>,);
        let arms = self.program.skip_actions.iter().enumerate().map(|(place, action)| {
            let (token, call) =
                (lex::ACTING_SKIP + place as u16, action::of_skip(self.program, action));
            quote!(#token => #call,)
        });
        quote! {
            fn __skipped<#lifetimes>(token: u16, span: __srparse::Span, #parameters) -> bool {
                let mut act = || -> __srparse::Result<(), __srparse::Stop<#error>> {
                    __srparse::Ok(match token { #(#arms)* _ => () })
                };
                *failure = act().err();
                failure.is_none()
            }
        }
    }
}
