//! `hypervoronoi gabriel`

use anyhow::Result;
use clap::Args;

use crate::args::{DiagramArgs, EdgeOutputArgs};
use crate::context::Context;

const EXAMPLES: &str = "\
Examples:
  hypervoronoi gabriel sites.txt
  hypervoronoi gabriel embedding.csv --labels -o graph.graphml";

/// Print the Gabriel graph: the pairs whose closed diametral disk holds no other site
///
/// Each line is `i j` with i < j, in sorted order. Of rows at the same point the first stands for
/// all.
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Gabriel {
    #[command(flatten)]
    diagram: DiagramArgs,
    #[command(flatten)]
    output: EdgeOutputArgs,
}

impl Gabriel {
    pub fn run(&self, context: &Context) -> Result<()> {
        let loaded = self.diagram.load(context, self.output.keep()?)?;
        let edges = context.phase("gabriel", |_| loaded.diagram.gabriel());
        self.output.write(context, &loaded, &edges, |list| list)
    }
}
