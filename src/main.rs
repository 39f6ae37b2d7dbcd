//! The `s101-to-s57` command.

fn main() -> std::process::ExitCode {
    s101_to_s57::cli::main()
}
