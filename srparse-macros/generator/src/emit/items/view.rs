//! What the earlier stages have found, and how its names and types are written.

use crate::{
    desugar::Desugared,
    diagnostic::Site,
    emit::{
        messages::unknown_type,
        scope,
        tokens::{generated, text_type},
    },
    resolve::{Resolved, Source, TreeId},
    syntax::{Attribute, Name, Sites, at_colons, rewrite, stands_alone},
    tree::{Generic, Template, Type, TypeId, Typed, Wrapper},
    util::{Index, IndexVec},
};
use once_cell::unsync::OnceCell;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

/// What runs the macro.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Host {
    /// rustc, which needs a parser.
    Compiler,
    /// rust-analyzer, which needs to know what each name means. For a fragment, this is its key.
    Editor(Option<u64>),
}

/// The result of each stage of the front end.
#[derive(Clone, Copy)]
pub struct Stages<'w, 'a> {
    /// Whom the expansion is for.
    pub host: Host,
    /// What `places` gave.
    pub placed: &'w crate::places::Placed,
    /// Where the sites of the others are.
    pub sites: &'w Sites,
    /// What `resolve` gave.
    pub resolved: &'w Resolved<'a>,
    /// What `desugar` gave.
    pub desugared: &'w Desugared<'a>,
    /// What `tree` gave.
    pub typed: &'w Typed<'a>,
}

pub struct View<'w, 'a> {
    stages: Stages<'w, 'a>,
    /// The lifetimes that types may mention, `'input` first.
    pub lifetimes: Vec<Lifetime>,
    /// Each type as Rust, and its alias, once they are asked for.
    types: IndexVec<TypeId, (OnceCell<TokenStream>, OnceCell<Ident>)>,
}

impl<'w, 'a> std::ops::Deref for View<'w, 'a> {
    type Target = Stages<'w, 'a>;

    fn deref(&self) -> &Self::Target {
        &self.stages
    }
}

impl<'w, 'a> View<'w, 'a> {
    pub fn new(stages: Stages<'w, 'a>) -> Self {
        let lifetime = |name| Lifetime::new(&format!("'{name}"), Span::call_site());
        let lifetimes = stages.resolved.lifetimes.iter().map(lifetime).collect();
        Self {
            stages,
            lifetimes,
            types: IndexVec::filled(Default::default(), stages.typed.types.count()),
        }
    }

    /// A span for generated code, whose type errors are shown at `site` and which lints pass over.
    ///
    /// An editor would take such code for what the name at `site` means, so it gets a span of no place.
    pub fn span_at(&self, site: Site) -> Span {
        match self.host {
            Host::Compiler => Span::call_site().located_at(self.sites[site].0),
            Host::Editor(_) => Span::call_site(),
        }
    }

    /// The span of a name that is made from `name`. An editor renames the one with the other.
    pub fn span_of_made(&self, name: &Name) -> Span {
        if self.host == Host::Compiler { self.span_at(name.site) } else { name.ident.span() }
    }

    /// The type as Rust.
    pub fn ty(&self, id: TypeId) -> &TokenStream {
        self.types[id].0.get_or_init(|| self.write_type(id))
    }

