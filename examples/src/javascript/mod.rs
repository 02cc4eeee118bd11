//! ECMAScript 2025 in strict mode with explicit semicolons, after the "Grammar Summary" in its
//! standard, with a derived tree in an arena.
//!
//! `(a, [b, c = 1 + 2])` is a list of parameters if `=>` follows and an expression if not, and
//! `[a, x[i]]` is a pattern if `=` follows. The answer may be any number of tokens and brackets away,
//! so the standard parses a *cover grammar* and converts the tree afterwards. Here patterns and
//! expressions are each written as they are.
//!
//! ```
//! use srparse_examples::javascript::{Bump, Expr, parse_expr, parse_program};
//!
//! let arena = &Bump::new();
//! assert!(matches!(parse_expr("([a, {b}], c = 1 + 2)", arena), Ok(Expr::Group { .. })));
//! assert!(matches!(parse_expr("([a, {b}], c = 1 + 2) => a", arena), Ok(Expr::Arrow { .. })));
//! assert!(parse_expr("([a, {b}], 1) => a", arena).is_err());
//!
//! let program = parse_program("[x[i] = a / b / c] = /b/.exec(`${a}`);", arena).unwrap();
//! assert_eq!(program.to_string(), "([x[i] = ((a / b) / c)] = /b/.exec(`${a}`));\n");
//! ```
//!
//! As in a module, `await` is never a name. No semicolon is inserted: a program that needs one is
//! refused. So is `a?.5*b:c`, which needs a space after the `?`, though `a?.5:c` does not. These
//! mistakes are left to a compiler:
//!
//! - the standard's *early errors*, such as a name declared twice or a malformed regular expression;
//! - `yield`, `await` or `return` outside a function that may have it;
//! - a line break after `throw`, or before `=>` or a postfix `++` or `--`;
//! - a digit after the escape `\0`, and a keyword that touches a number;
//! - an expression statement that begins with `async function`.

mod print;

pub use bumpalo::Bump;
pub use syntax::*;

fn push<T>(mut all: Vec<T>, last: T, arena: &Bump) -> &[T] {
    all.push(last);
    arena.alloc_slice_fill_iter(all)
}

