//! Puts the user's expressions into functions. Their tokens keep their spans, so that rustc's
//! errors land inside them.

use super::view::View;
use crate::{
    emit::{messages::unknown_value, tokens::generated},
    syntax::{Attribute, Name, Rust, is_keyword, same_hygiene},
    tree::TypeId,
};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// An action or a conversion, and what it sees.
pub struct Source<'s> {
    pub expression: &'s Rust,
    pub result: TypeId,
    /// The patterns that bind its variables.
    pub patterns: Vec<&'s Rust>,
    /// The parameters of its rule that it names, and their types.
    pub parameters: Vec<(&'s Name, TypeId)>,
    pub attributes: Vec<&'s Attribute>,
}

/// An action or a conversion, ready to stand in a function.
pub struct Code {
    /// Sets `__value` to what it gives.
    pub statement: TokenStream,
    result: TypeId,
    /// Those of the function that it stands in.
    pub attributes: TokenStream,
    /// The number of each context that it may name, and that name as it has it.
    pub contexts: Vec<(usize, Ident)>,
    /// Whether it may leave early, so that its function gives a `Result`.
    pub fallible: bool,
}

/// A function that holds a [`Code`]. It takes its contexts first.
pub struct Callee {
    pub name: Ident,
    pub contexts: Vec<usize>,
    pub fallible: bool,
}

impl Code {
    pub fn new(view: &View<'_, '_>, source: &Source<'_>) -> Self {
        let expression = match &source.expression.tokens[..] {
            _ if needs_what_is_unread(view, source) => unknown_value(),
            // These braces may be needless to Rust, but not to the grammar.
            [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                let mut block = Group::new(Delimiter::Brace, block.stream());
                block.set_span(view.span_at(source.expression.site));
                block.into_token_stream()
            }
            _ => source.expression.to_token_stream(),
        };
        let result = view.ty(source.result);
        let statement = if source.parameters.is_empty() {
            quote!(let __value: #result = #expression;)
        } else {
            let names = source.parameters.iter().map(|(name, _)| &name.ident);
            let aliases = source.parameters.iter().map(|(_, ty)| view.alias(*ty));
            quote! {
                let __value: #result;
                #[allow(unused_imports, elided_lifetimes_in_paths)]
                { #(use self::#aliases as #names;)* __value = #expression; }
            }
        };
        let attributes: Vec<_> = source.attributes.iter().filter(|each| !each.is_doc()).collect();
        let inline = attributes.iter().all(|each| each.name != "inline").then(|| quote!(#[inline]));
        // The action is linted as any code is, but not for what is put round it.
        let not_the_users = quote! {
            #[allow(unreachable_code, clippy::diverging_sub_expression)]
            #[allow(clippy::too_many_arguments, clippy::unnecessary_box_returns)]
        };
        let contexts = view.resolved.file.contexts.iter().enumerate();
        let contexts =
            contexts.filter_map(|(number, (name, _))| Some((number, as_named_in(name, source)?)));
        Self {
            statement,
            result: source.result,
            attributes: quote!(#inline #not_the_users #(#attributes)*),
            contexts: contexts.collect(),
            fallible: source.expression.mentions().may_leave_early,
        }
    }

    /// Adds a function for it to `items`. `wrap` puts what is needed round its body.
    pub fn define(
        self,
        view: &View<'_, '_>,
        name: Ident,
        parameters: &TokenStream,
        wrap: impl FnOnce(TokenStream) -> TokenStream,
        items: &mut TokenStream,
    ) -> Callee {
        let Self { statement, result, attributes, contexts, fallible } = self;
        let (mut result, mut value) = (view.ty(result).clone(), quote!(__value));
        if fallible {
            let error = view.error_type();
            result = quote!(::core::result::Result<#result, #error>);
            value = quote!(::core::result::Result::Ok(__value));
        }
        let declared = contexts.iter().map(|(number, name)| context_parameter(view, *number, name));
        let (lifetimes, body) = (&view.lifetimes, wrap(quote!(#statement #value)));
        items.extend(quote! {
            #attributes
            #[doc(hidden)]
            fn #name<#(#lifetimes),*>(#(#declared,)* #parameters) -> #result { #body }
        });
        Callee {
            name,
            contexts: contexts.into_iter().map(|(number, _)| number).collect(),
            fallible,
        }
    }
}

impl Callee {
    /// A call, from a function that has each context by the name that `context` gives.
    pub fn call(
        &self,
        context: impl Fn(usize) -> Ident,
        arguments: impl IntoIterator<Item = TokenStream>,
    ) -> TokenStream {
        let (name, contexts) = (&self.name, self.contexts.iter().map(|number| context(*number)));
        let arguments = arguments.into_iter();
        quote!(#name(#(#contexts,)* #(#arguments),*))
    }
}

/// The name of a context in a function that only passes it on.
pub fn passed_context(number: usize) -> Ident {
    generated("context", number)
}

pub fn context_parameter(view: &View<'_, '_>, number: usize, name: &Ident) -> TokenStream {
    let ty = view.context_type(number);
    quote!(#[allow(unused_variables)] #name: #ty)
}

/// The name of `context` as `source` can see it, if it may use it.
///
/// A context is in reach of every action, even one that another macro wrote. So where no use has the
/// hygiene of its declaration, it takes that of the first use.
fn as_named_in(context: &Name, source: &Source<'_>) -> Option<Ident> {
    let bound = source.patterns.iter().flat_map(|pattern| pattern.mentions().uses(&context.text));
    let bound: Vec<_> = bound.collect();
    let mut uses = source.expression.mentions().uses(&context.text);
    uses.retain(|each| !bound.iter().any(|binding| same_hygiene(*each, *binding)));
    let mut name = context.ident.clone();
    if !uses.iter().any(|each| same_hygiene(*each, name.span())) {
        name.set_span(name.span().resolved_at(*uses.first()?));
    }
    Some(name)
}

/// Whether `source` names something that an item with a syntax error may have been meant to declare.
fn needs_what_is_unread(view: &View<'_, '_>, source: &Source<'_>) -> bool {
    let is_bound = |word: &str| source.patterns.iter().any(|pattern| pattern.mentions().has(word));
    let mut unread = view.resolved.file.unread_rust.iter();
    unread.any(|word| {
        !is_keyword(word) && !is_bound(word) && !source.expression.mentions().uses(word).is_empty()
    })
}
