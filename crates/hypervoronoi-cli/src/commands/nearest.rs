//! `hypervoronoi nearest`

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueHint};
use hypervoronoi_io::Columns;

use crate::args::{DiagramArgs, InputArgs, Keep, OutputArgs, RowFormat};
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
        let loaded = self.diagram.load(context, Keep::labels(self.labels))?;
        let table = format.table(loaded.names(context, self.labels)?);
        let columns = self.query_columns.clone().or(self.diagram.input.columns.clone());
        let input = InputArgs { columns, ..self.diagram.input.clone() };
        let (name, queries) = input.read(context, &self.queries, Keep::default())?;
        let points = counted(queries.sites.len(), "point");
        context.note(format_args!("{name}: {points}; {}", queries.description));

        let k = self.k.get().min(loaded.diagram.sites().len());
        ensure!(k > 0, "{} has no sites, so none is nearest", loaded.name);
        if k < self.k.get() {
            let sites = counted(k, "site");
            context.warn(format_args!("{} has only {sites}, fewer than -k asks for", loaded.name));
        }
        let search = |points| loaded.diagram.nearest_batch(points, k);
        let mut batches = queries.sites.chunks(BATCH.div_ceil(k));
        let first = context.phase("search", |_| search(batches.next().unwrap_or_default()))?;
        self.output.write(context, |out| {
            table.nearest_header(out, k, self.distances)?;
            std::iter::once(Ok(first)).chain(batches.map(search)).try_for_each(|found| {
                table.nearest(out, &found.map_err(io::Error::other)?, self.distances)
            })
        })
    }
}
