//! Makes a grammar and a text that show a fault as small as they can be.

use super::{Form, Interpreted, Lexeme, Mix, checks::check_text, oracle::Oracle};
use std::fmt;

/// A grammar and a text on which some entry point is wrong.
#[derive(Clone)]
pub struct Failure {
    pub mix: Mix,
    pub text: Vec<u8>,
    pub fault: String,
}

impl Failure {
    /// What comes before the colon of the fault.
    pub fn kind(&self) -> &str {
        self.fault.split(':').next().unwrap_or_default()
    }

    /// The simplest that is found of the same kind, for the interpreted parser.
    pub fn shrunk(&self) -> Self {
        let mut smallest = self.clone();
        while let Some(smaller) = smallest.with_less_text().or_else(|| smallest.with_less_grammar())
        {
            smallest = smaller;
        }
        smallest
    }

    fn with_less_text(&self) -> Option<Self> {
        let parser = Interpreted::new(&self.mix)?;
        let text = &self.text;
        let stretches = (1..=4)
            .rev()
            .flat_map(|length| (length..=text.len()).map(move |end| end - length..end));
        let texts = stretches.map(|it| [&text[..it.start], &text[it.end..]].concat());
        texts.into_iter().find_map(|text| self.again(&self.mix, &parser, &text))
    }

    fn with_less_grammar(&self) -> Option<Self> {
        let again = |mix: Mix| self.again(&mix, &Interpreted::new(&mix)?, &self.text);
        self.mix.simplifications().into_iter().find_map(again)
    }

    /// The failure of `parser` on `text`, if it is of this kind.
    fn again(&self, mix: &Mix, parser: &Interpreted, text: &[u8]) -> Option<Self> {
        if !mix.has(Form::Bytes) && std::str::from_utf8(text).is_err() {
            return None;
        }
        let fault = check_text(mix, &Oracle::new(mix), parser, text).err()?;
        Some(Self { mix: mix.clone(), text: text.to_vec(), fault })
            .filter(|it| it.kind() == self.kind())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}\non \"{}\":\n{}", self.fault, self.text.escape_ascii(), self.mix)
    }
}

impl Mix {
    fn simplifications(&self) -> Vec<Self> {
        let smaller = self.cfg.simplifications().into_iter();
        let mut all: Vec<_> = smaller.map(|cfg| Self { cfg, ..self.clone() }.tidy()).collect();
        let mut offer = |change: &dyn Fn(&mut Self)| {
            let mut changed = self.clone();
            change(&mut changed);
            all.extend(Some(changed).filter(|changed| changed != self));
        };
        for form in self.forms.iter().filter(|form| ![Form::Layout, Form::OwnLexer].contains(form))
        {
            offer(&|mix| _ = mix.forms.remove(form));
        }
        for terminal in self.used().filter(|it| !self.lexemes[*it].is_layout()) {
            offer(&|mix| _ = mix.contextual.remove(&terminal));
            offer(&|mix| mix.lexemes[terminal] = Lexeme::Literal(vec![b'a' + terminal as u8]));
        }
        all.retain(|mix| {
            mix.has(Form::Bytes) || !mix.lexemes.contains(&Lexeme::Literal(b"\xff\xfe".into()))
        });
        all.retain(|mix| {
            mix.used().all(|one| {
                mix.used().all(|other| one == other || mix.lexemes[one] != mix.lexemes[other])
            })
        });
        all
    }
}
