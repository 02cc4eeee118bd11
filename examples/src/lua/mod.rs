//! All of Lua 5.4, after "The Complete Syntax of Lua" in its reference manual, with a derived tree.
//!
//! ```
//! use srparse_examples::lua;
//!
//! let chunk = lua::parse_chunk("for i=1,3 do print(i^2) end").unwrap();
//! assert!(matches!(chunk.body.stats[0], lua::Stat::For { name: "i", .. }));
//! assert_eq!(chunk.to_string(), "for i = 1, 3 do\n  print(i ^ 2)\nend\n");
//! ```

mod print;
mod text;

pub use syntax::*;
pub use text::BadEscape;

use text::{check_escapes, long_bracket};

srparse::grammar! {
    mod syntax;
    visitors;
    type Error = BadEscape;
    recover;

    skip r"[ \t\n\r\v\f]+";
    skip r"--\[=*\[" then long_bracket;
    // Any other comment. It must not match past the opening of a long one, or it would win.
    skip r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?";

    #[name("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("a number")]
    token NUMERAL = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
        | r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?";
    #[name("a string")]
    token STRING -> &'input str = text:r#""([^"\\\r\n]|\\((?s:.)|\r\n|\n\r|z[[:space:]]*))*""#
        | r#"'([^'\\\r\n]|\\((?s:.)|\r\n|\n\r|z[[:space:]]*))*'"#
        | r"\[=*\[" then long_bracket
        => check_escapes(text)?;
    #[name("a `#!` line")]
    token SHEBANG = r"#![^\r\n]*";
    // `1..2` and `3and` are each one bad token, not two good ones. No rule takes it.
    #[allow(unused)]
    #[name("a malformed number")]
    #[priority(-1)]
    token MALFORMED = r"\.?[0-9]([0-9.]*[eE][+-]|[xX][[:xdigit:].]*[pP][+-])?[0-9A-Za-z_.]*";

    precedence {
        left "or";
        left "and";
        left "<" ">" "<=" ">=" "~=" "==";
        left "|";
        left "~";
        left "&";
        left "<<" ">>";
        right "..";
        left "+" "-";
        left "*" "/" "//" "%";
        right UNARY;
        right "^";
    }

    /// A whole file.
    pub rule Chunk { SHEBANG? body:Block }

    /// Statements, of which only the last may be a `return`.
    rule Block { stats:Stat* last:Return? }

    rule Return { "return" values:Expr ** "," ";"? }

    /// A statement.
    #[name("a statement")]
    rule Stat {
        ";" => Empty,
        targets:Var ++ "," "=" values:Expr ++ "," => Assign,
        // A "(" after a call calls its result, even on a new line (section 3.3.1 of the manual).
        #[not_before("(")]
        call:Call => Call,
        "::" name:NAME "::" => Label,
        "break" => Break,
        "goto" label:NAME => Goto,
        "do" body:Block "end" => Do,
        "while" condition:Expr "do" body:Block "end" => While,
        "repeat" body:Block "until" condition:Expr => Repeat,
        "if" branches:Branch ++ "elseif" otherwise:("else" Block)? "end" => If,
        "for" name:NAME "=" from:Expr "," to:Expr step:("," Expr)? "do" body:Block "end" => For,
        "for" names:NAME ++ "," "in" values:Expr ++ "," "do" body:Block "end" => ForIn,
        "function" path:NAME ++ "." method:(":" NAME)? function:Function => Function,
        "local" "function" name:NAME function:Function => LocalFunction,
        "local" names:Local ++ "," values:("=" Expr ++ ",")? => Local,
        /// One that recovery has left out.
        at:@ ! => Invalid,
    }

    rule Branch { condition:Expr "then" body:Block }

    rule Local { name:NAME attribute:("<" NAME ">")? }

    /// An expression. Literals and operators are kept as they are written.
    #[name("an expression")]
    pub rule Expr {
        "nil" => Nil,
        "false" => False,
        "true" => True,
        text:NUMERAL => Number,
        text:STRING => String,
        "..." => Vararg,
        "function" function:Function => Function,
        #[not_before("(")]
        prefix:Prefix => prefix,
        table:Table => Table,
        left:Expr
        operator:(
            "or" | "and" | "<" | ">" | "<=" | ">=" | "~=" | "==" | "|" | "~" | "&" | "<<" | ">>"
            | ".." | "+" | "-" | "*" | "/" | "//" | "%" | "^"
        )
        right:Expr => Binary,
        #[prec(UNARY)]
        operator:("not" | "#" | "-" | "~") operand:Expr => Unary,
        /// One that is missing, or that recovery has left out.
        at:@ ! => Invalid,
    }

    rule Prefix: Expr {
        var:Var => var,
        call:Call => call,
        /// Parentheses are kept, since they cut a list of values down to one.
        "(" inner:Expr ")" => Paren,
    }

    rule Var: Expr {
        name:NAME => Name,
        table:Prefix "[" key:Expr "]" => Index,
        table:Prefix "." name:NAME => Member,
    }

    rule Call: Expr {
        callee:Prefix method:(":" NAME)? arguments:Arguments => Call,
    }

    /// What a function is called with.
    rule Arguments {
        "(" values:Expr ** "," ")" => List,
        table:Table => Table,
        text:STRING => String,
    }

    /// What follows `function` and its name.
    rule Function { "(" parameters:Parameters ")" body:Block "end" }

    /// The parameters of a function.
    rule Parameters {
        names:NAME ** "," => Fixed,
        names:NAME ++ "," "," "..." => Variadic,
        "..." => OnlyVararg,
    }

    /// A table constructor.
    rule Table { "{" fields:fields "}" }

    rule fields -> Vec<Field<'input>> {
        () => Vec::new(),
        fields:Field ++ ("," | ";") ("," | ";")? => fields,
    }

    /// An entry of a table constructor.
    rule Field {
        "[" key:Expr "]" "=" value:Expr => Keyed,
        name:NAME "=" value:Expr => Named,
        value:Expr => Positional,
    }

    expect Block[ Call[ Call[ NAME STRING Arguments[ "(" NUMERAL ")" ] ] STRING ] ];
    expect Block[ Stat[ NAME "=" Call[ Call[ NAME Arguments[ "(" NUMERAL ")" ] ] STRING ] ] ];
}

#[cfg(test)]
mod tests;
