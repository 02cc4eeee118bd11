//! The JavaScript and Python examples against acorn and CPython.
//!
//! An example prints a program back with parentheses round every operation. If the judge gives that
//! the tree of the original, the example has read the program as the judge does.

mod compare;
mod javascript;
mod judge;
mod python;
