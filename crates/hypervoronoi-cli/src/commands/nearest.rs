//! `hypervoronoi nearest`

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueHint};
use hypervoronoi::Curvature;
use hypervoronoi_io::{Columns, Dimension, ReadOptions};

use crate::args::{AnyDiagram, DiagramArgs, Keep, OutputArgs, RowFormat, Sites, Units, either};
use crate::context::{Context, counted};

const EXAMPLES: &str = "\
Examples:
  hypervoronoi nearest sites.txt queries.txt
  hypervoronoi nearest embedding.csv embedding.csv -k 6 --labels --distances -o nearest.csv";

/// About this many sites are found before they are written.
const BATCH: usize = 1 << 24;

/// Print the sites nearest to each query point
///
/// Each query gets a line with the row numbers of its K nearest sites, nearest first. Distances are
/// compared exactly, and ties go to the lower row. Duplicates count as rows of their own.
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Nearest {
    #[command(flatten)]
    diagram: DiagramArgs,

    /// The file of query points, read like SITES; or - for standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    queries: PathBuf,

    /// The number of sites for each query
    #[arg(short, default_value = "1", help_heading = None)]
    k: NonZeroUsize,

    /// What the columns of QUERIES hold [default: as --columns]
    #[arg(long, value_name = "LIST", help_heading = "Reading")]
    query_columns: Option<Columns>,

    /// The first row of QUERIES names the columns
    #[arg(long, overrides_with = "query_no_header", help_heading = "Reading")]
    query_header: bool,

    /// The first row of QUERIES is a point
    #[arg(long, help_heading = "Reading")]
    query_no_header: bool,

    /// The array that holds the points, if QUERIES is a .npz archive
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    query_array: Option<String>,

    #[command(flatten)]
    output: OutputArgs,

    /// The format, whatever the extension [default: text]
    #[arg(long, value_enum)]
    format: Option<RowFormat>,

    /// Print the K distances after the K sites
    #[arg(long)]
    distances: bool,

    /// Print labels in place of row numbers
    #[arg(long)]
    labels: bool,
}

impl Nearest {
    pub fn run(&self, context: &Context) -> Result<()> {
        let format = self.output.format(self.format)?;
        let (loaded, units) = self.diagram.load_any(context, Keep::labels(self.labels), &[])?;
        let table = format.table(loaded.names(context, self.labels)?);
        let options = self.query_options(&loaded.diagram, units);
        let (name, queries) =
            self.diagram.input.read(context, &self.queries, &options, name_query_flags)?;
        let points = counted(queries.sites.len(), "point");
        context.note(format_args!("{name}: {points}; {}", queries.description));

        let k = self.k.get().min(loaded.diagram.site_count());
        ensure!(k > 0, "{} has no sites, so none is nearest", loaded.name);
        if k < self.k.get() {
            let sites = counted(k, "site");
            context.warn(format_args!("{} has only {sites}, fewer than -k asks for", loaded.name));
        }
        let (in_space, count) = (queries.space_sites().unwrap_or_default(), queries.sites.len());
        let step = BATCH.div_ceil(k);
        let search = |start: usize| {
            let rows = start..count.min(start + step);
            let found = match &loaded.diagram {
                AnyDiagram::Plane(diagram) => diagram.nearest_batch(&queries.sites[rows], k),
                AnyDiagram::Space(diagram) => diagram.nearest_batch(&in_space[rows], k),
            };
            found.map(|mut found| {
                found.distances = units.convert(found.distances);
                found
            })
        };
        let (first, batches) =
            (context.phase("search", |_| search(0))?, (step..count).step_by(step));
        self.output.write(context, |out| {
            table.nearest_header(out, k, self.distances)?;
            std::iter::once(Ok(first)).chain(batches.map(search)).try_for_each(|found| {
                table.nearest(out, &found.map_err(io::Error::other)?, self.distances)
            })
        })
    }

    /// The queries are in the sites' dimension and model. What is said about the sites' first row
    /// or array holds for them only if they are the same file.
    fn query_options(&self, diagram: &AnyDiagram, units: Units) -> ReadOptions {
        let mut options = self.diagram.input.options(Keep::default());
        if let AnyDiagram::Space(_) = diagram {
            (options.dimension, options.allow_space) = (Some(Dimension::Space), true);
        }
        if self.queries != self.diagram.sites {
            (options.header, options.array) = (None, None);
        }
        options.columns = self.query_columns.clone().or(options.columns);
        options.header = either(self.query_header, self.query_no_header).or(options.header);
        options.array = self.query_array.clone().or(options.array);
        let found = Some(units.curvature).filter(|&curvature| curvature != Curvature::STANDARD);
        options.curvature = options.curvature.or(found);
        options
    }
}

fn name_query_flags(message: &mut String) {
    for flag in ["columns", "header", "no-header", "array"] {
        *message = message.replace(&format!(" --{flag}"), &format!(" --query-{flag}"));
    }
}
