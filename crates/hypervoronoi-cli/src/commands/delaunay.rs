//! `hypervoronoi delaunay`

use anyhow::Result;
use clap::Args;

use crate::args::{AnyDiagram, DiagramArgs, EdgeOutputArgs};
use crate::context::Context;

const EXAMPLES: &str = "\
Examples:
  hypervoronoi delaunay sites.txt
  hypervoronoi delaunay map.inf_coord --labels -o edges.graphml
  hypervoronoi delaunay table.dat --columns label,_,theta,r --degrees
  hypervoronoi delaunay ball.csv --dimension 3";

/// Print the edges of the Delaunay complex
///
/// Each line is `i j` with i < j, in sorted order. The numbers count data rows from 0, and of rows
/// at the same point the first stands for all.
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Delaunay {
    #[command(flatten)]
    diagram: DiagramArgs,
    #[command(flatten)]
    output: EdgeOutputArgs,

    /// Add the length of the border between each edge's two cells; it is inf if that has no end
    #[arg(long)]
    border_lengths: bool,
}

impl Delaunay {
    pub fn run(&self, context: &Context) -> Result<()> {
        let planar = [("--border-lengths", self.border_lengths)];
        let (loaded, units) = self.diagram.load_any(context, self.output.keep()?, &planar)?;
        let lengths = match &loaded.diagram {
            AnyDiagram::Plane(diagram) if self.border_lengths => {
                Some(units.convert(context.phase("measure", |_| diagram.border_lengths())))
            }
            _ => None,
        };
        self.output.write(context, &loaded, loaded.diagram.delaunay_edges(), |list| {
            lengths.as_ref().map_or(list, |lengths| list.border_lengths(lengths))
        })
    }
}
