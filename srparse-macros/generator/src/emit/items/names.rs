//! For an editor only: Rust that says what each name of a rule or token means.
//!
//! rust-analyzer finds a word of the macro's input in its output, by its span. So each rule and token
//! gets a function of its name, type and docs, and each use of one imports that. A derived type stands
//! for its own rule.
//!
//! ```text
//! mod __names { pub use super::Expr; pub fn NUM<'input>() -> &'input str { loop {} } }
//! use self::__names::{NUM as _, Expr as _, NUM as _};
//! ```
//!
//! The editor does not follow a word of a fragment into the grammars that use it. So a fragment is also
//! expanded where it stands, and there its names are methods of a struct. No grammar has a path to
//! that, but each has the fragment's key, and finds the struct by the one trait that is implemented for it.
//!
//! A completion compares two expansions up to the cursor. So the index comes first, and holds no action.

use super::view::{Host, View};
use crate::{
    resolve::{Alternative, Definition, Outcome},
    syntax::{Attribute, Expect, Form, FormKind, Name, Rule, TokenName, Yields},
    tree::{TypeId, parameters_in},
    util::Map,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// What is known of a name where it is defined.
#[derive(Clone, Copy)]
struct Meaning {
    /// The key of its fragment.
    fragment: Option<u64>,
    is_type: bool,
}

struct Index<'v, 'w, 'a> {
    view: &'v View<'w, 'a>,
    /// The key of the fragment that is being expanded.
    own: Option<u64>,
    meanings: Map<&'a str, Meaning>,
    items: TokenStream,
    methods: TokenStream,
    imports: Vec<&'a Ident>,
    statements: TokenStream,
}

