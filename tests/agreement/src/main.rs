//! The `srparse` command again, since Cargo gives a test only the programs of its own package.

fn main() -> std::process::ExitCode {
    srparse_cli::command::main()
}
