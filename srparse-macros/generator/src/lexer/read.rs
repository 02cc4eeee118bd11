//! Reads one pattern, and refuses what a longest-match lexer cannot honour.

use super::{
    expression::{Builder, Expression, Sets},
    limits::{MAX_FOLDED, MAX_NAMED_CLASSES, MAX_NESTING},
    pattern::{Pattern, Spelling, Unit},
};
use crate::diagnostic::Diagnostic;
use regex_syntax::{
    ast::{self, Ast, ClassSetItem, Flag, FlagsItemKind, GroupKind, Span},
    hir::{self, Hir},
};

/// How many characters of a regex are shown on each side of a fault.
const EXCERPT_MARGIN: usize = 40;

const NO_ASSERTIONS: &str = "a token is matched where the last one ended and is as long as it can \
    be, so leave this out; `\\^` and `\\$` match those characters";
const NO_LAZINESS: &str = "the longest match always wins, so say what may not come before the \
    end: `\"[^\"]*\"` for `\".*?\"`, and `/\\*([^*]|\\*+[^*/])*\\*+/` for `/\\*.*?\\*/`";

/// What is wrong with a regex, and where in it.
struct Fault {
    cause: String,
    span: Span,
    help: Option<&'static str>,
}

pub(super) fn read(
    unit: Unit,
    pattern: &Pattern,
    sets: &mut Sets,
) -> Result<Expression, Diagnostic> {
    let Pattern { name, site, .. } = pattern;
    let error = |message: String| match pattern.plain_text_help() {
        Some(help) if message.contains("\nhelp: ") => {
            Diagnostic::error(*site, message + "\n" + &help)
        }
        Some(help) => Diagnostic::error(*site, message + "\n\n" + &help),
        None => Diagnostic::error(*site, message),
    };
    let mut builder = Builder { unit, sets };
    let expression = match &pattern.spelling {
        Spelling::Literal { bytes, ignore_case } => builder.literal(bytes, *ignore_case),
        Spelling::Regex(regex) => match parse(unit, regex) {
            Ok(hir) => builder.regex(&hir),
            Err(fault) => return Err(error(fault.message(name, regex))),
        },
    };
    let message = match expression {
        Some(expression) if !expression.matches_empty() => return Ok(expression),
        Some(_) => format!(
            "`{name}` matches the empty text\n\n\
             help: make it take at least one character, as with `+` in place of `*`; \
             a rule can make a token optional with `?`"
        ),
        None => format!("`{name}` matches no text at all"),
    };
    Err(error(message))
}

fn parse(unit: Unit, regex: &str) -> Result<Hir, Box<Fault>> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast = parser.parse(regex).map_err(|error| Fault::new(error.kind(), error.span(), None))?;
    ast::visit(&ast, Unsupported::default())?;
    let text = unit == Unit::Char;
    let mut translator = hir::translate::TranslatorBuilder::new().unicode(text).utf8(text).build();
    translator.translate(regex, &ast).map_err(|error| {
        let help = match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed => Some("`(?u:..)` matches characters as UTF-8"),
            hir::ErrorKind::InvalidUtf8 => Some("the input is text, so leave out `(?-u)`"),
            _ => None,
        };
        Fault::new(error.kind(), error.span(), help)
    })
}

/// Finds the first assertion, lazy repetition, or class past a limit.
#[derive(Default)]
struct Unsupported {
    named_classes: usize,
    /// The characters in classes since the first `(?i)`, if there has been one.
    folded: Option<u32>,
}

impl Unsupported {
    /// What a class such as `\p{L}` counts for. Its true size is not known yet.
    const NAMED_WIDTH: u32 = 250_000;

    fn count_folded(&mut self, width: u32, span: &Span) -> Result<(), Box<Fault>> {
        self.folded = self.folded.map(|folded| folded + width);
        if self.folded <= Some(MAX_FOLDED) {
            return Ok(());
        }
        let cause = format!("it ignores the case of more than {MAX_FOLDED} characters");
        Err(Fault::new(cause, span, Some("put `(?i:..)` only around the parts that need it")))
    }

