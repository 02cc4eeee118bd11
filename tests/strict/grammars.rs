//! Grammars that use every form, in a module that takes the names which generated code might want.
//!
//! `cargo clippy` is the larger part of this test.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(
    single_use_lifetimes,
    trivial_casts,
    unused_lifetimes,
    unused_qualifications,
    unused_results
)]
#![deny(clippy::all, clippy::pedantic)]

extern crate alloc;

macro_rules! take_names {
    ($($name:ident)*) => {
        $(#[allow(dead_code, non_camel_case_types)] #[derive(Debug)] struct $name;)*
    };
}

take_names!(Result Option Vec Box Some None Ok Err Span Spanned Options Iterator Default Drop);
take_names!(Debug Clone PartialEq Into From Infallible Range);

#[allow(dead_code)]
mod core {}

/// The grammars' own error.
#[derive(Debug, PartialEq, Eq)]
pub struct Error;

/// A token of a lexer that is not generated.
#[derive(Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// `,`
    Comma,
    /// Letters.
    Word(&'a str),
}

fn to_line_end(_: &str, rest: &str) -> ::core::option::Option<usize> {
    rest.find('\n')
}

macro_rules! everything {
    ($name:ident, $form:ident) => {
        srparse::grammar! {
            #![__form($form)]
            pub mod $name;
            type Error = Error;
            context count: &mut u32;
            visitors;

            skip r"\s+" | "#" then to_line_end;
            token NAME = r"\p{XID_Start}+";
            token NUM -> u8 = text:"[0-9]+" => text.parse().map_err(|_| Error)?;
            contextual "get";
            ignore_case "let";
            precedence { left "+" "-"; right NEG; }

            pub rule Program { stats:spanned<Stat> ** ";" ";"? at:@ }
            rule Stat {
                "let" a:"a"? b:"b"? c:"c"? d:"d"? name:NAME "=" value:Expr => LetStat,
                "get" pairs:Pair<NAME, Expr>+ "." => GetStat,
                "{" body:Program "}" Expr? => BlockStat,
                "!" tally => EmptyStat,
            }
            rule Pair<K, V> { key:K ":" value:V "," }
            rule Expr {
                left:Expr op:("+" | "-") right:Expr => Binary,
                #[prec(NEG)]
                "-" operand:Expr => Neg,
                n:NUM => Number,
                inner:parens<Expr> => inner,
            }
            rule parens<X> -> X { "(" x:X ")" => { x } }
            #[stream]
            pub rule tally -> () {
                "one" => *count += 1,
                "add" mut n:NUM unit:nothing => { n /= 2; let () = unit; *count += u32::from(n); },
                "fail" => return ::core::result::Result::Err(Error),
                "never" => unimplemented!(),
            }
            rule nothing -> () { () }
        }
    };
}

everything!(as_code, code);
everything!(as_tables, tables);

// Not inside a macro, where some lints would keep quiet.
srparse::grammar! {
    pub mod exploring;
    type Input = [u8];
    recover;
    #[missing("?")]
    token W = "[a-z]";
    #[prefix]
    #[stream]
    pub rule Stat { at:@ ! => Invalid, target:Pattern "=" => Assign, value:Value ";" => Evaluate }
    rule Pattern { name:W => Name, "(" inner:Pattern ")" => Nested }
    rule Value { name:W => Name, "(" inner:Value ")" => Nested }
    pub rule length -> usize {
        all:(W W?) ++ "," => { all.len() },
        "-" inner:length => inner + 1,
        "?" => return ::core::result::Result::Ok(0),
    }
}

// What clippy dislikes in a signature or a type, where the user wrote neither.
srparse::grammar! {
    pub mod awkward;
    type Error = [u8; 256];
    recover;
    context step: &u8;
    token W = "[a-z]";
    token N -> u8 = "[0-9]" => *step;
    pub rule many -> usize {
        a:W b:W c:W d:W e:W f:W g:W h:W at:@ => [a, b, c, d, e, f, g, h].len() + at.end,
        "!" a:N b:N c:N d:N e:N f:N g:N h:N => [a, b, c, d, e, f, g, h].len().checked_sub(1).ok_or([0; 256])?,
        "?" all:("(" (W (N W?)* ";")+ ")" (N "," spanned<N?>)?)* "." => all.len(),
        "&" boxed:boxed tree:Lopsided => { drop(tree); usize::from(*boxed) }
    }
    rule boxed -> alloc::boxed::Box<u8> { n:N => n.into() }
    rule Lopsided {
        "0x" => Small,
        ! => Invalid,
        "(" large:large maybe:("?" N?)? all:(W (N W?)* ";" (N W)*)* ")" units:("+" "-")* "." => Large,
    }
    rule large -> [u8; 1024] { n:N => [n; 1024] }
}

srparse::grammar! {
    pub mod external;
    type Token = Token<'input>;
    type Error = Error;
    token "," = Token::Comma;
    recover;
    #[missing(Token::Word("?"))]
    token WORD -> &'input str = Token::Word(word) => word;
    #[stream]
    pub rule Words { words:WORD ** "," }
}

/// An arena that frees nothing.
#[derive(Debug)]
pub struct Leak;

#[allow(clippy::unused_self, clippy::mut_from_ref)]
impl Leak {
    fn alloc<T>(&self, value: T) -> &mut T {
        alloc::boxed::Box::leak(value.into())
    }

    fn alloc_slice_fill_with<T>(&self, length: usize, item: impl FnMut(usize) -> T) -> &mut [T] {
        (0..length).map(item).collect::<alloc::vec::Vec<T>>().leak()
    }
}

srparse::grammar! {
    pub mod in_arena;
    context leak: &'a Leak;
    arena leak;
    visitors;
    token W = "[a-z]";
    #[stream]
    pub rule Nest { "(" rows:(W* ";")* next:Nest? ")" both:both all:spanned<all> pair:Pair<Nest*> }
    rule Pair<X> { "<" first:X "," second:X ">" }
    rule both -> (usize, alloc::vec::Vec<Nest>) { "[" a:W+ b:Nest* "]" => (a.len(), b) }
    rule all -> &'a [&str] { all:W* => all }
}

#[test]
fn the_parsers_run() {
    let (text, mut count) = ("LET b x = -(1 + 2); { !one; get k: 3,. } 4; !add 6 # end\n", 0);
    assert_eq!(as_code::parse_program(text, &mut count).unwrap().stats.len(), 3);
    assert_eq!(as_tables::parse_program(text, &mut count).unwrap().stats.len(), 3);
    assert_eq!(count, 8);
    assert!(matches!(
        exploring::parse_stat(b"((((a))))=").unwrap(),
        exploring::Stat::Assign { .. }
    ));
    let tokens = [(::core::result::Result::<_, Error>::Ok(Token::Word("a")), 0..1)];
    assert_eq!(external::parse_words(tokens).unwrap().words, ["a"]);
}
