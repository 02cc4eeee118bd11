//! Each kind of `macro_rules!` fragment, in each place where Rust is written, against plain Rust.

use std::convert::Infallible;

const N: i32 = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct W<T> {
    v: T,
}

pub struct Sized<const K: usize>;

impl<const K: usize> Sized<K> {
    const K: i32 = K as i32;
}

/// Makes a row of the matrix: a constant expression of type `i32` that uses the metavariables, in
/// plain Rust and in every place.
macro_rules! row {
    ($name:ident ($($matcher:tt)*) = ($($arguments:tt)*) => $($use:tt)*) => {
        #[allow(unused_parens, unused_braces, unused_labels, unused_mut, clippy::all)]
        mod $name {
            use super::*;

            macro_rules! make {
                ($($matcher)*) => {
                    const PLAIN: i32 = $($use)*;

                    srparse::grammar! {
                        mod g;
                        type Token = i32;
                        context sized: [u8; i32::unsigned_abs($($use)*) as usize];
                        token GUARDED = n if *n == $($use)*;
                        token CONVERTED -> i32 = _ => $($use)*;
                        pub rule action -> i32 { GUARDED => $($use)* }
                        pub rule block -> i32 { GUARDED => { let value = $($use)*; value } }
                        pub rule conversion -> i32 { value:CONVERTED => value }
                        pub rule length -> [&str; i32::unsigned_abs($($use)*) as usize] {
                            GUARDED => sized.map(|_| "")
                        }
                        rule generic<X> -> i32 { X => X::default() + $($use)* }
                        pub rule instance -> i32 { value:generic<GUARDED> => value }
                    }
                };
            }
            make!($($arguments)*);

            #[test]
            fn holds() {
                let (input, sized) = (|n| [(Ok::<_, Infallible>(n), 0..1)], [0; PLAIN.unsigned_abs() as usize]);
                assert_eq!(g::parse_action(input(PLAIN), sized), Ok(PLAIN));
                assert_eq!(g::parse_block(input(PLAIN), sized), Ok(PLAIN));
                assert_eq!(g::parse_instance(input(PLAIN), sized), Ok(PLAIN));
                assert_eq!(g::parse_conversion(input(PLAIN + 1), sized), Ok(PLAIN));
                assert_eq!(g::parse_length(input(PLAIN), sized).unwrap().len(), sized.len());
            }
        }
    };
}

row!(shifts ($e:expr) = (N << 1 | N >> 1) => 2 * $e);
row!(comparisons ($e:expr, $c:expr_2021) = (1 < N && 5 > N, N as i64) => (!$e as i32) + $c.pow(2) as i32 - !$e as i32 * 9);
row!(operands ($a:expr, $r:expr, $s:expr) = (1 - N, 1..N, W { v: 2 }) => -$a - $a + $r.end + match $s { W { v } => v });
row!(constant_arguments ($e:expr, $l:literal) = ({ 1 + 2 }, 4) => Sized::<$e>::K * Sized::<$l>::K);
row!(literals ($a:literal, $b:literal) = (-3i32, -1) => $a.pow(2) + if let $a..=$b = -2 { 1 } else { 0 });
row!(types ($t:ty, $u:ty, $o:ty) = (W<i32>, u8, dyn Send + Sync) => size_of::<$t>() as i32 + 300 * N as $u as i32 / 300 + <$u>::BITS as i32 + size_of::<&$o>() as i32);
row!(paths ($p:path, $q:path) = (Some<i32>, i32::abs) => if let Some(n) = $p(-4) { $q(n) } else { 0 });
row!(patterns ($p:pat, $q:pat_param) = (1 | 6, mut _m) => if let n @ $p = N { n + { let $q = 1; 1 } } else { 0 });
row!(blocks ($b:block) = ({ 1 + 2 }) => 2 * if N > 0 $b else $b * $b);
row!(statements ($s:stmt, $x:ident, $e:stmt) = (let mut x = 1 + 2, x, x -= 1) => 2 * { $s $e $x });
row!(items ($i:item, $v:vis, $m:meta) = (struct U(i32);, pub(crate), derive(Clone, Copy)) => 1 + { #[$m] $i $v const K: U = U(4); let u = K; let _copy = u; u.0 });
row!(lifetimes ($l:lifetime, $s:lifetime) = ('a, 'static) => 1 + $l: loop { break $l size_of::<&$s str>() as i32 } + size_of::<&$s u8>() as i32);
row!(trees ($t:tt $o:tt $f:ident) = ((1 + 2) * pow) => 2i32.$f($t) $o $t);

macro_rules! in_declarations {
    (
        $vis:vis $module:ident, $meta:meta, $derive:path, $doc:expr, $name:literal, $priority:literal,
        $text:ty, $object:ty, $generic:ty, $error:ty, $lifetime:lifetime, $function:path,
        $binding:pat, $variable:ident, $pattern:pat, $token:ty
    ) => {
        srparse::grammar! {
            #[$meta]
            $vis mod $module;
            type Input = $text;
            type Error = $error;
            context shown: &$object;
            context kept: &$lifetime $text;
            #[name($name)]
            #[priority($priority)]
            token WORD = "[a-z]+" then $function;
            token UPPER = "[Aa]b";
            #[doc = $doc]
            #[derive($derive)]
            pub rule Pair { #[doc = $doc] word:UPPER }
            pub rule word -> () { WORD }
            pub rule typed -> ($generic, &$lifetime $text, String) {
                $binding:UPPER => { $variable = &$variable[1..]; (W { v: $variable }, kept, shown.to_string()) }
            }
        }
        srparse::grammar! {
            mod own;
            type Token = $token;
            token SHORT -> usize = text @ $pattern => text.len();
            pub rule s -> usize { n:SHORT => n }
        }
    };
}

fn no_more(_: &str, _: &str) -> Option<usize> {
    Some(0)
}

in_declarations!(
    pub(crate) declared, derive(Eq), std::hash::Hash, concat!("A ", "pair."), "a word", -1,
    str, dyn std::fmt::Display + Sync, W<&str>, std::num::ParseIntError, 'k, self::no_more,
    mut text, text, "a" | "bc", &str
);

#[test]
fn in_types_attributes_and_declarations() {
    let pair = declared::parse_pair("ab", &1, "").unwrap();
    assert!(std::collections::HashSet::from([pair]).contains(&declared::Pair { word: "ab" }));
    assert!(declared::parse_word("ab", &1, "").unwrap_err().expected().eq(["a word"]));
    assert_eq!(declared::parse_typed("Ab", &1, "k"), Ok((W { v: "b" }, "k", "1".into())));
    let parse = |text| own::parse_s([(Ok::<_, Infallible>(text), 0..1)]).ok();
    assert_eq!([parse("a"), parse("bc"), parse("d")], [Some(1), Some(2), None]);
}
