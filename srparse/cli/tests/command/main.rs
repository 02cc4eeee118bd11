//! The `srparse` command, and the readers behind it.

mod yacc;