srparse::grammar! {
    mod syntax;
    context arena: &Bump;
    arena arena;

    skip r"[\t\n\v\f\r\p{Zs}\u2028\u2029\uFEFF]+" | r"//[^\n\r\u2028\u2029]*" | r"/\*([^*]|\*+[^*/])*\*+/";

    #[name("a name")]
    token NAME = r"(?x) ([\p{ID_Start}$_] | \\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\}))
        ([\p{ID_Continue}$\u200C\u200D] | \\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\}))*";
    #[name("a private name")]
    token PRIVATE = r"(?x) \# ([\p{ID_Start}$_] | \\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\}))
        ([\p{ID_Continue}$\u200C\u200D] | \\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\}))*";
    #[name("a number")]
    token NUMBER = r"((0|[1-9](_?[0-9])*)(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?"
        | r"(0|[1-9](_?[0-9])*)n"
        | r"0([xX][[:xdigit:]](_?[[:xdigit:]])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?";
    // `a?.5:b` has no `?.`.
    #[name("\"?\"")]
    token QUESTION_FRACTION -> &'input str = text:r"\?\.[0-9](_?[0-9])*([eE][+-]?[0-9](_?[0-9])*)?" => &text[1..];
    #[name("a string")]
    token STRING = r#""([^"\\\n\r]|\\([^1-9xu]|\r\n|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|u\{[[:xdigit:]]+\}))*""#
        | r"'([^'\\\n\r]|\\([^1-9xu]|\r\n|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|u\{[[:xdigit:]]+\}))*'";
    #[name("a regular expression")]
    token REGEX = r"(?xR) / ([^*/\\\[\n\r] | \\. | \[([^\]\\\n\r]|\\.)*\])
        ([^/\\\[\n\r] | \\. | \[([^\]\\\n\r]|\\.)*\])* / [[:word:]]*";
    #[name("text")]
    token CHARACTERS = r"([^`\\$]|\\(?s:.))+|\$";
    #[name("a `#!` line")]
    token HASHBANG = r"#![^\n\r\u2028\u2029]*";
    // The standard's [no LineTerminator here]: where the parser can take a line break, it is not skipped.
    #[name("a line break")]
    #[priority(1)]
    token BREAK = r"[\s\uFEFF]*[\n\r\u2028\u2029][\s\uFEFF]*"
        | r"/\*([^*]|\*+[^*/])*\**[\n\r\u2028\u2029]([^*]|\*+[^*/])*\*+/";

    // A `/` begins a regular expression only where an operand can stand.
    contextual REGEX CHARACTERS "${" BREAK "as" "from" "meta" "of" "target";

    precedence {
        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left "==" "!=" "===" "!==";
        left "<" ">" "<=" ">=" "instanceof" "in";
        left "<<" ">>" ">>>";
        left "+" "-";
        left "*" "/" "%";
        right "**";
        unstated THEN;
        unstated "else";
    }

    /// The name of a variable.
    #[name("a name")]
    rule name -> &str { text:NAME => text, text:("get" | "set") => text, text:"async" BREAK? => text }

    /// The name of a property, which may be a reserved word.
    #[name("a name")]
    rule word -> &str {
        text:name => text,
        text:(
            "await" | "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default"
            | "delete" | "do" | "else" | "enum" | "export" | "extends" | "false" | "finally" | "for"
            | "function" | "if" | "implements" | "import" | "in" | "instanceof" | "interface" | "let" | "new"
            | "null" | "package" | "private" | "protected" | "public" | "return" | "static" | "super"
            | "switch" | "this" | "throw" | "true" | "try" | "typeof" | "var" | "void" | "while" | "with"
            | "yield"
        ) => text,
    }

    /// Items between commas, and perhaps a last comma.
    rule list<X> -> &[X] { () => &[], all:X ++ "," ","? => all }

    /// The same, or with `Rest` at the end.
    rule list_with<X, Rest> -> &[X] {
        all:list<X> => all,
        rest:Rest => arena.alloc([rest]),
        all:X ++ "," "," rest:Rest => push(all, rest, arena),
    }

    /// The items of an array, which may have holes. A last comma makes none.
    rule holed<X> -> &[Option<X>] { all:cells<X> => if let [before @ .., None] = all { before } else { all } }
    rule cells<X> -> &[Option<X>] { all:X? ++ "," => all }

    rule holed_with<X, Rest> -> &[Option<X>] {
        rest:Rest => arena.alloc([Some(rest)]),
        all:X? ++ "," "," rest:Rest => push(all, Some(rest), arena),
    }

    /// Keeps a large and rare phrase from making every value of an enum large.
    rule boxed<X> -> &X { value:X => arena.alloc(value) }
    rule some<X> -> Option<X> { value:X => Some(value) }

    // Modules

    /// A whole file: a script or a module.
    pub rule Program { HASHBANG? body:Item* }

    #[name("a statement")]
    rule Item: Statement {
        statement:Statement => statement,
        "import" module:Module ";" => Load,
        "import" names:Imports "from" module:Module ";" => Import,
        "export" "*" alias:("as" exported)? "from" module:Module ";" => ExportAll,
        "export" "{" names:list<Export> "}" module:("from" Module)? ";" => ExportNames,
        "export" declaration:(Var | Declaration) => Export,
        "export" "default" declaration:DefaultDeclaration => ExportDefault,
        "export" "default" not_declaration value:Value ";" => ExportValue,
    }

    rule Module { path:STRING attributes:("with" "{" list<Attribute> "}")? }
    rule Attribute { key:exported ":" value:STRING }
    rule exported -> &str { text:(word | STRING) => text }
    rule Export { name:exported alias:("as" exported)? }
    rule Import { name:name => Same, name:exported "as" alias:name => Renamed }
    rule Imports {
        default:name => Default,
        default:(name ",")? "*" "as" alias:name => All,
        default:(name ",")? "{" names:list<Import> "}" => Named,
    }

    // Statements

    /// A statement or a declaration.
    #[name("a statement")]
    rule Statement { plain:Plain => plain, declaration:Declaration => declaration }

    #[name("a statement")]
    rule Plain: Statement {
        body:block => Block,
        var:Var => var,
        ";" => Empty,
        at_start value:Expr ";" => Expr,
        at_start label:name ":" body:Plain => Labelled,
        #[prec(THEN)]
        "if" "(" test:Expr ")" then:Plain otherwise:("else" Plain)? => If,
        "do" body:Plain "while" "(" test:Expr ")" ";" => DoWhile,
        "while" "(" test:Expr ")" body:Plain => While,
        "for" head:boxed<ForHead> body:Plain => For,
        "continue" label:same_line<name> ";" => Continue,
        "break" label:same_line<name> ";" => Break,
        "return" value:same_line<Expr> ";" => Return,
        "throw" value:Expr ";" => Throw,
        "switch" "(" value:Expr ")" "{" cases:Case* "}" => Switch,
        "try" body:block catch:boxed<Catch> finally:("finally" block)? => Try,
        "try" body:block "finally" finally:block => TryFinally,
        "debugger" ";" => Debugger,
    }

    // The standard's [lookahead ∉ { .. }].
    rule at_start -> () { #[not_before("{", "function", "class")] () }
    rule not_declaration -> () { #[not_before("function", "class")] () }
    rule not_block -> () { #[not_before("{")] () }

    rule same_line<X> -> Option<X> { BREAK? => None, value:X => Some(value) }
    rule block -> &[Statement] { "{" body:Statement* "}" => body }
    rule Case { "case" test:Expr ":" body:Statement* => Case, "default" ":" body:Statement* => Default }
    rule Catch { "catch" parameter:("(" Binding ")")? body:block }

    rule ForHead {
        "(" start:ForStart? ";" test:Expr? ";" step:Expr? ")" => Steps,
        "(" each:ForEach "in" object:Expr ")" => In,
        "(" each:ForEach "of" values:Value ")" => Of,
        "await" "(" each:ForEach "of" values:Value ")" => AwaitOf,
    }
    rule ForStart {
        value:Sequence<"instanceof"> => Expr,
        kind:("var" | "let" | "const") declarators:Declaring<"instanceof"> ++ "," => Declare,
    }
    rule ForEach {
        target:Target => Assign,
        kind:("var" | "let" | "const") binding:Binding => Declare,
    }

    // Declarations

    rule Var: Statement { kind:"var" declarators:Declarator ++ "," ";" => Declare }
    rule Declaration: Statement {
        kind:("let" | "const") declarators:Declarator ++ "," ";" => Declare,
        function:Function => Function,
        // One token does not tell this from an expression, as in `async function f() {} (a);`.
        #[prefer]
        at_start "async" function:Function => AsyncFunction,
        class:boxed<Class> => Class,
    }
    rule DefaultDeclaration: Statement {
        function:any_function => Function,
        #[prefer]
        not_declaration "async" function:any_function => AsyncFunction,
        class:boxed<any_class> => Class,
    }

    /// One of the variables of a declaration.
    rule Declarator { one:Declaring<("instanceof" | "in")> => one }
    rule Declaring<In>: Declarator {
        name:name => Bare,
        binding:Binding "=" value:Assignment<In> => Initialised,
    }

    rule Function { "function" is_generator:"*"? name:some<name> parameters:parameters body:block }
    rule any_function -> Function {
        named:Function => named,
        "function" star:"*"? parameters:parameters body:block =>
            Function { is_generator: star.is_some(), name: None, parameters, body },
    }
    rule parameters -> &[Pattern] { "(" all:list_with<Defaulted<Binding>, Rest<Binding>> ")" => all }

    rule Class { "class" name:some<name> base:("extends" LeftHand)? members:members }
    rule any_class -> Class {
        named:Class => named,
        "class" base:("extends" LeftHand)? members:members => Class { name: None, base, members },
    }

    rule members -> &[Member] { "{" all:Member* "}" => all }
    /// A member of a class.
    rule Member {
        member:OwnMember => member,
        "static" member:OwnMember => Static,
        "static" body:block => StaticBlock,
        ";" => Empty,
    }
    rule OwnMember: Member {
        method:Method => Method,
        key:MemberKey value:("=" Value)? ";" => Field,
    }

    /// A method of a class or an object.
    rule Method {
        key:MemberKey parameters:parameters body:block => Plain,
        "*" key:MemberKey parameters:parameters body:block => Generator,
        "async" is_generator:"*"? key:MemberKey parameters:parameters body:block => Async,
        "get" key:MemberKey "(" ")" body:block => Getter,
        "set" key:MemberKey "(" parameter:boxed<Defaulted<Binding>> ","? ")" body:block => Setter,
    }

    /// The name of a property where it is defined.
    #[name("a name")]
    rule Key { text:word => Name, text:(STRING | NUMBER) => Literal, "[" value:boxed<Value> "]" => Computed }
    #[name("a name")]
    rule MemberKey: Key { key:Key => key, text:PRIVATE => Name }

    // Patterns

    /// What takes a value apart. In a declaration or a parameter it binds names; in an assignment
    /// it may also hold properties.
    rule Pattern { name:name => Name }

    #[name("a pattern")]
    rule Binding: Pattern { name:Pattern => name, parts:Parts<Binding, Pattern> => parts }
    #[name("a target")]
    rule Target: Pattern { place:Place => place, parts:Parts<Target, Place> => parts }

    #[name("a target")]
    rule Place: Pattern {
        name:Pattern => name,
        place:Slot<Operand> => place,
        place:Slot<Call> => place,
        place:Slot<Super> => place,
        "(" inner:Place ")" => inner,
    }
    rule Slot<Object>: Pattern {
        object:Object "." name:property => Member,
        object:Object "[" key:boxed<Expr> "]" => Index,
    }

    rule Parts<P, Simple>: Pattern {
        "[" items:holed<Defaulted<P>> "]" => Array,
        "[" items:holed_with<Defaulted<P>, Rest<P>> "]" => Array,
        "{" fields:list_with<Extracted<P>, Remaining<Simple>> "}" => Object,
    }
    rule Defaulted<P>: Pattern { pattern:P => pattern, pattern:P "=" default:Value => Default }
    rule Rest<P>: Pattern { "..." pattern:P => Rest }

    /// A field of an object pattern.
    rule Field { name:name default:("=" Value)? => Shorthand }
    rule Extracted<P>: Field { field:Field => field, key:Key ":" pattern:Defaulted<P> => Keyed }
    rule Remaining<P>: Field { "..." pattern:P => Rest }

    // Expressions. `In` is the operators that are words: in the head of a `for`, `in` is not among them.

    /// An expression. Literals and operators are kept as they are written.
    #[name("an expression")]
    pub rule Expr { value:Sequence<("instanceof" | "in")> => value }
    #[name("an expression")]
    rule Value: Expr { value:Assignment<("instanceof" | "in")> => value }

    rule Sequence<In>: Expr {
        only:Assignment<In> => only,
        first:Assignment<In> "," rest:Assignment<In> ++ "," => Sequence,
    }

    #[name("an expression")]
    rule Assignment<In>: Expr {
        target:Target operator:"=" value:Assignment<In> => Assign,
        target:Place
        operator:(
            "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "<<=" | ">>=" | ">>>=" | "&=" | "|=" | "^="
            | "&&=" | "||=" | "??="
        )
        value:Assignment<In> => Assign,
        parameters:arrow_parameters "=>" body:boxed<ArrowBody<In>> => Arrow,
        "async" parameters:arrow_parameters "=>" body:boxed<ArrowBody<In>> => AsyncArrow,
        "yield" BREAK? => YieldNothing,
        "yield" is_each:"*"? value:Assignment<In> => Yield,
        test:ShortCircuit<In> "?" then:Value ":" otherwise:Assignment<In> => Conditional,
        test:ShortCircuit<In> then:Fraction ":" otherwise:Assignment<In> => Conditional,
        value:ShortCircuit<In> => value,
    }
    rule Fraction: Expr { text:QUESTION_FRACTION => Number }

    rule arrow_parameters -> &[Pattern] { only:Pattern => arena.alloc([only]), all:parameters => all }
    /// What follows an arrow.
    rule Body { body:block => Block }
    rule ArrowBody<In>: Body { body:Body => body, not_block value:Assignment<In> => Expr }

    // `??` does not mix with `||` and `&&`.
    rule ShortCircuit<In>: Expr { value:Logical<In> => value, value:Coalescing<In> => value }
    rule Coalescing<In>: Expr {
        left:Binary<In> operator:"??" right:Binary<In> => Binary,
        left:Coalescing<In> operator:"??" right:Binary<In> => Binary,
    }
    #[name("an expression")]
    rule Logical<In>: Expr {
        left:Logical<In> operator:("||" | "&&") right:Logical<In> => Binary,
        value:Binary<In> => value,
    }

    #[name("an expression")]
    rule Binary<In>: Expr {
        left:Binary<In>
        operator:(
            "|" | "^" | "&" | "==" | "!=" | "===" | "!==" | "<" | ">" | "<=" | ">=" | In
            | "<<" | ">>" | ">>>" | "+" | "-" | "*" | "/" | "%"
        )
        right:Binary<In> => Binary,
        // `-a ** b` is a mistake.
        left:Update operator:"**" right:Binary<In> => Binary,
        name:PRIVATE "in" object:Binary<In> => HasPrivate,
        value:Unary => value,
    }

    #[name("an expression")]
    rule Unary: Expr {
        operator:("delete" | "void" | "typeof" | "await" | "+" | "-" | "~" | "!") operand:Unary => Unary,
        value:Update => value,
    }
    rule Update: Expr {
        operator:("++" | "--") target:Place => Prefix,
        target:Place operator:("++" | "--") => Postfix,
        value:LeftHand => value,
    }

    #[name("an expression")]
    rule LeftHand: Expr { value:Operand => value, value:New => value, value:Call => value, value:Chain => value }
    rule New: Expr { "new" callee:(Operand | New) => BareNew }
    rule Super: Expr { "super" => Super }

    rule Call: Expr {
        callee:Operand arguments:arguments => Call,
        callee:Call arguments:arguments => Call,
        callee:Super arguments:arguments => Call,
        "import" "(" module:Value options:("," Value)? ","? ")" => Import,
        access:Access<Call> => access,
        tag:Call pieces:template => Tagged,
    }

    rule Chain: Expr {
        link:Link<Operand> => link,
        link:Link<Call> => link,
        link:Link<Chain> => link,
        access:Access<Chain> => access,
        callee:Chain arguments:arguments => Call,
    }
    rule Link<Object>: Expr {
        object:Object "?." name:property => OptionalMember,
        object:Object "?." "[" key:Expr "]" => OptionalIndex,
        callee:Object "?." arguments:arguments => OptionalCall,
    }
    rule Access<Object>: Expr {
        object:Object "." name:property => Member,
        object:Object "[" key:boxed<Expr> "]" => Index,
    }
    #[name("a name")]
    rule property -> &str { text:word => text, text:PRIVATE => text }

    #[name("an expression")]
    rule Operand: Expr {
        access:Access<Operand> => access,
        access:Access<Super> => access,
        tag:Operand pieces:template => Tagged,
        "new" callee:Operand arguments:arguments => New,
        "new" "." "target" => NewTarget,
        "import" "." "meta" => ImportMeta,
        name:name => Name,
        "this" => This,
        "null" => Null,
        "true" => True,
        "false" => False,
        text:NUMBER => Number,
        text:STRING => String,
        text:REGEX => Regex,
        pieces:template => Template,
        /// Parentheses are kept, since they end a chain of `?.`.
        "(" inner:Expr ")" => Group,
        "[" items:holed<Element> "]" => Array,
        "{" properties:list<Property> "}" => Object,
        function:boxed<any_function> => Function,
        "async" function:boxed<any_function> => AsyncFunction,
        class:any_class => Class,
    }

    rule arguments -> &[Expr] { "(" all:list<Element> ")" => all }
    #[name("an expression")]
    rule Element: Expr { value:Value => value, "..." value:Value => Spread }

    /// A property of an object.
    rule Property {
        name:name => Shorthand,
        key:Key ":" value:Value => Keyed,
        method:Method => Method,
        "..." value:Value => Spread,
    }

    #[tight]
    rule template -> &[Piece] { "`" pieces:Piece* "`" => pieces }
    /// A piece of a template.
    rule Piece { text:CHARACTERS => Text, "${" value:Expr "}" => Hole }

    expect ArrowBody<("instanceof" | "in")>[ block[ "{" "}" ] ];
    expect Program[ block[ "{" "}" ] Plain[ ";" ] ];
    expect Program[ Item[ "class" NAME "{" "}" ] Plain[ ";" ] ];
    expect Program[ Item[ "export" "default" "class" "{" "}" ] Plain[ ";" ] ];
    expect Program[ HASHBANG Item[ "class" NAME "{" "}" ] Plain[ ";" ] ];
    expect block[ "{" Statement[ "class" NAME "{" "}" ] Plain[ ";" ] "}" ];
    expect Program[ Declaration[ "async" "function" NAME "(" ")" "{" "}" ] Plain[ ";" ] ];
    expect Program[ Item[ "export" "default" DefaultDeclaration[ "async" "function" "(" ")" "{" "}" ] ] Plain[ ";" ] ];
    expect Program[ Item[ "export" "default" "class" "{" "}" ] Plain[ "`" "`" ";" ] ];
}

#[cfg(test)]
mod tests;
