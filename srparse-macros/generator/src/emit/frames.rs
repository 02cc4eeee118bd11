//! Keeps a parser's call stack small, whatever its values weigh.
//!
//! A function's frame has a slot for each temporary, and only an optimiser shares them, and not all.
//! So a function that holds every reduction takes their number times the size of a value: as code, 24
//! operators take 4,000 values unoptimised and 90 optimised. Only rustc knows how large a value is, so
//! the choice is written as a constant expression. Where values are large, the table is driven and
//! each reduction is called out of line, and the stack holds the temporaries of one at a time.

use super::program::Program;
use crate::{syntax::Backend, util::Set};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The most bytes in a value for which reductions share a frame, as code.
const SMALL: usize = 256;
/// The same for a table, whose reductions are each written once.
const SMALL_IN_TABLES: usize = 512;
/// The same in a debug build, which has many more temporaries.
const SMALL_IN_DEBUG: usize = 64;

/// The constant `__LARGEST`: the size of the largest value or error.
pub fn largest(program: &Program) -> TokenStream {
    let (lifetimes, error) = (&program.lifetimes, &program.error);
    let statics = lifetimes.iter().map(|_| quote!('static));
    let mut known = Set::default();
    let types = program.values.iter().filter_map(|value| value.ty.as_ref());
    let types = types.filter(|ty| known.insert(ty.to_string()));
    let numbers = (0usize..).map(|number| format_ident!("value{number}"));
    let fields = numbers.zip(types).map(|(name, ty)| quote!(#name: ::core::mem::ManuallyDrop<#ty>));
    quote! {
        union __Any<#(#lifetimes),*> {
            lifetimes: ::core::marker::PhantomData<(#(&#lifetimes (),)*)>,
            error: ::core::mem::ManuallyDrop<#error>,
            #(#fields,)*
        }
        const __LARGEST: usize = ::core::mem::size_of::<__Any<#(#statics),*>>();
    }
}

/// Whether all reductions may be inlined into one function, as a constant expression.
pub fn suits_inlining() -> TokenStream {
    quote!(const { __LARGEST <= #SMALL_IN_TABLES })
}

/// Whether the code form may be run, as a constant expression.
pub fn suits_code(backend: Option<Backend>) -> TokenStream {
    match backend {
        Some(Backend::Code) => quote!(const { __LARGEST <= #SMALL }),
        _ => {
            quote!(const { __LARGEST <= if ::core::cfg!(debug_assertions) { #SMALL_IN_DEBUG } else { #SMALL } })
        }
    }
}
