//! Python 3.12, after the "Full Grammar specification" in its reference, with a derived tree.
//!
//! `a, (b, c)` is a target if `=` follows and a value if not, and `match (a)` begins a `match`
//! statement only if the line ends in a colon. Each is written as it is, and the parser looks ahead
//! as far as it must. Indentation and f-strings need nothing but the built-in lexer.
//!
//! ```
//! use srparse_examples::python::{Statement, parse_file};
//!
//! let source = "match (a):\n  case [b, *_]: b, c = -b ** 2, f'{b!r:>{c}}'\nmatch (a)\n";
//! let file = parse_file(source).unwrap();
//! assert!(matches!(file.body[..], [Statement::Match { .. }, Statement::Expr { .. }]));
//! assert!(file.display(source).to_string().contains("(b, c) = ((-(b ** 2)), f'{b!r:>{c}}')"));
//! assert!(parse_file("1 + 2 = x").is_err() && parse_file("del 1").is_err());
//! ```
//!
//! It takes what CPython's `ast.parse` takes. It also takes the following, which that refuses:
//!
//! - `\N{..}` with a name that Unicode lacks, and a null character in a string or a comment;
//! - what passes CPython's limits: 200 open brackets, 100 indents, 4,300 digits, fields 3 deep in a format;
//! - `lambda` without parentheses in a field of an f-string, and a keyword that touches a number, as in `0or 1`;
//! - `(a).b: int` and `case _.a:`, which CPython's parser loses by trying its alternatives in order.

mod print;
mod text;

pub use syntax::*;
pub use text::BadEscape;

use text::check_escapes;

fn push<T>(mut all: Vec<T>, last: T) -> Vec<T> {
    all.push(last);
    all
}

