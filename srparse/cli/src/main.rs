//! The `srparse` command.

fn main() -> std::process::ExitCode {
    srparse_cli::command::main()
}