    fn count_class(&mut self, span: &Span) -> Result<(), Box<Fault>> {
        self.named_classes += 1;
        if self.named_classes <= MAX_NAMED_CLASSES {
            return Ok(());
        }
        let cause = format!("it holds more than {MAX_NAMED_CLASSES} named classes");
        Err(Fault::new(cause, span, Some("write a run of them with a count, as in `\\w{8}`")))
    }
}

impl ast::Visitor for Unsupported {
    type Output = ();
    type Err = Box<Fault>;

    fn finish(self) -> Result<(), Box<Fault>> {
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Box<Fault>> {
        match item {
            ClassSetItem::Unicode(_) => {
                self.count_folded(Self::NAMED_WIDTH, item.span())?;
                self.count_class(item.span())
            }
            ClassSetItem::Perl(_) => self.count_class(item.span()),
            ClassSetItem::Range(range) => {
                self.count_folded(u32::from(range.end.c) - u32::from(range.start.c), item.span())
            }
            _ => Ok(()),
        }
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Box<Fault>> {
        let lazy = |span| Err(Fault::new("a repetition cannot be lazy", span, Some(NO_LAZINESS)));
        let flags = match ast {
            Ast::Assertion(assertion) => {
                let cause = "a token cannot hold an anchor or a word boundary";
                return Err(Fault::new(cause, &assertion.span, Some(NO_ASSERTIONS)));
            }
            Ast::Repetition(repetition) if !repetition.greedy => return lazy(&repetition.op.span),
            Ast::ClassUnicode(_) => {
                self.count_folded(Self::NAMED_WIDTH, ast.span())?;
                return self.count_class(ast.span());
            }
            Ast::ClassPerl(_) => return self.count_class(ast.span()),
            Ast::Flags(set) => &set.flags,
            Ast::Group(group) => match &group.kind {
                GroupKind::NonCapturing(flags) => flags,
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        if flags.flag_state(Flag::CaseInsensitive) == Some(true) {
            self.folded.get_or_insert(0);
        }
        let mut enabled = flags.items.iter().take_while(|item| !item.kind.is_negation());
        match enabled.find(|item| item.kind == FlagsItemKind::Flag(Flag::SwapGreed)) {
            Some(item) => lazy(&item.span),
            None => Ok(()),
        }
    }
}

impl Fault {
    fn new(cause: impl ToString, span: &Span, help: Option<&'static str>) -> Box<Self> {
        Box::new(Self { cause: cause.to_string(), span: *span, help })
    }

    /// Nothing inside a string literal can be underlined, so the message draws its own carets.
    fn message(&self, name: &str, regex: &str) -> String {
        let (before, rest) = regex.split_at(self.span.start.offset);
        let (faulty, after) = rest.split_at(self.span.end.offset - self.span.start.offset);
        let before = before.rsplit('\n').next().unwrap_or(before);
        let hidden = before.chars().count().saturating_sub(EXCERPT_MARGIN);
        let before = excerpt(before.chars().skip(hidden));
        let shown = excerpt(faulty.chars());
        let whole = shown.chars().count() >= faulty.chars().count();
        let after = if whole { excerpt(after.chars()) } else { String::new() };
        let indent = " ".repeat(before.chars().count());
        let carets = "^".repeat(shown.chars().count().max(1));
        let help = self.help.map(|help| format!("\n\nhelp: {help}")).unwrap_or_default();
        let cause = &self.cause;
        format!(
            "bad regex in `{name}`: {cause}\n\n  {before}{shown}{after}\n  {indent}{carets}{help}"
        )
    }
}

/// The start of the first line of `text`, with control characters escaped.
fn excerpt(text: impl Iterator<Item = char>) -> String {
    let mut shown = String::new();
    for character in text.take_while(|character| *character != '\n').take(EXCERPT_MARGIN) {
        if character.is_control() {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}
