//! Random grammars against brute force. `SRPARSE_CASES` sets how many, and `SRPARSE_SEED` the first.

mod bison;
mod checks;
mod dominance;
mod linear;
mod oracles;
mod recovery;
mod scouting;
mod tables;
mod written_out;
