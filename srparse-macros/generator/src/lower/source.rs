//! Where tokens come from: the patterns of the generated lexer, or the user's own lexer.

use super::{
    Lowering, generated,
    token::{Key, Origin},
};
use crate::{
    grammar::Terminal,
    lexer::{Pattern, Spelling, Unit},
    program::{External, Lexicon, Meaning, Source},
    syntax::{Literal, Matcher, Rust, Token, TokenName, is_punct},
    util::{Index, IndexVec, Set},
};
use proc_macro2::Ident;
use quote::{ToTokens, quote};

impl Lowering<'_> {
    pub(super) fn unit(&self) -> Unit {
        self.declared_unit().unwrap_or(Unit::Char)
    }

    fn declared_unit(&self) -> Option<Unit> {
        let Some(input) = &self.file.input else { return Some(Unit::Char) };
        match input.to_token_stream().to_string().replace(' ', "").as_str() {
            "str" => Some(Unit::Char),
            "[u8]" => Some(Unit::Byte),
            _ => None,
        }
    }

    pub(super) fn source(&mut self) -> Source {
        let file = self.file;
        let Some(token) = &file.token_type else {
            if let (Some(input), None) = (&file.input, self.declared_unit()) {
                self.error(input.site, "`type Input` is `str` or `[u8]`");
            }
            return Source::Lexer(self.lexicon());
        };
        if let Some(input) = &file.input {
            self.needs_generated_lexer("type Input", input.site);
        }
        for (site, _) in &file.ignore_case {
            self.needs_generated_lexer("ignore_case", *site);
        }
        Source::External(External {
            token: token.to_token_stream(),
            classify: self.classifier(token),
        })
    }

    fn classifier(&mut self, ty: &Rust) -> Ident {
        let arms = self.grammar.terminals.indices().filter_map(|terminal| {
            let Matcher::Pattern { pattern, guard } = &self.tokens.declaration(terminal)?.matcher
            else {
                return None;
            };
            let (guard, number) =
                (guard.iter(), proc_macro2::Literal::usize_unsuffixed(terminal.index()));
            Some(quote!(#pattern #(if #guard)* => ::core::option::Option::Some(#number),))
        });
        // A string pattern does not look through a second reference.
        let subject = if is_punct(&ty.tokens[0], '&') { quote!(*__token) } else { quote!(__token) };
        let (name, lifetimes) = (generated("classify", 0), &self.lifetimes);
        let function = quote! {
            #[inline]
            #[allow(unused_variables)]
            fn #name<#(#lifetimes),*>(__token: &#ty) -> ::core::option::Option<::core::primitive::u16> {
                match #subject {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => ::core::option::Option::None,
                }
            }
        };
        self.items.extend(function);
        name
    }

    fn lexicon(&mut self) -> Lexicon {
        let mut lexicon = Lexicon {
            unit: self.unit(),
            patterns: IndexVec::default(),
            meanings: IndexVec::default(),
        };
        let caseless = self.caseless();
        for token in &self.file.tokens {
            let terminal = token.name.as_ref().map(|name| self.tokens.by_key[&Key::of(name)]);
            let first = |terminal| {
                self.tokens.declaration(terminal).is_some_and(|first| std::ptr::eq(first, token))
            };
            if terminal.is_none_or(first) {
                self.add_regexes(token, terminal, &mut lexicon);
            }
        }
        for terminal in self.grammar.terminals.indices() {
            if let Origin::Literal(literal) = self.tokens.origins[terminal]
                && self.suits_input(literal)
            {
                let ignore_case = caseless.contains(&terminal);
                lexicon.patterns.push(Pattern {
                    name: literal.spelling.clone(),
                    spelling: Spelling::Literal { bytes: literal.bytes.clone(), ignore_case },
                    priority: 0,
                    contextual: self.grammar.terminals[terminal].contextual,
                    site: literal.site,
                });
                lexicon.meanings.push(Meaning { terminal: Some(terminal), hand_over: None });
            }
        }
        lexicon
    }

    /// The literals that ignore case.
    fn caseless(&mut self) -> Set<Terminal> {
        let mut caseless = Set::default();
        for (_, names) in &self.file.ignore_case {
            if names.is_empty() {
                caseless.extend(self.grammar.terminals.indices());
            }
            for name in names {
                if let TokenName::Literal(_) = name {
                    caseless.extend(self.listed_terminal(name));
                } else {
                    let message = "`ignore_case` lists literals\n\nhelp: begin a regex with `(?i)`";
                    self.error(name.site(), message);
                }
            }
        }
        caseless
    }

    fn suits_input(&mut self, literal: &Literal) -> bool {
        let suits = !literal.is_bytes || self.unit() == Unit::Byte;
        if !suits && self.declared_unit().is_some() && !self.file.unread.contains("type") {
            self.error(literal.site, "a byte string needs `type Input = [u8];`");
        }
        suits
    }

    fn add_regexes(&mut self, token: &Token, terminal: Option<Terminal>, lexicon: &mut Lexicon) {
        let Matcher::Regexes { regexes, .. } = &token.matcher else { return };
        let name = token.name.as_ref().map_or_else(
            || {
                let spellings: Vec<_> =
                    regexes.iter().map(|(regex, _)| regex.spelling.as_str()).collect();
                format!("skip {}", spellings.join(" | "))
            },
            |name| name.spelling().into(),
        );
        for (regex, then) in regexes {
            if !self.suits_input(regex) {
                continue;
            }
            let info = terminal.map(|terminal| &self.grammar.terminals[terminal]);
            let id = lexicon.patterns.push(Pattern {
                name: match then {
                    None => name.clone(),
                    Some(function) => format!("{name} then {}", function.to_token_stream()),
                },
                spelling: Spelling::Regex(regex_text(regex)),
                priority: token.priority,
                contextual: info.is_some_and(|info| info.contextual),
                site: regex.site,
            });
            let hand_over = then.as_ref().map(|function| self.hand_over(function, id.index()));
            lexicon.meanings.push(Meaning { terminal, hand_over });
        }
    }

    /// A function that calls the user's, so that a wrong signature is reported where it is named.
    fn hand_over(&mut self, function: &Rust, number: usize) -> Ident {
        let (name, text) = (generated("hand_over", number), self.text_type());
        let length = quote!(::core::option::Option<::core::primitive::usize>);
        self.items.extend(quote! {
            #[inline]
            fn #name(__opening: &#text, __rest: &#text) -> #length {
                let __function: fn(&#text, &#text) -> #length = #function;
                __function(__opening, __rest)
            }
        });
        name
    }
}

/// A regex as text. In a byte string, what is not ASCII stands for that byte.
fn regex_text(regex: &Literal) -> String {
    if !regex.is_bytes {
        return String::from_utf8_lossy(&regex.bytes).into();
    }
    let spell = |byte: &u8| {
        if byte.is_ascii() { char::from(*byte).into() } else { format!("\\x{byte:02x}") }
    };
    regex.bytes.iter().map(spell).collect()
}
