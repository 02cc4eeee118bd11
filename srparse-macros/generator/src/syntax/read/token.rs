//! `token`, `skip` and `literals`.

use super::{
    advice,
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::syntax::{
    ast::{Literals, Matcher, SkipAction, Token},
    attribute::Attribute,
    name::TokenName,
    rule::Binding,
};
use proc_macro2::TokenTree;

impl Reader {
    pub(super) fn token(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
        external: bool,
    ) -> Parsed<()> {
        let name = if cursor.at_literal() {
            TokenName::Literal(self.literal(cursor)?)
        } else {
            TokenName::Name(self.new_name(cursor, "the name of the token")?)
        };
        if let (TokenName::Literal(literal), false) = (&name, external) {
            let message = "a literal needs no declaration, unless the grammar has a `type Token`";
            return Err(self.report_at(literal.site, message));
        }
        let shape = if external { advice::EXTERNAL_TOKEN } else { advice::TOKEN };
        let ty = if cursor.eat("->") { Some(self.value_type(cursor)?) } else { None };
        self.expect(cursor, "=").map_err(|error| self.advise(error, shape))?;
        let matcher = if external { self.token_pattern(cursor)? } else { self.regexes(cursor)? };
        let action = if cursor.eat("=>") { Some(self.expression(cursor)?) } else { None };
        let conversion = match (ty, action, &matcher) {
            (Some(ty), Some(action), _) => Some((ty, action)),
            (Some(_), None, _) => {
                let error = self.expected(cursor, "`=>` and a conversion");
                return Err(self.advise(error, shape));
            }
            (None, Some(action), _) => {
                let name = name.spelling();
                let message = format!("a conversion needs its type: `token {name} -> Type = ..`");
                return Err(self.report_at(action.site, message));
            }
            (None, None, Matcher::Regexes { binding: Some(binding), .. }) => {
                let message = "this token has no `-> Type` and `=> conversion` to use the binding";
                return Err(self.report_at(binding.pattern.site, message));
            }
            (None, None, _) => None,
        };
        let display_name = self.display_name(&mut attributes);
        let missing = self.missing(&mut attributes, external);
        let priority = if external { 0 } else { self.priority(&mut attributes) };
        let docs = attributes.extract_if(.., |each| each.is_doc()).collect();
        let (attributes, others) = attributes.into_iter().partition(Attribute::is_lint);
        self.only_docs(others, "`token`");
        self.file.tokens.push(Token {
            display_name,
            missing,
            priority,
            docs,
            attributes,
            conversion,
            ..Token::new(Some(name), matcher)
        });
        self.expect(cursor, ";")
    }

    pub(super) fn skip(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
    ) -> Parsed<()> {
        let mut span = self.span_binding(cursor)?;
        let mut matcher = self.regexes(cursor)?;
        if span.is_none() {
            span = self.span_binding(cursor)?;
        }
        let text = match &mut matcher {
            Matcher::Regexes { binding, .. } => binding.take(),
            _ => None,
        };
        let expression = cursor.eat("=>").then(|| self.expression(cursor)).transpose()?;
        if let (Some(binding), None) = (span.as_ref().or(text.as_ref()), &expression) {
            self.report_at(
                binding.pattern.site,
                "this `skip` has no `=> action` to use the binding",
            );
        }
        let priority = self.priority(&mut attributes);
        let docs = attributes.extract_if(.., |each| each.is_doc()).collect();
        let (attributes, others) =
            attributes.into_iter().partition(|each| each.is_lint() && expression.is_some());
        self.only_docs(others, "`skip`");
        let action = expression.map(|expression| SkipAction { span, text, expression });
        self.file.tokens.push(Token {
            priority,
            docs,
            attributes,
            action,
            ..Token::new(None, matcher)
        });
        self.expect(cursor, ";")
    }

    /// `name:@`, if that comes next.
    fn span_binding(&mut self, cursor: &mut Cursor) -> Parsed<Option<Binding>> {
        let colon = 1 + usize::from(cursor.word(0).is_some_and(|word| word == "mut"));
        if !cursor.has(colon, ':') || !cursor.has(colon + 1, '@') {
            return Ok(None);
        }
        let binding = self.binding(cursor)?;
        self.expect(cursor, "@").map(|()| binding)
    }

    pub(super) fn literals(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let help = "write `literals Tok::Sign(text) | Tok::Word(text) => text;`";
        let pattern = self.pattern(cursor).map_err(|error| self.advise(error, help))?;
        let guard = cursor.eat_word("if").then(|| self.expression(cursor)).transpose()?;
        self.expect(cursor, "=>").map_err(|error| self.advise(error, help))?;
        let text = self.expression(cursor)?;
        self.file.literals.push(Literals { pattern, guard, text });
        Ok(())
    }

    fn regexes(&mut self, cursor: &mut Cursor) -> Parsed<Matcher> {
        let binding = self.binding(cursor)?;
        let mut regexes = Vec::new();
        loop {
            if !cursor.at_literal() {
                return Err(self.expected(cursor, "a regex in quotes"));
            }
            let regex = self.literal(cursor)?;
            let then =
                cursor.eat_word("then").then(|| self.path_or_type(cursor, "a function's name"));
            regexes.push((regex, then.transpose()?));
            if !cursor.eat("|") {
                return Ok(Matcher::Regexes { binding, regexes });
            }
        }
    }

    fn token_pattern(&mut self, cursor: &mut Cursor) -> Parsed<Matcher> {
        let pattern = self.pattern(cursor)?;
        let guard = cursor.eat_word("if").then(|| self.expression(cursor)).transpose()?;
        Ok(Matcher::Pattern { pattern, guard })
    }

    fn priority(&mut self, attributes: &mut Vec<Attribute>) -> i32 {
        let read = |reader: &mut Self, cursor: &mut Cursor| {
            let text: String = cursor.rest().iter().map(TokenTree::to_string).collect();
            let number = text.parse().map_err(|_| reader.expected(cursor, "a 32-bit integer"))?;
            cursor.position += cursor.rest().len();
            Ok(number)
        };
        self.take_with(attributes, "priority", read).unwrap_or(0)
    }
}
