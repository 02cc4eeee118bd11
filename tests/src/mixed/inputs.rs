//! Texts for a mix: those of random trees, and the same with a mistake.

use super::{Form, Lexeme, Mix};
use crate::{oracle, random::Random};

impl Mix {
    /// A text that is right, nearly right, or several such in a row.
    pub(super) fn input(&self, random: &mut Random) -> Vec<u8> {
        let mut sentence = Vec::new();
        for _ in 0..random.pick(&[1, 1, 1, 2, 3]) {
            let choices = random.pick(&[1, 2, 4, 6, 9]);
            sentence.extend(oracle::random_tree(&self.cfg, 0, choices, random).sentence());
        }
        sentence.truncate(24);
        let used: Vec<_> = self.used().collect();
        let at = random.within(0..=sentence.len());
        match random.below(10) {
            0 => sentence.truncate(at),
            1 if at < sentence.len() => _ = sentence.remove(at),
            2 if !used.is_empty() => sentence.insert(at, random.pick(&used)),
            _ => {}
        }
        let mut text = self.spell(&sentence, random);
        let at = random.within(0..=text.len());
        let mut spoilt = text.clone();
        match random.below(12) {
            0 => spoilt.truncate(at),
            1 if at < text.len() => _ = spoilt.remove(at),
            2 => spoilt.insert(at, random.pick(b" \n!~#z")),
            _ => {}
        }
        if self.has(Form::Bytes) || std::str::from_utf8(&spoilt).is_ok() {
            text = spoilt;
        }
        text
    }

    fn spell(&self, sentence: &[usize], random: &mut Random) -> Vec<u8> {
        let mut text = Vec::new();
        let mut indentation = 0;
        // Some texts have no gap, so that tight places do not spoil them all.
        let gaps_in_ten = random.pick(&[0, 2, 2, 9]);
        for terminal in sentence.iter().map(Some).chain([None]) {
            let lexeme = terminal.map(|terminal| &self.lexemes[*terminal]);
            let is_line_start = text.last() == Some(&b'\n');
            match lexeme {
                Some(Lexeme::Indent) => indentation += 2,
                Some(Lexeme::Dedent) => indentation -= indentation.min(2),
                Some(Lexeme::Newline) => {
                    text.extend(random.pick(&["\n", "\n", "\n", "\n\n", "\n \n"]).bytes())
                }
                _ if is_line_start => text.extend(vec![b' '; indentation]),
                _ if text.is_empty() && self.has(Form::Layout) => {}
                _ if random.below(10) < gaps_in_ten => text.extend(self.gap(random).bytes()),
                _ => {}
            }
            let mut token = lexeme.map_or(Vec::new(), |lexeme| lexeme.text(random));
            if self.has(Form::OwnLexer) && random.one_in(4) {
                token.make_ascii_uppercase();
            }
            text.extend(token);
        }
        text
    }

    fn gap(&self, random: &mut Random) -> &'static str {
        let mut gaps = vec![""];
        if self.has(Form::Spaces) || self.has(Form::OwnLexer) {
            gaps = vec![" ", " ", "   "];
        }
        if self.has(Form::Comments) {
            gaps.push("#a #");
        }
        random.pick(&gaps)
    }
}
