//! An author for `srparse fix`, who reads its questions as a person would.

use srparse_cli::fix::{Author, mend_text};

/// What came of one run.
#[derive(Default)]
pub struct Mended {
    pub text: String,
    /// The two trees of each question, the picked one first.
    pub answers: Vec<[String; 2]>,
    /// The numbers of the questions whose answer got no cure.
    pub incurable: Vec<usize>,
    pub transcript: String,
}

/// More questions than any grammar of the tests needs.
const MOST_QUESTIONS: usize = 60;

struct Reader<'a> {
    mended: Mended,
    question: String,
    pick: &'a mut dyn FnMut(&[String; 2], Option<usize>) -> usize,
}

impl Author for Reader<'_> {
    fn tell(&mut self, text: &str) {
        if text.starts_with("No cure") {
            self.mended.incurable.extend(self.mended.answers.len().checked_sub(1));
        }
        self.mended.transcript += &format!("{text}\n");
        self.question = text.into();
    }

    fn pick(&mut self) -> Option<usize> {
        let tree = |lead| {
            self.question.lines().find_map(|line| line.strip_prefix(lead)).unwrap().to_owned()
        };
        let mut trees = ["  1: ", "  2: "].map(tree);
        let winner = ["Now 1 wins", "Now 2 wins"].iter().position(|it| self.question.contains(it));
        (self.mended.answers.len() < MOST_QUESTIONS).then_some(())?;
        let picked = (self.pick)(&trees, winner);
        trees.rotate_left(picked);
        self.mended.answers.push(trees);
        Some(picked)
    }
}

/// Runs `fix` on `text`. `pick` is given the two trees, and the number of the one that wins so far.
pub fn mend(text: &str, mut pick: impl FnMut(&[String; 2], Option<usize>) -> usize) -> Mended {
    let mut reader = Reader { mended: Mended::default(), question: String::new(), pick: &mut pick };
    let text = mend_text(text, &mut reader);
    Mended { text, ..reader.mended }
}
