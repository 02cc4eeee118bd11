//! A mix as the items of a `grammar!`.

use super::{Form, Lexeme, Mix};
use crate::cfg::{Production, Sym};
use std::fmt;

impl Mix {
    /// The name of a terminal in the rules.
    pub(super) fn name(&self, terminal: usize) -> String {
        self.lexemes[terminal].name(terminal)
    }

    pub(super) fn name_in_errors(&self, terminal: usize) -> String {
        match self.lexemes.get(terminal) {
            None => "end of input".into(),
            Some(Lexeme::Newline) => "end of line".into(),
            Some(Lexeme::Indent) => "an indent".into(),
            Some(Lexeme::Dedent) => "a dedent".into(),
            Some(_) => self.name(terminal),
        }
    }

    /// Those of `terminals` that the rules have, with `separator` between them.
    fn names<'a>(&self, terminals: impl IntoIterator<Item = &'a usize>, separator: &str) -> String {
        let used = terminals.into_iter().filter(|it| self.used().any(|used| used == **it));
        used.map(|it| self.name(*it)).collect::<Vec<_>>().join(separator)
    }

    fn part(&self, symbol: Sym) -> String {
        match symbol {
            Sym::T(terminal) => format!("spanned<{}>", self.name(terminal)),
            Sym::N(inner) => match self.sugar(inner) {
                Some((item, sign, _)) => {
                    let parts = ["x", "y"].iter().zip(item);
                    let parts = parts.map(|(name, it)| format!("{name}:{} ", self.part(*it)));
                    format!("({}){sign}", String::from_iter(parts).trim_end())
                }
                None => symbol.to_string(),
            },
        }
    }

    fn alternative(&self, number: usize, rule: &Production) -> String {
        let mut marks = vec![
            (rule.tight, "tight".to_owned()),
            (rule.preference > 0, "prefer".into()),
            (rule.preference < 0, "avoid".into()),
            (rule.longest, "longest".into()),
            (
                !rule.not_before.is_empty(),
                format!("not_before({})", self.names(&rule.not_before, ", ")),
            ),
        ];
        marks.extend(rule.prec.map(|terminal| (true, format!("prec({})", self.name(terminal)))));
        let mut text: String =
            marks.iter().filter(|it| it.0).map(|it| format!("#[{}] ", it.1)).collect();
        text += "at:@ ";
        let mut values = Vec::new();
        for (place, symbol) in rule.rhs.iter().enumerate() {
            text += &format!("v{place}:{} ", self.part(*symbol));
            values.push(format!("v{place}.flat()"));
        }
        let nothing = if rule.rhs.is_empty() { "() " } else { "" };
        format!("{text}{nothing}=> log.phrase({number}, at, [{}])", values.join(", "))
    }

    fn write_tokens(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for terminal in self.used() {
            let name = self.name(terminal);
            match &self.lexemes[terminal] {
                Lexeme::Literal(text) if self.has(Form::OwnLexer) => {
                    let byte = text[0];
                    writeln!(out, "#[missing({byte})] token {name} = {byte};")?;
                }
                lexeme => {
                    let Some(pattern) = lexeme.pattern() else { continue };
                    let missing =
                        if *lexeme == Lexeme::Fenced { "#[missing(\"~~\")] " } else { "" };
                    writeln!(out, "{missing}token {name} = {pattern};")?;
                }
            }
        }
        match self.names(&self.contextual, " ").as_str() {
            "" => Ok(()),
            names => writeln!(out, "contextual {names};"),
        }
    }
}

impl fmt::Display for Mix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "recover; type Error = char; context log: &Log;")?;
        let brackets = self.brackets().map(|pair| format!("brackets {}; ", self.names(&pair, " ")));
        for form in &self.forms {
            match form {
                Form::Spaces => writeln!(out, "skip \" +\";")?,
                Form::Comments => writeln!(out, "skip \"#\" then same_fence;")?,
                Form::Layout => {
                    let brackets = brackets.as_deref().unwrap_or_default();
                    writeln!(
                        out,
                        "layout {{ newline NEWLINE; indent INDENT; dedent DEDENT; {brackets}}}"
                    )?
                }
                Form::Bytes => writeln!(out, "type Input = [u8];")?,
                Form::OwnLexer => writeln!(out, "type Token = u8;")?,
                Form::Brackets | Form::TightEntry | Form::Sugar => {}
            }
        }
        self.write_tokens(out)?;
        if !self.cfg.levels.is_empty() {
            write!(out, "precedence {{")?;
            for (grouping, terminals) in &self.cfg.levels {
                write!(out, " {} {};", grouping.keyword(), self.names(terminals, " "))?;
            }
            writeln!(out, " }}")?;
        }
        let prefix = if self.has(Form::OwnLexer) { "" } else { "#[prefix] " };
        let tight = if self.has(Form::TightEntry) { "#[tight] " } else { "" };
        write!(out, "{prefix}{tight}#[stream] pub ")?;
        for nonterminal in (0..self.cfg.nonterminals).filter(|it| self.sugar(*it).is_none()) {
            writeln!(out, "rule n{nonterminal} -> Tree {{")?;
            for (number, rule) in self.cfg.alternatives(nonterminal) {
                writeln!(out, "    {},", self.alternative(number, rule))?;
            }
            writeln!(out, "}}")?;
        }
        Ok(())
    }
}
