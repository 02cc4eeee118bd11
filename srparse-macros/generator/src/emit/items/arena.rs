//! Allocation in the `arena`, and the conversions of values on their way into it or out of it.
//!
//! An arena is any type with two of bumpalo's methods. Each is called in one place, so that a type
//! without them causes one error for each. A rule's function has the arena as `__arena`.

use super::view::View;
use crate::{
    emit::{messages::unknown_value, tokens::number},
    tree::{Home, Leaf, Type, TypeId, Wrapper},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The functions that allocate, and the checks that nothing in a tree needs a drop.
pub fn items(view: &View<'_, '_>) -> Option<TokenStream> {
    let (arena, name) = (view.resolved.arena.as_ref()?, view.resolved.file.arena.as_ref()?);
    let (at, lifetime, lifetimes) =
        (view.span_at(name.site), view.arena_lifetime(), &view.lifetimes);
    let ty = view.context_type(arena.context.unwrap_or(usize::MAX));
    let (slot, name) = (quote!(::core::mem::MaybeUninit), quote_spanned!(at=> __arena));
    let checks = view.typed.leaves.iter().map(|leaf| check(view, leaf));
    Some(quote_spanned! {at=>
        #[allow(dead_code, clippy::all, clippy::pedantic)]
        #[inline]
        #[doc(hidden)]
        fn __alloc<#(#lifetimes,)* __T>(#name: #ty, __value: __T) -> &#lifetime __T {
            #name.alloc(__value)
        }
        #[allow(dead_code, clippy::all, clippy::pedantic)]
        #[inline]
        #[doc(hidden)]
        fn __room<#(#lifetimes,)* __T>(#name: #ty, __count: ::core::primitive::usize) -> &#lifetime mut [#slot<__T>] {
            #name.alloc_slice_fill_with(__count, |_| #slot::uninit())
        }
        #(#checks)*
    })
}

fn check(view: &View<'_, '_>, &Leaf { ty, tree, field }: &Leaf) -> Option<TokenStream> {
    let name = view.typed.trees[tree].fields().nth(field)?.name;
    let message = format!(
        "the field `{name}` holds a value that needs a drop, and the arena would never run it\n\n\
         help: borrow from the input or the arena, as with `&str` for `String`. To leak it, wrap it in `ManuallyDrop`"
    );
    let (alias, lifetimes) = (view.alias(ty), view.lifetimes.iter().map(|_| quote!('static)));
    Some(quote_spanned! {view.span_at(name.site)=>
        const _: () = ::core::assert!(!::core::mem::needs_drop::<#alias<#(#lifetimes),*>>(), #message);
    })
}

/// A statement that gives a rule's function `__arena`, from the context that `name` gives by its number.
pub fn binding(view: &View<'_, '_>, name: impl FnOnce(usize) -> TokenStream) -> TokenStream {
    let context = view.resolved.arena.as_ref().and_then(|arena| arena.context);
    let value = context.map_or_else(unknown_value, name);
    quote!(let __arena = #value;)
}

/// What makes room for the items of a list.
pub fn room() -> TokenStream {
    quote!(|__count| __room(__arena, __count))
}

/// `value`, which is a `ty`, as it is in `home`. `used` is set if that takes `__arena`.
pub fn moved(
    view: &View<'_, '_>,
    ty: TypeId,
    home: Home,
    value: TokenStream,
    used: &mut bool,
) -> TokenStream {
    let types = &view.typed.types;
    if view.resolved.arena.is_none() || !types.changes(ty, home) {
        return value;
    }
    let (structure, list) = (types.structure(ty), quote!(__srparse::List));
    let Type::Wrapped(wrapper, inner) = *structure else {
        let each = structure.children().iter().enumerate().map(|(place, inner)| {
            let place = number(place);
            moved(view, *inner, home, quote!(__whole.#place), used)
        });
        let ty = view.ty(ty);
        return quote!({ let __whole: #ty = #value; (#(#each,)*) });
    };
    let (item, inner_ty) = (moved(view, inner, home, quote!(__item), used), view.ty(inner));
    let each = quote!(|__item: #inner_ty| #item);
    let items = match wrapper {
        Wrapper::Option => return quote!(::core::option::Option::map(#value, #each)),
        Wrapper::Spanned => {
            return quote!({
                let __srparse::Spanned { value: __item, span: __at } = #value;
                __srparse::Spanned { value: #item, span: __at }
            });
        }
        Wrapper::Box => {
            *used = true;
            return quote!({ let __item = *#value; __alloc(__arena, #item) });
        }
        Wrapper::List if home == Home::Arena && !types.changes(inner, home) => {
            return quote!(#list::finish(#value));
        }
        Wrapper::List => quote!(#list::into_items(#value)),
        _ => quote!(::core::iter::IntoIterator::into_iter(#value)),
    };
    let (items, room) = (quote!(::core::iter::Iterator::map(#items, #each)), room());
    *used |= home == Home::Arena;
    match home {
        Home::Arena => quote!(#list::finish(#list::collect(#items, #room))),
        Home::Action => quote!(::core::iter::Iterator::collect::<__srparse::Vec<_>>(#items)),
    }
}
