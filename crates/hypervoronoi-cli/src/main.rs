//! The `hypervoronoi` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    hypervoronoi_cli::run(std::env::args_os()).into()
}
