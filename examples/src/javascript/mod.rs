//! A JavaScript-like language, with arrow functions and destructuring assignment.
//!
//! `(a, [b, c])` is a list of parameters if `=>` follows and an expression if not, and `[a, {b}]`
//! is a pattern if `=` follows. The answer may be any number of tokens and brackets away, so the
//! ECMAScript standard parses a *cover grammar* and converts the tree afterwards. Here patterns and
//! expressions are each written as they are, and each gets its own type.
//!
//! ```
//! use srparse_examples::javascript::{Expr, parse_expr};
//!
//! assert!(matches!(parse_expr("([a, {b}], c)"), Ok(Expr::Sequence { .. })));
//! assert!(matches!(parse_expr("([a, {b}], c) => a"), Ok(Expr::Arrow { .. })));
//! assert!(parse_expr("([a, {b}], 1) => a").is_err());
//! ```
//!
//! Unlike JavaScript, it needs its semicolons, and braces are a block only where one is required
//! or where they hold a statement. So `{a} = b;` needs no parentheses, and `() => {}` gives an object.
//!
//! A default is a name or a literal, and `x[i]` cannot be assigned to. With any expression
//! allowed in those places, only counting brackets would tell `x[[[a]] = b]`, which assigns to `a`, from
//! `x[[[a]]] = b`, which reads it. Looking ahead cannot count, and srparse refuses that grammar.

pub use syntax::*;

srparse::grammar! {
    mod syntax;

    skip r"\s+";
    skip r"//[^\r\n]*";
    #[name("a name")]
    token NAME = r"[\p{XID_Start}_$][\p{XID_Continue}$]*";
    #[name("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?";
    #[name("a string")]
    token STRING = r#""([^"\\\r\n]|\\.)*""#;

    precedence {
        left "||";
        left "&&";
        left "===" "!==";
        left "<" ">";
        left "+" "-";
        left "*" "/";
        right UNARY;
    }

    /// A whole file.
    pub rule Program { body:Statement* }

    /// A statement.
    rule Statement {
        ("let" | "const") pattern:Binding "=" value:Expr ";" => Declare,
        "function" name:NAME "(" parameters:list<Parameter> ")" body:block => Function,
        "if" "(" test:Expr ")" then:block otherwise:("else" block)? => If,
        "while" "(" test:Expr ")" body:block => While,
        "return" value:Expr? ";" => Return,
        value:Expr ";" => Expr,
    }

    rule block -> Vec<Statement<'input>> { "{" body:Statement* "}" => body }

    /// Items between commas, and perhaps a last comma.
    rule list<X> -> Vec<X> {
        () => Vec::new(),
        items:X ++ "," ","? => items,
    }

    /// What a declaration or a parameter takes its value apart with.
    rule Binding {
        name:NAME => Name,
        "[" items:list<Parameter> "]" => Array,
        "{" fields:list<BindingField> "}" => Object,
    }

    /// A parameter, or an item of an array binding.
    rule Parameter {
        binding:Binding default:("=" Constant)? => One,
        "..." binding:Binding => Rest,
    }

    /// A field of an object binding.
    rule BindingField { key:NAME binding:(":" Binding)? default:("=" Constant)? }

    /// What a missing value defaults to.
    rule Constant { text:(NAME | NUMBER | STRING) }

    /// What stands on the left of an assignment. Unlike a binding, it may hold members.
    rule Target {
        name:NAME => Name,
        object:Postfix "." name:NAME => Member,
        "[" items:list<TargetItem> "]" => Array,
        "{" fields:list<TargetField> "}" => Object,
    }

    /// An item of an array target.
    rule TargetItem {
        target:Target default:("=" Constant)? => One,
        "..." target:Target => Rest,
    }

    /// A field of an object target.
    rule TargetField { key:NAME target:(":" Target)? default:("=" Constant)? }

    /// An expression.
    pub rule Expr {
        parameters:parameters "=>" body:Body => Arrow,
        target:Target "=" value:Expr => Assign,
        test:Operation "?" then:Expr ":" otherwise:Expr => Conditional,
        operation:Operation => operation,
    }

    rule parameters -> Vec<Parameter<'input>> {
        name:NAME => vec![Parameter::One { binding: Binding::Name { name }, default: None }],
        "(" all:list<Parameter> ")" => all,
    }

    /// What follows an arrow.
    rule Body {
        value:Expr => Expr,
        "{" body:Statement+ "}" => Block,
    }

    rule Operation: Expr {
        left:Operation
        operator:("||" | "&&" | "===" | "!==" | "<" | ">" | "+" | "-" | "*" | "/")
        right:Operation => Binary,
        #[prec(UNARY)]
        operator:("!" | "-") operand:Operation => Unary,
        operand:Postfix => operand,
    }

    rule Postfix: Expr {
        name:NAME => Name,
        text:NUMBER => Number,
        text:STRING => String,
        "(" items:Expr ++ "," ")" => Sequence,
        "[" items:list<Item> "]" => Array,
        "{" fields:list<Field> "}" => Object,
        object:Postfix "." name:NAME => Member,
        object:Postfix "[" key:Expr "]" => Index,
        callee:Postfix "(" arguments:list<Item> ")" => Call,
    }

    /// An argument, or an item of an array.
    rule Item {
        value:Expr => One,
        "..." value:Expr => Spread,
    }

    /// A field of an object.
    rule Field { key:NAME value:(":" Expr)? }
}

#[cfg(test)]
mod tests;