    fn write_type(&self, id: TypeId) -> TokenStream {
        let ty = &self.typed.types[id];
        let inner: Vec<_> = ty.children().iter().map(|child| self.ty(*child)).collect();
        match *ty {
            Type::Unknown | Type::Opaque(_) => unknown_type(),
            Type::Bool => quote!(::core::primitive::bool),
            Type::Span => quote!(__srparse::Span),
            Type::Token => match &self.resolved.source {
                Source::External(token) => token.to_token_stream(),
                Source::Lexer(lexicon) => {
                    let text = text_type(lexicon.unit);
                    quote!(&'input #text)
                }
            },
            Type::Parameter(rule, index) => {
                self.resolved.definitions[rule].syntax.parameters[index].ident.to_token_stream()
            }
            Type::Derived(tree, _) => {
                let (name, generics) =
                    (&self.typed.trees[tree].rule.name.ident, self.generics(tree, &inner));
                quote!(#name #generics)
            }
            Type::Wrapped(Wrapper::Option, _) => quote!(::core::option::Option<#(#inner)*>),
            Type::Wrapped(Wrapper::Vec, _) => quote!(__srparse::Vec<#(#inner)*>),
            Type::Wrapped(Wrapper::Box, _) => quote!(__srparse::Box<#(#inner)*>),
            Type::Wrapped(Wrapper::Spanned, _) => quote!(__srparse::Spanned<#(#inner)*>),
            Type::Wrapped(wrapper, _) => {
                let lifetime = self.arena_lifetime();
                match wrapper {
                    Wrapper::List => quote!(__srparse::List<#lifetime, #(#inner)*>),
                    Wrapper::Slice => quote!(&#lifetime [#(#inner)*]),
                    _ => quote!(&#lifetime #(#inner)*),
                }
            }
            Type::Tuple(_) => quote!((#(#inner,)*)),
            Type::Explicit(template, _) => fill_in(&self.typed.types.templates[template], &inner),
        }
    }

    /// How long the arena is borrowed for.
    pub fn arena_lifetime(&self) -> TokenStream {
        let lifetime = self.resolved.arena_lifetime().map(|index| &self.lifetimes[index]);
        lifetime.map_or_else(|| quote!('static), ToTokens::to_token_stream)
    }

    /// A name for the type, which takes all the grammar's lifetimes.
    pub fn alias(&self, id: TypeId) -> &Ident {
        self.types[id].1.get_or_init(|| generated("Type", id.index()))
    }

    /// The type as the parser names it.
    pub fn for_parser(&self, id: TypeId) -> TokenStream {
        let (alias, lifetimes) = (self.alias(id), &self.lifetimes);
        scope::outer(&quote!(#alias<#(#lifetimes),*>))
    }

    /// The declarations of the aliases that have been asked for.
    pub fn aliases(&self) -> TokenStream {
        let declare = |(id, (_, alias)): (TypeId, &(_, OnceCell<Ident>))| {
            let (alias, ty, lifetimes) = (alias.get()?, self.ty(id), &self.lifetimes);
            Some(
                quote!(#[doc(hidden)] #[allow(dead_code, deprecated)] type #alias<#(#lifetimes),*> = #ty;),
            )
        };
        self.types.enumerate().filter_map(declare).collect()
    }

    pub fn error_type(&self) -> TokenStream {
        match &self.resolved.file.error {
            Some(declared) => declared.to_token_stream(),
            None if self.resolved.file.unread.contains("type") => unknown_type(),
            None => quote!(::core::convert::Infallible),
        }
    }

    pub fn context_type(&self, number: usize) -> TokenStream {
        let ty = self.resolved.file.contexts.get(number).and_then(|(_, ty)| ty.as_ref());
        ty.map_or_else(unknown_type, ToTokens::to_token_stream)
    }

    /// `Expr::Add`, or the name of a struct.
    pub fn variant_path(&self, tree: TreeId, variant: usize) -> TokenStream {
        let tree = &self.typed.trees[tree];
        let path = [&tree.rule.name].into_iter().chain(&tree.variants[variant].name);
        let path = path.map(|name| &name.ident);
        quote!(#(#path)::*)
    }

    /// The `<..>` of a derived type whose rule has these `arguments`.
    pub fn generics(&self, tree: TreeId, arguments: &[&TokenStream]) -> Option<TokenStream> {
        let used = &self.typed.trees[tree].generics;
        let each = used.iter().map(|generic| match *generic {
            Generic::Lifetime(index) => self.lifetimes[index].to_token_stream(),
            Generic::Parameter(index) => arguments[index].clone(),
        });
        (!used.is_empty()).then(|| quote!(<#(#each),*>))
    }
}

/// The type of `template`, with each of its parameters replaced by one of `types`.
fn fill_in(Template { syntax, parameters }: &Template<'_>, types: &[&TokenStream]) -> TokenStream {
    let filled = rewrite(&syntax.rust.tokens, &mut |row, place| {
        let ty = types[parameters.iter().position(|(name, _)| stands_alone(row, place, name))?];
        Some(if at_colons(&row[place + 1..]) { quote!(<#ty>) } else { ty.clone() })
    });
    filled.map_or_else(|| syntax.to_token_stream(), TokenStream::from_iter)
}

/// The attributes, after `summary` if there is no doc comment among them.
pub fn docs_or(attributes: &[&Attribute], summary: &str) -> TokenStream {
    let summary = attributes.iter().all(|each| !each.is_doc()).then(|| quote!(#[doc = #summary]));
    quote!(#summary #(#attributes)*)
}
