//! The records of a lexer.

use super::record::records;

records! {
    /// A run of units in one class.
    ClassRun {
        /// Its first unit.
        first: u32,
        /// The class.
        class: u16,
    }

    /// Where the patterns of a state of the DFA begin.
    PatternLists {
        /// Those that match there, best first.
        matches: u32,
        /// Those that may match after further input. They end where the next state's matches begin.
        prospects: u32,
    }

    /// A match or a prospect.
    PatternRecord {
        /// A terminal, or the code of a skip.
        terminal: u16,
        /// The number of its hand-over function.
        function: u16,
        /// Those of the lexer's `code`.
        flags: u8,
    }

    /// What a token is at a tight place.
    Glue {
        /// Its glued terminal, or 0 if it has none.
        asked: u16,
        /// The terminal that the lexer gives where the parser can take that one.
        given: u16,
    }

    /// A slot of the hash table of keywords.
    KeywordSlot {
        /// The bytes of the keyword, filled up with zeros.
        text: u128,
        /// How many there are. It is 0 in a slot that is free.
        length: u8,
        /// 1 if the keyword is contextual.
        is_contextual: u8,
        /// Its terminal.
        terminal: u16,
    }
}