pub fn index(view: &View<'_, '_>) -> TokenStream {
    let (Host::Editor(own), file) = (view.host, view.resolved.file) else {
        return TokenStream::new();
    };
    let (meanings, items, methods, imports, statements) = Default::default();
    let mut index = Index { view, own, meanings, items, methods, imports, statements };
    file.rules.iter().for_each(|rule| index.rule(rule));
    for token in &file.tokens {
        let Some(TokenName::Name(name)) = &token.name else { continue };
        let ty = token.conversion.as_ref().map(|(ty, _)| ty.to_token_stream());
        index.define(name, &token.docs, None, ty.as_ref().or(Some(view.ty(TypeId::TOKEN))));
    }
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let ranked = file.levels.iter().flat_map(|(_, names)| names);
    let listed =
        (file.contextual.iter().chain(file.ignore_case.iter().flat_map(|(_, names)| names)))
            .chain(file.layout.iter().flat_map(|layout| &layout.brackets))
            .chain(
                alternatives
                    .flat_map(|each| each.prec.iter().chain(&each.not_before).chain(&each.scope)),
            );
    for (name, may_be_label) in ranked.map(|it| (it, true)).chain(listed.map(|it| (it, false))) {
        match name {
            TokenName::Name(name) if may_be_label && !index.meanings.contains_key(&*name.text) => {
                index.define(name, &[], None, None)
            }
            TokenName::Name(name) => index.refer(name),
            TokenName::Literal(_) => {}
        }
    }
    for rule in &file.rules {
        each_name(rule, &mut |name| {
            if !is_parameter(name, rule) {
                index.refer(name)
            }
        });
    }
    for form in file.expects.iter().flat_map(Expect::forms) {
        each_name_in(form, &mut |name| index.refer(name));
    }
    let Index { meanings, items, methods, imports, statements, .. } = index;
    let spanned = (!meanings.contains_key("spanned")).then(|| {
        quote!(
            #[doc = "The value of a part, with its span."]
            pub fn spanned<X>() -> __srparse::Spanned<X> {
                loop {}
            }
        )
    });
    let own = own.into_iter();
    quote! {
        #[allow(unused, non_snake_case)]
        mod __names { use super::*; #items #spanned }
        #[allow(unused)]
        use self::__names::{#(#imports as _),*};
        #[allow(unused)]
        fn __uses() { #statements }
        #(
            pub struct __Names;
            impl __srparse::Fragment<#own, __Names> for () {}
            #[allow(unused, non_snake_case)]
            impl __Names { #methods }
        )*
    }
}

/// A variable for each name that means something in one rule and becomes no Rust there: a parameter, or a
/// binding that is passed through. The context that `arena` names is one too.
pub fn variables(view: &View<'_, '_>) -> Option<TokenStream> {
    let (Host::Editor(_), file) = (view.host, view.resolved.file) else { return None };
    let mut blocks = TokenStream::new();
    let mut add = |name: &Name, ty: &dyn ToTokens, uses: Vec<Span>| {
        let (name, uses) = (
            &name.ident,
            uses.into_iter().map(|span| {
                let mut ident = name.ident.clone();
                ident.set_span(span);
                ident
            }),
        );
        blocks.extend(quote!({ let #name: #ty = loop {}; #(#uses;)* }));
    };
    for Definition { syntax: rule, tree, alternatives } in view.resolved.definitions.iter() {
        for (number, parameter) in rule.parameters.iter().enumerate() {
            let mut uses = Vec::new();
            each_name(rule, &mut |name| {
                uses.extend((name.text == parameter.text).then(|| name.ident.span()))
            });
            if let Yields::Type(ty) = &rule.yields {
                let actions = rule.alternatives.iter().filter_map(|each| each.action.as_ref());
                let actions = actions
                    .filter(|action| parameters_in(rule, action).any(|(it, _)| it == number));
                uses.extend(
                    actions
                        .chain([&ty.rust])
                        .flat_map(|rust| rust.mentions().uses(&parameter.text)),
                );
            }
            add(parameter, &quote!(_), uses);
        }
        let ty = tree
            .and_then(|tree| view.typed.trees[tree].ty)
            .map_or(quote!(_), |ty| view.ty(ty).clone());
        for Alternative { syntax, outcome, .. } in alternatives {
            if let (Outcome::Pass(place), Some(action)) = (outcome, &syntax.action)
                && let Some(binding) = syntax.sequence.parts[*place].name()
            {
                add(binding, &ty, action.mentions().uses(&binding.text));
            }
        }
    }
    for (name, ty) in &file.contexts {
        let arena = file.arena.iter().filter(|arena| arena.text == name.text);
        add(name, ty, arena.map(|arena| arena.ident.span()).collect());
    }
    let lifetimes = &view.lifetimes;
    Some(quote!(#[allow(unused, non_snake_case)] fn __variables<#(#lifetimes),*>() { #blocks }))
}

impl<'a> Index<'_, '_, 'a> {
    fn rule(&mut self, rule: &'a Rule) {
        let ty = match &rule.yields {
            Yields::Type(ty) => Some(ty.to_token_stream()),
            Yields::Shared(name) => Some(name.ident.to_token_stream()),
            Yields::Own => Some(rule.name.ident.to_token_stream()),
            Yields::Unread => None,
        };
        self.define(&rule.name, &rule.attributes, Some(rule), ty.as_ref());
    }

    fn define(
        &mut self,
        name: &'a Name,
        attributes: &[Attribute],
        rule: Option<&'a Rule>,
        ty: Option<&TokenStream>,
    ) {
        let imported = self.view.resolved.file.fragment_of(name.site);
        let is_type = rule.is_some_and(|rule| matches!(rule.yields, Yields::Own));
        let ident = &name.ident;
        self.meanings.insert(&name.text, Meaning { fragment: imported.or(self.own), is_type });
        let parameters = rule.iter().flat_map(|rule| &rule.parameters).map(|name| &name.ident);
        let (docs, lifetimes, ty) =
            (attributes.iter().filter(|it| it.is_doc()), &self.view.lifetimes, ty.iter());
        let (docs, generics) = (quote!(#(#docs)*), quote!(<#(#lifetimes,)* #(#parameters),*>));
        let body = quote!(#(-> #ty)* { loop {} });
        if imported.is_none() && self.own.is_some() {
            self.methods.extend(quote!(#docs pub fn #ident #generics(self) #body));
        }
        // Where a function is only there to be completed, its name has no place.
        let mut function = ident.clone();
        if is_type || imported.or(self.own).is_some() {
            function.set_span(Span::call_site());
        }
        if is_type {
            self.items.extend(quote!(pub use super::#function;));
        } else {
            self.items.extend(quote!(#docs pub fn #function #generics() #body));
        }
    }

    fn refer(&mut self, Name { ident, text, .. }: &'a Name) {
        let meaning = self.meanings.get(&**text);
        if let Some(key) = meaning.and_then(|it| it.fragment) {
            self.statements.extend(quote!(__srparse::fragment::<#key, _>().#ident();));
        }
        // What a fragment lacks may be the grammar's. What a grammar lacks may be half typed.
        if meaning.map_or(self.own.is_none(), |it| it.is_type || it.fragment.is_none()) {
            self.imports.push(ident);
        }
        // The editor renames with a word whatever else it stands for that ends in it.
        let (file, is_own) =
            (self.view.resolved.file, meaning.is_some_and(|it| it.fragment.is_none()));
        if is_own && self.view.resolved.entries.iter().any(|entry| entry.stem == *text) {
            for verb in ["parse"].into_iter().chain(file.recover.map(|_| "recover")) {
                let function = Ident::new(&format!("{verb}_{text}"), ident.span());
                self.statements.extend(quote!(let _ = #function;));
            }
        }
    }
}

fn is_parameter(name: &Name, rule: &Rule) -> bool {
    rule.parameters.iter().any(|each| each.text == name.text)
}

/// Calls `found` with each name among the parts of `rule`.
fn each_name<'a>(rule: &'a Rule, found: &mut dyn FnMut(&'a Name)) {
    let parts = rule.alternatives.iter().flat_map(|each| &each.sequence.parts);
    parts.for_each(|part| each_name_in(&part.form, found));
}

fn each_name_in<'a>(form: &'a Form, found: &mut dyn FnMut(&'a Name)) {
    for form in form.with_inner() {
        if let FormKind::Name(name, _) = &form.kind {
            found(name);
        }
    }
}
