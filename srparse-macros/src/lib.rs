//! The procedural macro behind `srparse::grammar!`.
