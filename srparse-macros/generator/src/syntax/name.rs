//! The words and strings of a grammar.

use crate::diagnostic::{Diagnostic, Site};
use proc_macro2::Ident;
use std::fmt;

/// The keywords that may have an operand on either side.
pub const CONNECTIVES: &[&str] = &[
    "as", "async", "break", "const", "continue", "dyn", "else", "extern", "fn", "for", "if",
    "impl", "in", "let", "loop", "match", "move", "mut", "ref", "return", "static", "unsafe",
    "while", "yield",
];

/// Whether `word` is reserved in every edition since 2018.
pub fn is_keyword(word: &str) -> bool {
    const OTHERS: &[&str] = &[
        "_", "$crate", "Self", "abstract", "await", "become", "box", "crate", "do", "enum",
        "false", "final", "macro", "mod", "override", "priv", "pub", "self", "struct", "super",
        "trait", "true", "try", "type", "typeof", "unsized", "use", "virtual", "where",
    ];
    OTHERS.contains(&word) || CONNECTIVES.contains(&word)
}

/// An identifier.
#[derive(Clone)]
pub struct Name {
    /// As Rust needs it.
    pub ident: Ident,
    /// Without any `r#`.
    pub text: String,
    /// Where it stands.
    pub site: Site,
}

impl Name {
    /// The name `ident`, standing at `site`.
    pub fn new(ident: Ident, site: Site) -> Self {
        Self { text: ident.to_string().replacen("r#", "", 1).replace('$', ""), ident, site }
    }

    /// If this is a keyword, makes it usable and gives the error.
    pub fn escape_keyword(&mut self) -> Option<Diagnostic> {
        if !is_keyword(&self.ident.to_string()) {
            return None;
        }
        let (text, span) = (&self.text, self.ident.span());
        let help = if matches!(text.as_str(), "_" | "self" | "Self" | "super" | "crate") {
            self.ident = Ident::new(&format!("{text}_"), span);
            String::new()
        } else {
            self.ident = Ident::new_raw(text, span);
            format!(", or write `r#{text}`")
        };
        let message = format!("`{text}` is a Rust keyword\n\nhelp: choose another name{help}");
        Some(Diagnostic::error(self.site, message))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A string or byte string.
#[derive(Clone)]
pub struct Literal {
    /// What it holds.
    pub bytes: Vec<u8>,
    /// Whether it is a byte string.
    pub is_bytes: bool,
    /// As it is written, quotes included, on one line.
    pub spelling: String,
    /// Where it stands.
    pub site: Site,
}

/// How a declaration refers to a token.
#[derive(Clone)]
pub enum TokenName {
    /// `NUM`
    Name(Name),
    /// `"+"`
    Literal(Literal),
}

impl TokenName {
    /// Where it stands.
    pub fn site(&self) -> Site {
        match self {
            Self::Name(Name { site, .. }) | Self::Literal(Literal { site, .. }) => *site,
        }
    }

    /// As it is written.
    pub fn spelling(&self) -> &str {
        match self {
            Self::Name(name) => &name.text,
            Self::Literal(literal) => &literal.spelling,
        }
    }
}
