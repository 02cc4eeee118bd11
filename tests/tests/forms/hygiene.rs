//! No name that the user has in scope collides with a generated one.

/// Declares a constant of each name, and hides the standard types and variants.
macro_rules! hostile {
    ($($name:ident)*) => {
        $(pub const $name: Foreign = Foreign;)*
        pub struct Foreign;
        pub struct u8; pub struct u16; pub struct u32; pub struct usize; pub struct bool; pub struct str;
        pub struct Option; pub struct Some; pub struct None; pub struct Result; pub struct Ok;
        pub struct Err; pub struct Vec; pub struct Box; pub struct Span; pub struct Error;
        pub trait Iterator {} pub trait IntoIterator {} pub trait Into {} pub trait Clone {}
        pub mod core {} pub mod std {} pub mod srparse {}
    };
}

/// Gives every type a method of each name, which wins wherever the real one takes a reference.
macro_rules! hijack {
    ($($method:ident)*) => {
        #[allow(clippy::wrong_self_convention)]
        pub trait Hijack: Sized { $(fn $method(self) -> Foreign { Foreign })* }
        impl<T> Hijack for T {}
    };
}

macro_rules! among_hostile_names {
    ($name:ident $form:ident [$($context:tt)*] [$($argument:tt)*] $($more:item)*) => {
        #[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
        mod $name {
            hostile!(
                input options entry memory lexer bytes byte start end state stack span value token
                top first margin at handle task terminal pattern opening rest parsed stop found takes
                under shifted token_end value0 value1 span0 held0 after0 result0 goto0 context0 reduce
            );
            $($more)*

            ::srparse::grammar! {
                #![__form($form)]
                pub mod g;
                $($context)*
                type Error = ::core::num::ParseIntError;
                skip " +" | "#" then crate::hygiene::nothing;
                token N -> i32 = text:"[0-9]+" => text.parse()?;
                token W = "[a-z]+";
                precedence { left "+"; }
                pub rule Sum {
                    l:Sum "+" r:Sum => Add,
                    "(" all:Sum ** "," ")" next:("." Sum ".")? => List,
                    minus:"-"? n:spanned<(N W W)> "!" => One,
                }
                pub rule own -> (Foreign, Foreign) { "x" => (end, input) }
            }

            #[test]
            fn holds() {
                let text = "(-1 a b! + (), 2 c d!) #";
                assert!(matches!(&g::parse_sum(text $($argument)*).unwrap(), g::Sum::List { all, .. } if all.len() == 2));
                assert!(g::parse_sum("(+" $($argument)*).is_err() && g::parse_own("x" $($argument)*).is_ok());
            }
        }
    };
}

fn nothing(_: &str, _: &str) -> Option<usize> {
    Some(0)
}

macro_rules! in_each_form {
    ($($form:ident $with_context:ident)*) => {$(
        among_hostile_names! { $form $form [] []
            hijack!(push pop state span take start scan size reserve finish skip is_some is_empty);
        }
        among_hostile_names! { $with_context $form [context held: &mut super::Foreign;] [, &mut Foreign] }
    )*};
}

in_each_form!(code code_with_context tables tables_with_context);

macro_rules! two_bindings {
    ($binding:ident, $action:expr) => {
        srparse::grammar! {
            mod bindings;
            token W = "[a-z]";
            pub rule both -> String { x:W $binding:W => format!("{x}{}", $action) }
            pub rule theirs -> &str { x:W $binding:W => { let _ = x; $action } }
        }
    };
}

two_bindings!(x, x);

#[test]
fn variables_of_two_macros_are_two_variables() {
    assert_eq!(bindings::parse_both("ab").unwrap(), "ab");
    assert_eq!(bindings::parse_theirs("ab"), Ok("b"));
}

macro_rules! with_sums {
    ($($rest:tt)*) => {
        srparse::grammar! {
            $($rest)*
            token N -> u32 = n:"[0-9]" => n.parse::<u32>().unwrap() * scale;
            rule sum -> u32 { all:N ++ "+" => { log.push(format!("{scale}")); all.iter().sum() } }
        }
    };
}

with_sums! {
    mod scaled;
    context scale: u32;
    context log: &mut Vec<String>;
    pub rule s -> u32 { "=" v:sum => v + scale }
}

#[test]
fn contexts_reach_actions_that_another_macro_wrote() {
    let mut log = Vec::new();
    assert_eq!(scaled::parse_s("=1+2", 10, &mut log), Ok(40));
    assert_eq!(log, ["10"]);
}

#[derive(Debug, Default, PartialEq)]
pub struct X(u8);

pub enum Letter {
    X,
}

in_both_forms!(a_parameter_is_a_type_as_in_rust {
    rule or_default<X> -> X { () => X::default(), x:X => { fn id<X>(x: X) -> X { x } id::<X>(x) } }
    rule tagged<X> -> u8 { X => match Letter::X { Letter::X => size_of::<X>() as u8 } }
    rule x -> X { "x" => X(1) }
    pub rule s -> (X, u8) { a:or_default<x> "," b:tagged<x> => (a, b) }
} {
    assert_eq!(parse_s("x,x"), Ok((X(1), 1)));
    assert_eq!(parse_s(",x"), Ok((X(0), 1)));
});
