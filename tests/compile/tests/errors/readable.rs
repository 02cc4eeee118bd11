//! All that can be read beside a syntax error is still expanded. Each `"wrong"` shows that rustc has
//! checked its action, and nothing else is reported for the sake of the syntax errors.

srparse::grammar! {
    mod typed;
    contxt depth: u8;
    context scale: ;
    type Error = ;
    token N -> u8 = n:"[0-9]" => "wrong";
    pub rule e -> u8 {
        n:N ["+"] m:pair<N, N> => { let _: u8 = n; "wrong" }
        "a" => "wrong"
        "b" => "wrong",
        "c" n:N => n +,
        "d" n:nowhere => { n.anything(); "wrong" }
        "e" => depth + scale + "1".parse::<u8>()?,
    }
    rule pair<A, B> -> (A, B) { a:A b:B => (a, b) }
    rule headless -> { n:N => { let _: u8 = "wrong"; n } }
}

srparse::grammar! {
    mod derived;
    token W = "[a-z]";
    pub rule Expr {
        name:W => Name,
        left:Expr ["+"] right:Expr => Add,
        "(" inner:Expr ")" {} => inner,
        "!" ; name:W "!" other:W => Name,
        "nil" => Nil,
    }
    pub rule Let { "let" name:W = value:Expr }
}

srparse::grammar! {
    mod;
    pub rule s -> u8 { "s" => "wrong" }
}

fn uses(text: &str) -> Option<usize> {
    let derived::Let { name, value } = derived::parse_let(text).ok()?;
    let _: u8 = typed::parse_e(name, 1).ok()?;
    Some(match value {
        derived::Expr::Name { name } => name.len(),
        derived::Expr::Add { left, right } => usize::from(left == right),
        derived::Expr::Nil => "wrong",
    })
}

fn main() {}
