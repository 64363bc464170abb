//! `hypervoronoi completions`

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use crate::args::OutputArgs;
use crate::context::Context;

const EXAMPLES: &str = "\
Examples:
  hypervoronoi completions bash > ~/.local/share/bash-completion/completions/hypervoronoi
  hypervoronoi completions fish > ~/.config/fish/completions/hypervoronoi.fish";

/// Print a script with which a shell completes this command
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell
    shell: Shell,
    #[command(flatten)]
    output: OutputArgs,
}

impl Completions {
    pub fn run(&self, context: &Context) -> Result<()> {
        // The generator would panic on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "hypervoronoi", &mut script);
        self.output.write(context, |out| out.write_all(&script))
    }
}
