//! The `teilog` program.

fn main() -> std::process::ExitCode {
    teilog::internal::run()
}
