//! Puts the user's expressions into functions. Their tokens keep their spans, so that rustc's
//! errors land inside them.

use super::{
    Lowering,
    code::{Code, regroup},
    generated,
    types::TypeId,
};
use crate::{
    grammar::Terminal,
    syntax::{Attribute, Matcher, Rust},
    util::{Index, Map},
};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// An action or a conversion.
pub struct UserCode {
    /// Sets `__value` to what it gives.
    pub statement: TokenStream,
    result: TokenStream,
    /// Those of the function that it stands in.
    pub attributes: TokenStream,
    /// The contexts that it may name.
    pub contexts: Vec<usize>,
    /// Whether it may leave early, so that its function gives a `Result`.
    pub fallible: bool,
}

/// A function that holds a [`UserCode`]. It takes its contexts first.
pub struct Callee {
    name: Ident,
    pub contexts: Vec<usize>,
    pub fallible: bool,
}

impl Lowering<'_> {
    pub(super) fn user_code<'t>(
        &self,
        action: &Rust,
        result: TokenStream,
        attributes: impl Iterator<Item = &'t Attribute>,
    ) -> UserCode {
        let code = Code::scan(&action.tokens);
        let contexts = self.file.contexts.iter().enumerate();
        let contexts = contexts.filter(|(_, (name, _))| code.may_name(&name.text));
        let expression = match &action.tokens[..] {
            // These braces may be needless to Rust, but not to the grammar.
            [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                let mut block =
                    Group::new(Delimiter::Brace, regroup(&Vec::from_iter(block.stream())));
                block.set_span(self.span_at(action.site));
                block.into_token_stream()
            }
            tokens => regroup(tokens),
        };
        let attributes: Vec<_> = attributes.filter(|attribute| !attribute.is_doc()).collect();
        let inline = attributes.iter().all(|each| each.name != "inline").then(|| quote!(#[inline]));
        // The action is linted as any code is, but not for what is put round it.
        let not_the_users = quote! {
            #[allow(unreachable_code, clippy::diverging_sub_expression)]
            #[allow(clippy::too_many_arguments, clippy::unnecessary_box_returns)]
        };
        UserCode {
            statement: quote!(let __value: #result = #expression;),
            result,
            attributes: quote!(#inline #not_the_users #(#attributes)*),
            contexts: contexts.map(|(index, _)| index).collect(),
            fallible: code.may_leave_early,
        }
    }

    /// Writes a function for `code`. `wrap` puts what is needed round its body.
    pub(super) fn define(
        &mut self,
        name: Ident,
        code: UserCode,
        parameters: &TokenStream,
        wrap: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Callee {
        let UserCode { statement, mut result, attributes, contexts, fallible } = code;
        let mut value = quote!(__value);
        if fallible {
            let error = self.error_type();
            result = quote!(::core::result::Result<#result, #error>);
            value = quote!(::core::result::Result::Ok(__value));
        }
        let declared: Vec<_> =
            contexts.iter().map(|index| self.context_parameter(*index)).collect();
        let (lifetimes, body) = (&self.lifetimes, wrap(quote!(#statement #value)));
        self.items.extend(quote! {
            #attributes
            fn #name<#(#lifetimes),*>(#(#declared,)* #parameters) -> #result { #body }
        });
        Callee { name, contexts, fallible }
    }

    pub(super) fn call(
        &self,
        callee: &Callee,
        arguments: impl IntoIterator<Item = TokenStream>,
    ) -> TokenStream {
        let contexts = callee.contexts.iter().map(|index| &self.file.contexts[*index].0.ident);
        let (name, arguments) = (&callee.name, arguments.into_iter());
        quote!(#name(#(#contexts,)* #(#arguments),*))
    }

    pub(super) fn context_parameter(&self, index: usize) -> TokenStream {
        let (name, ty) = &self.file.contexts[index];
        let name = &name.ident;
        quote!(#[allow(unused_variables)] #name: #ty)
    }

    pub(super) fn error_type(&self) -> TokenStream {
        self.file.error.as_ref().map_or(quote!(::core::convert::Infallible), Rust::to_token_stream)
    }

    /// Writes the conversion of each typed token.
    pub(super) fn conversions(&mut self) -> Map<Terminal, Callee> {
        let terminals = self.grammar.terminals.indices();
        terminals.filter_map(|terminal| Some((terminal, self.conversion(terminal)?))).collect()
    }

    fn conversion(&mut self, terminal: Terminal) -> Option<Callee> {
        let token = self.tokens.declaration(terminal)?;
        let (ty, action) = token.conversion.as_ref()?;
        let ty = self.written(ty, &[], &[]);
        let ty = self.render(ty);
        let mut code = self.user_code(action, ty, token.attributes.iter());
        let (name, input) = (generated("token", terminal.index()), self.render(TypeId::TOKEN));
        if self.file.damaged {
            // An item that could not be read may have declared what the conversion needs.
            code.statement = quote!(let __value = ::core::unreachable!(););
            return Some(self.define(name, code, &quote!(_: #input), |body| body));
        }
        Some(match &token.matcher {
            Matcher::Regexes { binding, .. } => {
                let pattern =
                    binding.as_ref().map_or(quote!(_), |binding| binding.pattern.to_token_stream());
                self.define(name, code, &quote!(#pattern: #input), |body| body)
            }
            Matcher::Pattern { pattern, guard } => {
                let for_guard = guard.as_ref().map(|_| quote!(#[allow(unused_variables)]));
                self.define(name, code, &quote!(__token: #input), |body| {
                    quote! {
                        match __token {
                            #for_guard #pattern => { #body }
                            #[allow(unreachable_patterns)]
                            _ => ::core::unreachable!(),
                        }
                    }
                })
            }
        })
    }
}
