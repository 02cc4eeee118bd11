//! The crate that the editor and rustdoc are given.

mod common;

srparse::grammar! {
    /// A small language.
    pub mod lang;
    visitors;
    recover;
    skip r"\s+";
    /// Lower-case letters.
    token WORD = "[a-z]+";
    token COUNT -> u32 = digits:"[0-9]+" => digits.parse().unwrap();
    token PLUS = r"\+" | "```";
    contextual WORD;
    precedence { left PLUS; right SIGN; }

    /// A whole program.
    pub rule Program { statements:Statement* }
    rule Statement { "let" target:WORD "=" init:Expr ";" => Let, body:block => Block }

    /// Statements in braces.
    rule block -> Vec<Statement> { "{" inside:Statement* "}" => inside }

    /// Something with a value.
    rule Expr {
        lhs:Expr PLUS rhs:Expr => Binary,
        #[prec(SIGN)]
        "-" operand:Expr => Negate,
        atom:Atom => atom,
    }
    rule Atom: Expr {
        text:WORD => Variable,
        "<" lhs:Atom "," rhs:Atom ">" => Binary,
        nested:parens<Expr> => nested,
        "#" amount:total => Count,
        ! => Invalid,
    }
    rule parens<Inner> -> Inner { "(" kept:Inner ")" => kept }

    /// The sum of some counts.
    pub rule total -> u32 {
        single:COUNT => single,
        before:total "'" after:COUNT => before + after * after,
        "@" label:WORD => label.len() as u32,
    }

    expect Expr[ Expr[ WORD PLUS parens<Expr>[ "(" WORD ")" ] ] PLUS "#" total[ COUNT ] ];
}

srparse::grammar! {
    pub mod sheet;
    use common::sums;
    context bump: &'a Leak;
    arena bump;
    context scale: u32;
    pub rule Cell { "=" result:sum DIGIT? others:Range* }
    context bonus: u32;
    pub rule extra -> u32 { "1" => bonus, "2" => 2 * bonus }
}

/// An arena.
pub struct Leak;

impl Leak {
    fn alloc<T>(&self, value: T) -> &T {
        Box::leak(Box::new(value))
    }

    fn alloc_slice_fill_with<T>(&self, length: usize, item: impl FnMut(usize) -> T) -> &mut [T] {
        Vec::from_iter((0..length).map(item)).leak()
    }
}

/// Uses what was generated.
pub fn weigh(tree: &lang::Expr<'_>) -> u32 {
    match tree {
        lang::Expr::Binary { lhs: one, rhs: two } => weigh(one) + weigh(two),
        _ => lang::parse_total("1").unwrap_or(0),
    }
}

/// Uses what a fragment has declared.
pub fn start(of: sheet::Range) -> u32 {
    of.from
}
