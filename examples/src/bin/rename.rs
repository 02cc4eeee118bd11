//! Prints a Lua file, or a built-in sample, with new names for its local variables:
//! `cargo run --bin rename [FILE]`.

use srparse_examples::{echo, lua, rename::rename_locals};
use std::process::ExitCode;

fn main() -> ExitCode {
    echo::main(include_str!("../lua/sample.lua"), |source| {
        let names = bumpalo::Bump::new();
        let mut chunk =
            lua::parse_chunk(source).map_err(|error| error.render(source).to_string())?;
        rename_locals(&mut chunk, &names);
        Ok(chunk.to_string())
    })
}
