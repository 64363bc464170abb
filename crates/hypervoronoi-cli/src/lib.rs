//! The `hypervoronoi` command as a function, for programs that install it under their own roof.

mod args;
mod commands;
mod context;
mod progress;

use std::ffi::OsString;

use anyhow::{Context as _, Result};
use clap::{ArgAction, Parser};

use crate::commands::Command;
use crate::context::{Context, say};

const EXAMPLES: &str = "\
Examples:
  hypervoronoi delaunay sites.txt
  hypervoronoi voronoi embedding.csv -o diagram.json
  hypervoronoi generate -n 1000 --radius 12 -o disk.txt";

/// Exact Voronoi diagrams and Delaunay complexes in the hyperbolic plane
#[derive(Debug, Parser)]
#[command(name = "hypervoronoi", bin_name = "hypervoronoi", version, after_help = EXAMPLES)]
#[command(max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "Running")]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,

    /// Print the seconds that each phase took on standard error
    #[arg(long, global = true, help_heading = "Running")]
    timings: bool,

    /// Print no summary or progress; twice, no warnings either
    #[arg(short, long, global = true, action = ArgAction::Count, help_heading = "Running")]
    quiet: u8,
}

/// How a run ends, and its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Success = 0,
    /// The command did its work, and the answer is no.
    Differences = 1,
    Error = 2,
}

/// Runs the command with these arguments, of which the first is the program's name.
///
/// Returns the exit status: 0 for success, 1 if `verify` finds differences or `route` gets stuck,
/// and 2 after an error. It never ends the process, and may be called more than once.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let status = match Cli::try_parse_from(args.into_iter().map(Into::<OsString>::into)) {
        Ok(cli) => cli.run().unwrap_or_else(|error| {
            say(format_args!("error: {error:#}"));
            Status::Error
        }),
        Err(usage) => {
            // Where the help cannot be printed, neither can a complaint about that.
            let _ = usage.print();
            if usage.use_stderr() { Status::Error } else { Status::Success }
        }
    };
    status as u8
}

impl Cli {
    fn run(self) -> Result<Status> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0).into());
        let pool = pool.build().context("cannot start the threads; try fewer with --threads")?;
        let context = Context::new(self.quiet);
        let (status, context) = pool.install(|| (self.command.run(&context), context));
        if self.timings && status.is_ok() {
            context.print_timings();
        }
        status
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_help_has_examples_that_parse() {
        Cli::command().debug_assert();
        let cli = Cli::command();
        for command in cli.get_subcommands().chain([&cli]) {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let calls = help.split(['\n', '|', '>']).map(str::trim);
            let calls: Vec<_> = calls.filter(|call| call.starts_with("hypervoronoi ")).collect();
            let name = command.get_name();
            assert!(calls.iter().any(|call| call.contains(name)), "{name} has no example");
            for call in calls {
                Cli::try_parse_from(call.split_whitespace()).expect(call);
            }
        }
    }
}
