//! The `fun` and `case` of Standard ML, as "The Definition of Standard ML" gives them.
//!
//! Both put `|` between their clauses, and neither has a closing word. After a `case` in a
//! function's body, `| f (x, y) =` begins the function's next clause, and `| f (x, y) =>` the next
//! rule of the `case`. A pattern of any length stands before the token that decides. Schmitz's
//! slides on shift-resolve parsing show four compilers refusing such a function.
//!
//! ```
//! use srparse_examples::sml::{Declaration, parse_declaration};
//!
//! let text = "fun f (SOME x) = case x of A (y, _) => 1 | B (y, _) => 2 | f (NONE) = 0";
//! let Ok(Declaration::Fun { clauses }) = parse_declaration(text) else { panic!() };
//! assert_eq!(clauses.len(), 2);
//! ```
//!
//! Between two nested `case`s no token decides. The Definition says that the inner one goes as far
//! as it can, and `#[longest]` says the same.

pub use syntax::*;

srparse::grammar! {
    mod syntax;

    skip r"\s+";
    #[name("a name")]
    token NAME = r"[A-Za-z][A-Za-z0-9_']*";
    #[name("a type variable")]
    token VARIABLE = r"'[A-Za-z0-9_']+";
    #[name("a number")]
    token NUMBER = r"~?[0-9]+";

    precedence {
        right "::";
        left "+" "-";
        left "*";
    }

    /// A whole file.
    pub rule Program { declarations:Declaration* }

    /// A declaration.
    pub rule Declaration {
        "val" pattern:Pattern "=" value:Expr => Val,
        "fun" clauses:Clause ++ "|" => Fun,
        "datatype" parameter:VARIABLE? name:NAME "=" constructors:Constructor ++ "|" => Datatype,
    }

    /// One form of a datatype.
    rule Constructor { name:NAME argument:("of" (VARIABLE | NAME))? }

    /// One clause of a function.
    rule Clause { name:NAME parameters:AtomicPattern+ "=" body:Expr }

    /// One rule of a `case` or a `fn`.
    rule Rule { pattern:Pattern "=>" body:Expr }

    /// An expression.
    pub rule Expr {
        #[longest]
        "case" subject:Expr "of" rules:Rule ++ "|" => Case,
        #[longest]
        "fn" rules:Rule ++ "|" => Fn,
        "if" test:Expr "then" then:Expr "else" otherwise:Expr => If,
        operation:Operation => operation,
    }

    rule Operation: Expr {
        left:Operation operator:("::" | "+" | "-" | "*") right:Operation => Infix,
        application:Application => application,
    }

    rule Application: Expr {
        function:Application argument:Atom => Apply,
        atom:Atom => atom,
    }

    rule Atom: Expr {
        name:NAME => Name,
        text:NUMBER => Number,
        "(" items:Expr ** "," ")" => Tuple,
        "[" items:Expr ** "," "]" => List,
        "let" declarations:Declaration* "in" body:Expr "end" => Let,
    }

    /// A pattern.
    rule Pattern {
        head:Pattern "::" tail:Pattern => Cons,
        constructor:NAME argument:AtomicPattern => Construct,
        atom:AtomicPattern => atom,
    }

    rule AtomicPattern: Pattern {
        "_" => Wildcard,
        name:NAME => Name,
        text:NUMBER => Number,
        "(" items:Pattern ** "," ")" => Tuple,
        "[" items:Pattern ** "," "]" => List,
    }

    expect Expr[ "fn" Rule[ NAME "=>" Expr[ "fn" NAME "=>" NAME "|" NAME "=>" NAME ] ] ];
    expect Expr[ "fn" Rule[ NAME "=>" Expr[ "case" NAME "of" NAME "=>" NAME "|" NAME "=>" NAME ] ] ];
    expect Expr[ "fn" Rule[ NAME "=>" Expr[ "case" NAME "of" Rule[ NAME "=>" Expr[ "fn" NAME "=>" NAME "|" NAME "=>" NAME ] ] ] ] ];
}

#[cfg(test)]
mod tests;