srparse::grammar! {
    mod syntax;
    type Error = BadEscape;
    recover;

    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")" "[" "]" "{" "}"; }
    skip r"[ \t\f]+" | r"#[^\r\n]*" | r"\\(\r\n?|\n)";

    #[name("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name("a number")]
    token NUMBER = r"[1-9](_?[0-9])*|0(_?0)*"
        | r"0([xX](_?[[:xdigit:]])+|[oO](_?[0-7])+|[bB](_?[01])+)"
        | r"([0-9](_?[0-9])*\.([0-9](_?[0-9])*)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?"
        | r"[0-9](_?[0-9])*[eE][+-]?[0-9](_?[0-9])*";
    #[name("an imaginary number")]
    token IMAGINARY =
        r"([0-9](_?[0-9])*(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?[jJ]";
    #[name("a string")]
    token STRING -> &'input str = text:r#"(?s)[rRuU]?"([^"\\\r\n]|\\.|\\\r\n)*""#
        | r"(?s)[rRuU]?'([^'\\\r\n]|\\.|\\\r\n)*'"
        | r#"(?s)[rRuU]?"""("?"?([^"\\]|\\.))*""""#
        | r"(?s)[rRuU]?'''('?'?([^'\\]|\\.))*'''"
        => check_escapes(text)?;
    #[name("a string of ASCII bytes")]
    token BYTES -> &'input str = text:r#"(?i)(b|br|rb)(?-i)"([\x00-\x7f--"\\\r\n]|\\[\x00-\x7f]|\\\r\n)*""#
        | r"(?i)(b|br|rb)(?-i)'([\x00-\x7f--'\\\r\n]|\\[\x00-\x7f]|\\\r\n)*'"
        | r#"(?i)(b|br|rb)(?-i)"""("?"?([\x00-\x7f--"\\]|\\[\x00-\x7f]))*""""#
        | r"(?i)(b|br|rb)(?-i)'''('?'?([\x00-\x7f--'\\]|\\[\x00-\x7f]))*'''"
        => check_escapes(text)?;
    // Three quotes are never an empty string and the start of another. No rule takes this.
    #[allow(unused)]
    #[name("a string that is never closed")]
    token UNCLOSED = r#"([rRuUbB]|[bB][rR]|[rR][bB])?("""|''')"#;

    precedence {
        left "|";
        left "^";
        left "&";
        left "<<" ">>";
        left "+" "-";
        left "*" "/" "//" "%" "@";
        right UNARY;
        right "**";
    }

    /// A name, which may be a soft keyword.
    #[name("a name")]
    rule name -> &str { text:NAME => text, text:("match" | "case" | "type" | "_") => text }

    /// Items between commas, and perhaps a last comma.
    rule list<X> -> Vec<X> { () => Vec::new(), all:X ++ "," ","? => all }

    /// The same, with at least one comma.
    rule tuple<X> -> Vec<X> {
        all:chain<X, ","> ","? => all,
        only:X "," => vec![only],
    }

    /// Two items or more.
    rule chain<X, Separator> -> Vec<X> {
        first:X Separator second:X => vec![first, second],
        all:chain<X, Separator> Separator next:X => push(all, next),
    }

    /// Any number of `A`, and then one `B`.
    rule up_to<A, B> -> Vec<B> {
        only:B => vec![only],
        all:A ++ "," "," last:B => push(all, last),
    }

    /// Any number of `A`, and then at least one `B`.
    rule then<A, B> -> Vec<B> {
        all:up_to<A, B> => all,
        all:then<A, B> "," next:B => push(all, next),
    }

    /// Keeps a large and rare phrase from making every value of an enum large.
    rule boxed<X> -> Box<X> { value:X => Box::new(value) }

    // Statements

    /// A whole file.
    pub rule File { body:Statement* }

    /// A statement.
    #[name("a statement")]
    rule Statement {
        line:Line => line,
        "if" branches:Branch ++ "elif" otherwise:otherwise? => If,
        "while" branch:Branch otherwise:otherwise? => While,
        is_async:"async"? "for" target:boxed<Targets> "in" values:Values ":" body:Block otherwise:otherwise? => For,
        is_async:"async"? "with" items:with_items ":" body:Block => With,
        "try" ":" body:Block finally:finally => TryFinally,
        "try" ":" body:Block handlers:Handler+ otherwise:otherwise? finally:finally? => Try,
        "try" ":" body:Block handlers:GroupHandler+ otherwise:otherwise? finally:finally? => TryGroup,
        "match" subject:Subject ":" NEWLINE INDENT cases:Case+ DEDENT => Match,
        decorators:("@" value:Named NEWLINE)+ definition:Definition => Decorated,
        definition:Definition => definition,
        /// One that is missing, or that recovery has left out.
        at:@ ! => Invalid,
    }

    rule Line: Statement {
        only:Simple ";"? NEWLINE => only,
        /// Statements between semicolons.
        all:chain<Simple, ";"> ";"? NEWLINE => Several,
    }

    rule Simple: Statement {
        value:Assigned => Expr,
        targets:(Targets "=")+ value:Assigned => Assign,
        target:boxed<Single>
        operator:("+=" | "-=" | "*=" | "@=" | "/=" | "//=" | "%=" | "**=" | "&=" | "|=" | "^=" | "<<=" | ">>=")
        value:Assigned => Augment,
        target:boxed<Single> ":" annotation:Expr value:("=" Assigned)? => Annotate,
        "type" name:name generics:generics "=" value:Expr => Alias,
        "del" targets:Deleted ++ "," ","? => Delete,
        "pass" => Pass,
        "break" => Break,
        "continue" => Continue,
        "return" value:Values? => Return,
        "raise" => Reraise,
        "raise" exception:Expr cause:("from" Expr)? => Raise,
        "assert" test:Expr message:("," Expr)? => Assert,
        "global" names:name ++ "," => Global,
        "nonlocal" names:name ++ "," => Nonlocal,
        "import" modules:ImportedModule ++ "," => Import,
        "from" module:Module "import" names:ImportedName ++ "," => ImportFrom,
        "from" module:Module "import" "(" names:ImportedName ++ "," ","? ")" => ImportFrom,
        "from" module:Module "import" "*" => ImportAll,
    }

    /// What follows the colon of a compound statement.
    rule Block {
        NEWLINE INDENT body:Statement+ DEDENT => Indented,
        line:Line => Inline,
    }

    rule Branch { test:Named ":" body:Block }
    rule otherwise -> Block { "else" ":" body:Block => body }
    rule finally -> Block { "finally" ":" body:Block => body }

    rule with_items -> Vec<WithItem> {
        all:WithItem ++ "," => all,
        // `with (a, b):` has two items, not one tuple.
        #[prefer]
        "(" all:WithItem ++ "," ","? ")" => all,
    }
    rule WithItem { value:Expr target:("as" StarTarget)? }

    rule Handler { "except" caught:Caught? ":" body:Block }
    rule GroupHandler { "except" "*" caught:Caught ":" body:Block }
    rule Caught { class:Expr name:("as" name)? }

    rule ImportedModule { path:name ++ "." alias:("as" name)? }
    rule ImportedName { name:name alias:("as" name)? }
    rule Module {
        path:name ++ "." => Absolute,
        dots:("." | "...")+ path:name ** "." => Relative,
    }

    // Definitions

    rule Definition: Statement {
        is_async:"async"? "def" name:name generics:generics
        "(" parameters:parameters<annotation, star_annotation> ")" returns:("->" boxed<Expr>)? ":" body:Block => Function,
        "class" name:name generics:generics bases:arguments? ":" body:Block => Class,
    }

    rule generics -> Vec<Generic> { () => Vec::new(), "[" all:Generic ++ "," ","? "]" => all }

    /// A type parameter.
    rule Generic {
        name:name bound:(":" Expr)? => Type,
        "*" name:name => Types,
        "**" name:name => Parameters,
    }

    rule annotation -> Option<Expr> { value:(":" Expr)? => value }
    rule star_annotation -> Option<Expr> { value:(":" Value)? => value }
    rule nothing -> Option<Expr> { () => None }

    /// A parameter, or a mark between parameters.
    rule Parameter { "/" => Slash }
    rule Required<A>: Parameter { name:name annotation:A => Required }
    rule Optional<A>: Parameter { name:name annotation:A "=" default:Expr => Optional }
    rule Star: Parameter { "*" => Star }
    rule Args<A>: Parameter { "*" name:name annotation:A => Args }
    rule Kwargs<A>: Parameter { "**" name:name annotation:A => Kwargs }

    /// As in `a, /, b=1, *c, d, **e`. `A` is the annotation of a parameter, and `S` that of `*c`.
    rule parameters<A, S> -> Vec<Parameter> {
        all:positional<A, nothing> => all,
        all:leading<A> => all,
        all:leading<A> last:Kwargs<A> ","? => push(all, last),
        all:keyword_only<A, S> ","? => all,
        all:keyword_only<A, S> "," last:Kwargs<A> ","? => push(all, last),
    }
    rule leading<A> -> Vec<Parameter> { () => Vec::new(), all:positional<A, ","> => all }

    /// Once one of these has a default, all that follow have.
    rule positional<A, End> -> Vec<Parameter> {
        all:Required<A> ++ "," End => all,
        all:then<Required<A>, Optional<A>> End => all,
        all:required_after_slash<A> End => all,
        all:optional_after_slash<A> End => all,
    }
    rule required_after_slash<A> -> Vec<Parameter> {
        all:Required<A> ++ "," "," slash:Parameter => push(all, slash),
        all:required_after_slash<A> "," next:Required<A> => push(all, next),
    }
    rule optional_after_slash<A> -> Vec<Parameter> {
        all:then<Required<A>, Optional<A>> "," slash:Parameter => push(all, slash),
        all:required_after_slash<A> "," next:Optional<A> => push(all, next),
        all:optional_after_slash<A> "," next:Optional<A> => push(all, next),
    }

    rule keyword_only<A, S> -> Vec<Parameter> {
        all:leading<A> args:Args<S> => push(all, args),
        all:leading<A> star:Star "," next:(Required<A> | Optional<A>) => push(push(all, star), next),
        all:keyword_only<A, S> "," next:(Required<A> | Optional<A>) => push(all, next),
    }

    // Targets

    /// What is assigned to, or deleted.
    #[name("a target")]
    rule Target {
        place:Place => place,
        "(" inner:Target ")" => inner,
        "(" items:parenthesised<StarTarget> ")" => Tuple,
        "[" items:list<StarTarget> "]" => List,
    }
    rule parenthesised<X> -> Vec<X> { () => Vec::new(), all:tuple<X> => all }

    rule Place: Target {
        name:name => Name,
        object:Primary "." name:name => Attribute,
        object:Primary "[" index:Index "]" => Subscript,
    }

    rule StarTarget: Target { target:Target => target, "*" target:Target => Starred }

    #[name("a target")]
    rule Targets: Target { only:StarTarget => only, items:tuple<StarTarget> => Tuple }

    rule Single: Target {
        place:Place => place,
        /// Kept, since `(a): int` does not record the annotation as `a: int` does.
        "(" inner:Single ")" => Parenthesised,
    }

    #[name("a target")]
    rule Deleted: Target {
        place:Place => place,
        "(" inner:Deleted ")" => inner,
        "(" items:parenthesised<Deleted> ")" => Tuple,
        "[" items:list<Deleted> "]" => List,
    }

    // Expressions

    /// An expression. Literals and operators are kept as they are written.
    #[name("an expression")]
    rule Expr {
        then:Disjunction "if" test:Disjunction "else" otherwise:Expr => Conditional,
        "lambda" parameters:parameters<nothing, nothing> ":" body:Expr => Lambda,
        value:Disjunction => value,
    }

    #[name("an expression")]
    rule Named: Expr { name:name ":=" value:Expr => Named, value:Expr => value }
    rule Starred: Expr { "*" value:Operation => Starred }
    #[name("an expression")]
    rule Value: Expr { value:Expr => value, starred:Starred => starred }
    #[name("an expression")]
    rule Element: Expr { value:Named => value, starred:Starred => starred }
    rule Values: Expr { only:Value => only, items:tuple<Value> => Tuple }
    rule Subject: Expr { only:Named => only, items:tuple<Element> => Tuple }
    #[name("an expression")]
    rule Assigned: Expr { values:Values => values, value:Yield => value }
    rule Yield: Expr { "yield" value:Values? => Yield, "yield" "from" value:Expr => YieldFrom }

    #[name("an expression")]
    rule Disjunction: Expr { operands:chain<Conjunction, "or"> => Or, value:Conjunction => value }
    #[name("an expression")]
    rule Conjunction: Expr { operands:chain<Inversion, "and"> => And, value:Inversion => value }
    #[name("an expression")]
    rule Inversion: Expr {
        "not" operand:Inversion => Not,
        first:Operation rest:(Comparator Operation)+ => Compare,
        value:Operation => value,
    }

    rule Comparator {
        "==" => Equal, "!=" => NotEqual, "<" => Less, "<=" => AtMost, ">" => Greater, ">=" => AtLeast,
        "in" => In, "not" "in" => NotIn, "is" => Is, "is" "not" => IsNot,
    }

    #[name("an expression")]
    rule Operation: Expr {
        left:Operation
        operator:("|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*" | "/" | "//" | "%" | "@" | "**")
        right:Operation => Binary,
        #[prec(UNARY)]
        operator:("+" | "-" | "~") operand:Operation => Unary,
        "await" operand:Primary => Await,
        value:Primary => value,
    }

    #[name("an expression")]
    rule Primary: Expr {
        object:Primary "." name:name => Attribute,
        object:Primary "[" index:Index "]" => Subscript,
        callee:Primary arguments:(arguments | sole_generator) => Call,
        name:name => Name,
        text:(NUMBER | IMAGINARY) => Number,
        literal:Literal => literal,
        "..." => Ellipsis,
        /// One that is missing, or that recovery has left out.
        at:@ ! => Invalid,
        "(" inner:(Named | Yield) ")" => inner,
        "(" items:parenthesised<Element> ")" => Tuple,
        "[" items:list<Element> "]" => List,
        "{" items:Element ++ "," ","? "}" => Set,
        "{" entries:list<Entry> "}" => Dict,
        generator:Generator => generator,
        "[" element:Named clauses:Clause+ "]" => ListComprehension,
        "{" element:Named clauses:Clause+ "}" => SetComprehension,
        "{" key:Expr ":" value:Expr clauses:Clause+ "}" => DictComprehension,
    }

    rule Generator: Expr { "(" element:Named clauses:Clause+ ")" => Generator }
    rule Clause { is_async:"async"? "for" target:Targets "in" values:Disjunction tests:("if" Disjunction)* }
    rule Entry { key:Expr ":" value:Expr => Pair, "**" value:Operation => Unpack }

    #[name("an expression")]
    rule Index: Expr { only:Slice => only, items:tuple<Slice> => Tuple }
    rule Slice: Expr {
        lower:Expr? ":" upper:Expr? ":"? => Slice,
        lower:Expr? ":" upper:Expr? ":" step:Expr => Stride,
        "*" value:Expr => Starred,
        value:Named => value,
    }

    /// An argument of a call, or a base of a class.
    #[name("an expression")]
    rule Argument { value:Named => Positional, spread:Spread => spread }
    rule Spread: Argument { "*" value:Expr => Spread }
    rule Keyword: Argument { name:name "=" value:Expr => Keyword }
    rule Unpack: Argument { "**" value:Expr => Unpack }

    rule sole_generator -> Vec<Argument> { value:Generator => vec![Argument::Positional { value }] }
    rule arguments -> Vec<Argument> {
        "(" all:list<Argument> ")" => all,
        "(" all:after_keyword ","? ")" => all,
        "(" all:after_unpack ","? ")" => all,
    }
    /// No positional argument follows a keyword.
    rule after_keyword -> Vec<Argument> {
        all:up_to<Argument, Keyword> => all,
        all:after_keyword "," next:(Keyword | Spread) => push(all, next),
    }
    /// No `*a` follows a `**b`.
    rule after_unpack -> Vec<Argument> {
        all:up_to<Argument, Unpack> => all,
        all:after_keyword "," next:Unpack => push(all, next),
        all:after_unpack "," next:(Keyword | Unpack) => push(all, next),
    }

    // Strings

    rule Literal: Expr {
        "None" => None,
        "True" => True,
        "False" => False,
        only:(Text | Bytes) => only,
        /// Strings side by side.
        first:Text rest:Text+ => Joined,
        first:Bytes rest:Bytes+ => Joined,
    }
    rule Bytes: Expr { text:BYTES => Bytes }

    // The quotes decide what is text in an f-string, and the prefix decides what is an escape.
    #[name("a string")]
    rule Text: Expr {
        text:STRING => String,
        string:Formatted<F1, "'", TEXT1, ESCAPE> => string,
        string:Formatted<F2, "\"", TEXT2, ESCAPE> => string,
        string:Formatted<F3, "'''", TEXT3, ESCAPE> => string,
        string:Formatted<F6, "\"\"\"", TEXT6, ESCAPE> => string,
        string:Formatted<RAW_F1, "'", TEXT1, RAW_ESCAPE> => string,
        string:Formatted<RAW_F2, "\"", TEXT2, RAW_ESCAPE> => string,
        string:Formatted<RAW_F3, "'''", TEXT3, RAW_ESCAPE> => string,
        string:Formatted<RAW_F6, "\"\"\"", TEXT6, RAW_ESCAPE> => string,
    }

    #[name("an f-string")] token F1 = "(?i)f'";
    #[name("an f-string")] token F2 = "(?i)f\"";
    #[name("an f-string")] token F3 = "(?i)f'''";
    #[name("an f-string")] token F6 = "(?i)f\"\"\"";
    #[name("an f-string")] token RAW_F1 = "(?i)(rf|fr)'";
    #[name("an f-string")] token RAW_F2 = "(?i)(rf|fr)\"";
    #[name("an f-string")] token RAW_F3 = "(?i)(rf|fr)'''";
    #[name("an f-string")] token RAW_F6 = "(?i)(rf|fr)\"\"\"";
    #[name("text")] token TEXT1 = r"[^{}\\'\r\n]+";
    #[name("text")] token TEXT2 = r#"[^{}\\"\r\n]+"#;
    #[name("text")] token TEXT3 = r"[^{}\\']+|'";
    #[name("text")] token TEXT6 = r#"[^{}\\"]+|""#;
    // A backslash does not escape a brace.
    #[name("text")] token RAW_ESCAPE = r"\\([^{}]|\r\n)?";
    #[name("text")] token ESCAPE -> &'input str = text:r"\\([^{}]|\r\n|[xuU][[:xdigit:]]*|N\{[- [:alnum:]]*\})?"
        => check_escapes(text)?;
    #[name("a conversion")] token CONVERSION = "![rsa]";
    // `:=` is here since `{a:=9}` has the format `=9`.
    contextual TEXT1 TEXT2 TEXT3 TEXT6 ESCAPE RAW_ESCAPE "'" "\"" "'''" "\"\"\"" "{{" "}}" ":=";

    #[tight]
    rule Formatted<Opening, Closing, T, E>: Expr {
        opening:Opening pieces:(Inner<T, E> | Piece)* Closing => Formatted,
    }

    /// A piece of an f-string.
    rule Piece { text:("{{" | "}}") => Text }
    rule Inner<T, E>: Piece {
        text:(T | E) => Text,
        "{" value:Assigned conversion:CONVERSION? format:format<T, E> => Field,
        /// `{a = }`, which also shows its own text.
        at:@ "{" value:Assigned "=" conversion:CONVERSION? format:format<T, E> => Shown,
    }

    #[tight]
    rule format<T, E> -> Option<Vec<Piece>> {
        "}" => None,
        ":" pieces:Inner<T, E>* "}" => Some(pieces),
    }

    // Patterns

    rule Case { "case" pattern:Patterns guard:("if" Named)? ":" body:Block }

    #[name("a pattern")]
    rule Patterns: Pattern { only:Pattern => only, items:tuple<StarPattern> => Sequence }
    #[name("a pattern")]
    rule StarPattern: Pattern { pattern:Pattern => pattern, "*" name:name => Star }

    /// What a `case` matches.
    #[name("a pattern")]
    rule Pattern { pattern:Choice => pattern, pattern:Choice "as" name:capture => As }
    rule Choice: Pattern { only:Closed => only, choices:chain<Closed, "|"> => Or }

    #[name("a pattern")]
    rule Closed: Pattern {
        "_" => Wildcard,
        name:capture => Capture,
        value:Constant => Value,
        "(" inner:Pattern ")" => inner,
        "(" items:parenthesised<StarPattern> ")" => Sequence,
        "[" items:list<StarPattern> "]" => Sequence,
        "{" entries:list<PatternEntry> "}" => Mapping,
        "{" entries:up_to<PatternEntry, PatternRest> ","? "}" => Mapping,
        class:Path "(" arguments:list<PatternArgument> ")" => Class,
        class:Path "(" arguments:then<PatternArgument, PatternKeyword> ","? ")" => Class,
    }

    #[name("a name")]
    rule capture -> &str { text:(NAME | "match" | "case" | "type") => text }

    rule PatternEntry { key:Constant ":" pattern:Pattern => Pair }
    rule PatternRest: PatternEntry { "**" name:capture => Rest }
    rule PatternArgument { pattern:Pattern => Positional }
    rule PatternKeyword: PatternArgument { name:name "=" pattern:Pattern => Keyword }

    rule Constant: Expr {
        value:(Literal | Dotted | Signed<Real> | Signed<Imaginary>) => value,
        left:Signed<Real> operator:("+" | "-") right:Imaginary => Binary,
    }
    rule Signed<N>: Expr { number:N => number, operator:"-" operand:N => Unary }
    rule Real: Expr { text:NUMBER => Number }
    rule Imaginary: Expr { text:IMAGINARY => Number }
    rule Path: Expr { name:name => Name, dotted:Dotted => dotted }
    rule Dotted: Expr { object:Path "." name:name => Attribute }

    expect with_items[ "(" WithItem[ NAME ] ")" ];
}

#[cfg(test)]
mod tests;
