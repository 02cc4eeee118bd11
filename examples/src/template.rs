//! A template language, in which text holds code, code holds strings, and strings hold code again.
//!
//! Code may have spaces and comments, and text and strings keep theirs. `#[tight]` says which is
//! which, so the lexer needs no modes to be pushed and popped.
//!
//! ```
//! use srparse_examples::template::parse_page;
//!
//! let page = parse_page(r#"{{ url }}#{{ upper("part ${ n # from 1
//!     }") }}"#).unwrap();
//! assert_eq!(page.render(&[("url", "a.html"), ("n", "2")]), "a.html#PART 2");
//! ```

pub use syntax::*;

srparse::grammar! {
    mod syntax;

    skip r"\s+" | "#.*";

    #[name("a name")]
    token NAME = "[a-z_]+";
    #[name("text")]
    token TEXT = r"[^{]+|\{";
    #[name("text")]
    token CHARACTERS = r#"[^"$]+|\$"#;
    contextual TEXT CHARACTERS;

    /// A whole template.
    #[tight]
    pub rule Page { parts:Part* }

    /// Text, or what puts text in its place.
    #[tight]
    rule Part {
        text:TEXT => Text,
        value:code => Value,
        condition:opening body:Part* closing => If,
    }
    rule code -> Expr { "{{" value:Expr "}}" => value }
    rule opening -> Expr { "{%" "if" value:Expr "%}" => value }
    rule closing -> () { "{%" "end" "%}" }

    /// Code, whose value is a text.
    #[name("an expression")]
    rule Expr {
        name:NAME => Variable,
        "upper" "(" inner:Expr ")" => Upper,
        #[tight]
        "\"" pieces:Piece* "\"" => Quote,
    }

    /// A part of a string.
    rule Piece: Part { text:CHARACTERS => Text, "${" value:Expr "}" => Value }
}

/// The value of each variable. Any other is empty.
type Variables<'v> = [(&'v str, &'v str)];

impl Page<'_> {
    /// The text that it stands for.
    #[must_use]
    pub fn render(&self, variables: &Variables<'_>) -> String {
        render(&self.parts, variables)
    }
}

fn render(parts: &[Part<'_>], variables: &Variables<'_>) -> String {
    let text = |part: &Part<'_>| match part {
        Part::Text { text } => (*text).to_owned(),
        Part::Value { value } => evaluate(value, variables),
        Part::If { condition, .. } if evaluate(condition, variables).is_empty() => String::new(),
        Part::If { body, .. } => render(body, variables),
    };
    parts.iter().map(text).collect()
}

fn evaluate(expr: &Expr<'_>, variables: &Variables<'_>) -> String {
    match expr {
        Expr::Variable { name } => {
            variables.iter().find(|(known, _)| known == name).map_or("", |found| found.1).into()
        }
        Expr::Upper { inner } => evaluate(inner, variables).to_uppercase(),
        Expr::Quote { pieces } => render(pieces, variables),
    }
}

#[cfg(test)]
mod tests {
    use super::parse_page;

    fn render(text: &str) -> String {
        parse_page(text).unwrap().render(&[("x", "1")])
    }

    #[test]
    fn text_and_strings_keep_spaces_hashes_and_keywords() {
        assert_eq!(render(" # if { }} {{x}}\n"), " # if { }} 1\n");
        assert_eq!(render(r#"{{ " # if $ {{ ${ x } " }}"#), " # if $ {{ 1 ");
        assert_eq!(render("{% if x %} a {%if y%}b{%end%} {% end %}"), " a  ");
    }

    #[test]
    fn strings_and_code_nest_to_any_depth() {
        let nest = |depth| format!("{{{{{}x{}}}}}", "\"<${".repeat(depth), "}>\"".repeat(depth));
        assert_eq!(render(&nest(3)), "<<<1>>>");
        parse_page(&nest(100_000)).unwrap().dismantle();
    }

    #[test]
    fn what_is_left_open_is_an_error() {
        for text in ["{{ x", "{{ \"a }}", "{{ \"${ x \" }}", "{% if x %}", "{% end %}"] {
            assert!(parse_page(text).is_err(), "{text}");
        }
    }
}
