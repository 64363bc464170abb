//! `hypervoronoi voronoi`

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use hypervoronoi_io::write::{self, VoronoiJson};

use crate::args::{DiagramArgs, Format, Keep, Loaded, OrderArgs, OutputArgs};
use crate::context::Context;

const EXAMPLES: &str = "\
Examples:
  hypervoronoi voronoi sites.txt -o diagram.json
  hypervoronoi voronoi sites.txt --order 3 -o triples.json
  hypervoronoi voronoi embedding.csv --model poincare -o vertices.txt";

/// Print the Voronoi diagram
///
/// JSON holds the sites, vertices, edges and cells. Text and CSV hold `r theta` of each vertex.
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Voronoi {
    #[command(flatten)]
    diagram: DiagramArgs,
    #[command(flatten, next_help_heading = "Dividing")]
    order: OrderArgs,
    #[command(flatten)]
    output: OutputArgs,

    /// The format, whatever the extension [default: json]
    #[arg(long, value_enum)]
    format: Option<VoronoiFormat>,

    /// Give each edge in the JSON its border_length, which is null if it has no end
    #[arg(long)]
    border_lengths: bool,

    /// Changes nothing, as the JSON always carries the labels
    #[arg(long, hide = true)]
    labels: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum VoronoiFormat {
    Json,
    Text,
    Csv,
}

impl Format for VoronoiFormat {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Json => &["json"],
            Self::Text => &["txt", "vertices", "dat"],
            Self::Csv => &["csv"],
        }
    }
}

impl Voronoi {
    pub fn run(&self, context: &Context) -> Result<()> {
        let format = self.output.format(self.format)?;
        let keep = Keep::labels(format == VoronoiFormat::Json);
        let is_possible = format == VoronoiFormat::Json || !self.border_lengths;
        ensure!(is_possible, "only JSON has edges for --border-lengths; `delaunay` lists them too");
        let is_possible = !self.order.is_given() || !self.border_lengths;
        ensure!(is_possible, "only the ordinary diagram has --border-lengths");
        let (Loaded { diagram, labels, .. }, units) =
            self.diagram.load_with_units(context, keep)?;
        let other = context.phase("build", |_| self.order.build(&diagram))?;
        let vertices = context.phase("vertices", |_| match &other {
            Some(other) => other.vertices(),
            None => diagram.vertices(),
        });
        let measure = || context.phase("measure", |_| diagram.border_lengths());
        let lengths = self.border_lengths.then(|| units.convert(measure()));
        let json = VoronoiJson::new(&diagram, labels.as_ref());
        let json = lengths.as_ref().map_or(json, |lengths| json.border_lengths(lengths));
        self.output.write(context, |out| match format {
            VoronoiFormat::Json => match &other {
                Some(other) => write::order_json(out, other, labels.as_ref()),
                None => json.write(out),
            },
            VoronoiFormat::Text => write::points(out, vertices, ' '),
            VoronoiFormat::Csv => {
                writeln!(out, "r,theta")?;
                write::points(out, vertices, ',')
            }
        })
    }
}
