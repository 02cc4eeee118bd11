//! The items of a grammar, and the short declarations.

use super::{
    advice,
    cursor::Cursor,
    reader::{ITEMS, Parsed, Reader, Reported, at_item},
};
use crate::syntax::{
    ast::Head, attribute::Attribute, fragment::Use, suggest::did_you_mean, tokens::is_word,
    ty::Type,
};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl Reader {
    /// Reads all the items of `cursor`. `external` is whether the grammar has a `type Token`.
    pub(super) fn items(&mut self, cursor: &mut Cursor, external: bool) {
        while !cursor.is_empty() {
            let start = cursor.position;
            if !cursor.eat(";") && self.item(cursor, external).is_err() {
                self.skip_item(cursor, start);
            }
        }
    }

    /// Goes on to where the next item seems to begin, and notes what this one may have declared.
    fn skip_item(&mut self, cursor: &mut Cursor, start: usize) {
        while !cursor.is_empty() && (cursor.position == start || !at_item(cursor)) {
            let last = cursor.at(";") || cursor.at_group(Delimiter::Brace);
            cursor.position += 1;
            if last {
                break;
            }
        }
        let skipped = cursor.passed_since(start);
        self.note_unread(skipped);
        // What follows the `:` of `contxt depth: u8` is declared elsewhere.
        let is_path = skipped.iter().any(|token| is_word(token, "use"));
        let head = skipped.iter().skip_while(|token| !matches!(token, TokenTree::Ident(_)));
        let head = head.take_while(|token| is_path || !matches!(token, TokenTree::Punct(_)));
        let words = head.filter(|token| matches!(token, TokenTree::Ident(_)));
        let words: Vec<_> = words.map(|word| word.to_string().replacen("r#", "", 1)).collect();
        let keyword = words.iter().find(|word| *word != "pub");
        if keyword.is_some_and(|word| word == "use" || !ITEMS.contains(&word.as_str())) {
            self.file.unread_rust.extend(words);
        }
    }

    fn item(&mut self, cursor: &mut Cursor, external: bool) -> Parsed<()> {
        let attributes = self.attributes(cursor)?;
        let start = cursor.position;
        let restricted = cursor.eat_word("pub") && cursor.group(Delimiter::Parenthesis).is_some();
        let visibility: TokenStream = cursor.passed_since(start).iter().cloned().collect();
        let visibility_spans = cursor.since(start);
        let Some(word) = cursor.word(0).filter(|word| ITEMS.contains(&word.as_str())) else {
            return Err(self.unknown_item(cursor));
        };
        let keyword = self.name(cursor, "an item")?;
        match word.as_str() {
            "mod" => return self.module(cursor, attributes, visibility),
            "rule" if restricted => {
                let message = "a rule is `pub` or private\n\nhelp: restrict the module instead";
                self.report(visibility_spans, message);
            }
            "rule" => {}
            _ if visibility.is_empty() => {}
            _ => _ = self.report(visibility_spans, "only `mod` and `rule` can be `pub`"),
        }
        match word.as_str() {
            "rule" => return self.rule(cursor, attributes, !visibility.is_empty()),
            "token" => return self.token(cursor, attributes, external),
            "skip" if external => {
                let message = "`skip` needs the generated lexer, and `type Token` replaces that";
                return Err(self.report_at(keyword.site, message));
            }
            "literals" if !external => {
                let message =
                    "`literals` is for a `type Token`: the generated lexer knows its literals";
                return Err(self.report_at(keyword.site, message));
            }
            "skip" => return self.skip(cursor, attributes),
            _ => self.only_docs(attributes, &format!("`{word}`")),
        }
        match word.as_str() {
            "precedence" => return self.precedence(cursor),
            "layout" => {
                if external {
                    self.report_at(
                        keyword.site,
                        "`layout` needs the generated lexer, and `type Token` replaces that",
                    );
                }
                return self.layout(cursor, keyword.site);
            }
            "literals" => self.literals(cursor)?,
            "expect" => self.expect_item(cursor)?,
            "recover" => self.file.recover = Some(keyword.site),
            "use" => self.use_item(cursor)?,
            "type" => self.type_item(cursor)?,
            "context" => self.context(cursor)?,
            "arena" => {
                let name = self.name(cursor, "the name of a context")?;
                if self.file.arena.get_or_insert_with(|| name.clone()).text != name.text {
                    self.report_at(name.site, "a grammar has only one `arena`");
                }
            }
            "visitors" => self.file.visitors = Some(keyword.site),
            "contextual" => {
                let tokens = self.token_names(cursor)?;
                self.file.contextual.extend(tokens);
            }
            _ => {
                let tokens = if cursor.at(";") { Vec::new() } else { self.token_names(cursor)? };
                self.file.ignore_case.push((keyword.site, tokens));
            }
        }
        self.expect(cursor, ";")
    }

    fn unknown_item(&mut self, cursor: &Cursor) -> Reported {
        let Some(word) = cursor.word(0) else {
            return self.expected(cursor, "`rule`, `token` or another item");
        };
        let mut help = did_you_mean(&word, ITEMS.iter().copied());
        if matches!(word.as_str(), "fn" | "struct" | "enum" | "impl" | "const" | "static") {
            help = "\n\nhelp: put Rust items outside `grammar!`, where its actions see them".into();
        } else if help.is_empty() {
            help = format!("\n\nhelp: {}", advice::RULE);
        }
        self.report_next(
            cursor,
            format!("expected `rule`, `token` or another item, found `{word}`{help}"),
        )
    }

    fn module(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        visibility: TokenStream,
    ) -> Parsed<()> {
        let name = self.new_name(cursor, "the name of the module")?;
        let attributes = self.passed_on(attributes, true);
        match self.file.module {
            _ if self.fragment.is_some() => {
                let message = "a fragment has no `mod`\n\nhelp: its items go in the module of each grammar that uses it";
                self.report_at(name.site, message);
            }
            Some(_) => _ = self.report_at(name.site, "a grammar has only one `mod`"),
            None => self.file.module = Some(Head { attributes, visibility, name }),
        }
        self.expect(cursor, ";").map_err(|error| self.advise(error, advice::MODULE))
    }

    /// The fragment's items are in the segments that follow.
    fn use_item(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let start = cursor.position;
        while !cursor.is_empty()
            && !cursor.at(";")
            && (cursor.position == start || !at_item(cursor))
        {
            cursor.position += 1;
        }
        if Use::new(cursor.passed_since(start)).is_some() {
            return Ok(());
        }
        let message = "expected the path of a fragment, as in `use common::numbers;`\n\n\
                       help: put Rust's imports outside the macro, where its actions see them";
        Err(self.report(cursor.since(start), message))
    }

    fn type_item(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = self.name(cursor, "`Error`, `Input` or `Token`")?;
        self.expect(cursor, "=")?;
        let ty = self.value_type(cursor)?;
        let slot = match name.text.as_str() {
            "Error" => &mut self.file.error,
            "Input" => &mut self.file.input,
            "Token" => &mut self.file.token_type,
            other => {
                let help = did_you_mean(other, ["Error", "Input", "Token"]);
                let message = format!("expected `Error`, `Input` or `Token`, found `{name}`{help}");
                return Err(self.report_at(name.site, message));
            }
        };
        if slot.replace(ty).is_some() {
            self.report_at(name.site, format!("`type {name}` is given twice"));
        }
        Ok(())
    }

    fn context(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = self.new_name(cursor, "the name of the context")?;
        let ty = self.expect(cursor, ":").and_then(|()| self.path_or_type(cursor, "a type"));
        let outcome = if ty.is_ok() { Ok(()) } else { Err(Reported) };
        if self.file.contexts.iter().any(|(other, _)| other.text == name.text) {
            self.report_at(name.site, format!("the context `{name}` is declared twice"));
        } else {
            self.file.contexts.push((name, ty.ok().map(Type::of_context)));
        }
        outcome
    }
}
