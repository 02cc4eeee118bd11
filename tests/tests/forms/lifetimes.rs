//! A lifetime that a value's type leaves out is what it is in the result of `fn(&str) -> ..`.

use std::{any::type_name_of_val, borrow::Cow, marker::PhantomData};

macro_rules! same {
    ($ty:ty) => {
        $ty
    };
}

pub trait Has {
    type Item;
}

impl<T> Has for T {
    type Item = T;
}

/// Keeps rustc from taking one lifetime for another.
type Exactly<T> = PhantomData<fn(T) -> T>;

const A: usize = 3;

/// Compiles only if the rule, and a plain function with the same result, have one type.
macro_rules! as_in_rust {
    ($($name:ident: [$($ty:tt)*])*) => {$(
        mod $name {
            use super::*;

            srparse::grammar! { mod g; pub rule s -> Exactly<$($ty)*> { "x" => PhantomData } }

            #[allow(clippy::type_complexity)]
            fn plain(_: &str) -> Exactly<$($ty)*> {
                PhantomData
            }

            #[test]
            fn holds() {
                let text = String::from("x");
                let both = [g::parse_s(&text).unwrap(), plain(&text)];
                assert!(type_name_of_val(&both).contains("PhantomData"));
            }
        }
    )*};
}

as_in_rust! {
    references: [(&&str, &mut [&u8], *const &str, Cow<'_, str>, &'static str)]
    after_a_function: [(fn(u8) -> u8, &str)]
    inside_a_function: [(fn(&str) -> &str, fn(Cow<'_, str>) -> &u8, unsafe extern "C" fn(&u8))]
    bound_after_a_closure: [Box<dyn Fn(&str) -> bool + '_>]
    round_a_closure: [(&dyn FnMut(&str) -> &str, Option<&(dyn FnOnce(&u8) -> Vec<&u8> + Send)>)]
    higher_ranked: [(for<'a> fn(&'a str) -> &'a str, Box<dyn for<'a> Fn(&'a u8) + '_>, &str)]
    associated: [(<&str as Has>::Item, Box<dyn Iterator<Item = &str> + '_>)]
    lengths_are_expressions: [([&str; A & 2], [&u8; if A > 2 { 1 } else { 2 }])]
    inside_a_macro: [same!((&str, fn(&u8) -> &u8))]
}

in_both_forms!(contexts_declare_only_their_free_lifetimes {
    context trim: for<'a> fn(&'a str) -> &'a str;
    context pick: &dyn Fn(&str) -> &str;
    token W = "[a-z ]+";
    pub rule s -> &str { w:W => pick(trim(w)) }
} {
    assert_eq!(parse_s(" abc ", str::trim, &|text| &text[1..]), Ok("bc"));
});
