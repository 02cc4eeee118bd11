//! Real programs, and seeded mistakes in them.

use crate::tokens::{Language, Token};
use srparse::{Error, ErrorKind};
use srparse_examples::{lua, python};
use std::{fs, ops::Range, path::Path};

pub struct File {
    pub text: String,
    pub tokens: Vec<Token>,
}

/// A stretch of a file, and what takes its place.
pub type Edit = (Range<usize>, String);

/// What an error says was done: the text that was taken out, and the tokens that were put in.
pub struct Repair {
    pub removed: Range<usize>,
    pub inserted: Vec<&'static str>,
    pub message: String,
}

pub struct Corpus {
    pub language: Language,
    pub files: Vec<File>,
    seed: u64,
}

impl File {
    /// The text with `edits`, which are in order.
    pub fn edited(&self, edits: &[Edit]) -> String {
        let mut text = self.text.clone();
        edits.iter().rev().for_each(|(range, new)| text.replace_range(range.clone(), new));
        text
    }
}

impl Corpus {
    /// The files of `folder` that have at most 40 kB.
    pub fn new(language: Language, folder: &Path) -> Self {
        let extension = if language == Language::Lua { "lua" } else { "py" };
        let entries = fs::read_dir(folder).unwrap_or_else(|_| panic!("{folder:?} is missing"));
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|it| it == extension));
        paths.sort();
        let texts = paths.iter().map(|path| fs::read_to_string(path).unwrap());
        let texts = texts.filter(|text| text.len() <= 40_000 || language == Language::Lua);
        let files = texts.map(|text| File { tokens: language.tokens(&text), text }).collect();
        let seed = std::env::var("SRPARSE_SEED").map_or(1, |seed| seed.parse().unwrap());
        Self { language, files, seed }
    }

    /// By Steele, Lea and Flood's SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.seed ^ self.seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    /// The numbers of a file and of one of its tokens. All tokens are equally likely.
    pub fn place(&mut self) -> (usize, usize) {
        let mut token = self.below(self.files.iter().map(|file| file.tokens.len()).sum());
        for (number, file) in self.files.iter().enumerate() {
            match token.checked_sub(file.tokens.len()) {
                Some(rest) => token = rest,
                None => return (number, token),
            }
        }
        unreachable!()
    }

    /// Deletes a token, puts one before it or replaces it, as `turn` says, if that breaks the syntax.
    pub fn mutation(&mut self, (file, token): (usize, usize), turn: usize) -> Option<Edit> {
        let (source, new) = self.place();
        let (source, file) = (&self.files[source], &self.files[file]);
        let (new, old) =
            (&source.text[source.tokens[new].range.clone()], file.tokens[token].range.clone());
        // Blanks keep the neighbours apart, but must not change a line's indentation.
        let line = file.text[..old.start].rsplit('\n').next().unwrap_or_default();
        let before = if line.trim().is_empty() { "" } else { " " };
        let after = file.text[old.end..].len() - file.text[old.end..].trim_start_matches(' ').len();
        let edit = match turn % 3 {
            0 => (old.start..old.end + after, before.into()),
            1 => (old.start..old.start, format!("{before}{new} ")),
            _ => (old, format!("{before}{new} ")),
        };
        let is_one_line = !new.contains('\n') || turn.is_multiple_of(3);
        (is_one_line && self.is_broken(&file.edited(std::slice::from_ref(&edit)))).then_some(edit)
    }

    pub fn is_broken(&self, text: &str) -> bool {
        let kind = match self.language {
            Language::Lua => lua::parse_chunk(text).err().map(|error| error.kind()),
            Language::Python => python::parse_file(text).err().map(|error| error.kind()),
        };
        kind.is_some_and(|kind| kind != ErrorKind::Custom)
    }

    /// Whether there is a tree, and the repairs.
    pub fn recover(&self, text: &str) -> (bool, Vec<Repair>) {
        fn repair<E: std::fmt::Display>(error: &Error<E>) -> Repair {
            let (removed, inserted) = (error.span().range(), error.inserted().to_vec());
            Repair { removed, inserted, message: error.to_string() }
        }
        match self.language {
            Language::Lua => {
                let found = lua::recover_chunk(text);
                (found.value.is_some(), found.errors.iter().map(repair).collect())
            }
            Language::Python => {
                let found = python::recover_file(text);
                (found.value.is_some(), found.errors.iter().map(repair).collect())
            }
        }
    }

    /// Whether `repairs` give `text` the kinds of token that `file` has.
    pub fn is_restored(&self, file: &File, text: &str, repairs: &[Repair]) -> bool {
        let (mut tokens, mut kinds) =
            (self.language.tokens(text).into_iter().peekable(), Vec::new());
        for Repair { removed, inserted, .. } in repairs {
            while let Some(token) = tokens.next_if(|it| it.range.start < removed.start) {
                kinds.push(token.kind);
            }
            let count =
                std::iter::from_fn(|| tokens.next_if(|it| it.range.start < removed.end)).count();
            // To change the layout is not to restore it.
            if count == 0 && (inserted.is_empty() || !removed.is_empty()) {
                return false;
            }
            kinds.extend(inserted.iter().map(|name| self.language.kind(name)));
        }
        kinds.extend(tokens.map(|token| token.kind));
        kinds.into_iter().eq(file.tokens.iter().map(|token| token.kind))
    }
}
