//! `hypervoronoi hull`

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use clap::{Args, ValueEnum, ValueHint};
use hypervoronoi_io::write::HullList;

use crate::args::{Format, InputArgs, Keep, OutputArgs, Units, names};
use crate::context::{Context, counted};

const EXAMPLES: &str = "\
Examples:
  hypervoronoi hull sites.txt
  hypervoronoi hull cells.csv --by type --format json";

/// Print the corners of the convex hull
///
/// Each line is a row, counter-clockwise from the lowest. A site inside a side is no corner. JSON
/// also has the area, the perimeter and the smallest enclosing disk.
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Hull {
    /// The file of sites, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    sites: PathBuf,

    /// One hull for each value of a column, given by its name or its number from 1. Each line then
    /// starts with that value
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,

    /// Changes nothing, as a hull needs no diagram
    #[arg(long, hide = true)]
    engine: Option<String>,

    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,

    /// The format, whatever the extension [default: text]
    #[arg(long, value_enum)]
    format: Option<HullFormat>,

    /// Print labels in place of row numbers
    #[arg(long)]
    labels: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum HullFormat {
    Text,
    Csv,
    Json,
}

impl Format for HullFormat {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["txt"],
            Self::Csv => &["csv"],
            Self::Json => &["json"],
        }
    }
}

impl Hull {
    pub fn run(&self, context: &Context) -> Result<()> {
        let format = self.output.format(self.format)?;
        let labels = self.labels || format == HullFormat::Json;
        let options = self.input.options(Keep { labels, columns: Vec::from_iter(self.by.clone()) });
        let (name, file) = self.input.read(context, &self.sites, &options, |_| ())?;
        context.note(format_args!(
            "{name}: {}; {}",
            counted(file.sites.len(), "site"),
            file.description
        ));
        let names =
            names(context, &name, file.labels.as_ref(), self.labels && !file.sites.is_empty())?;
        let unit = Units::of(&file, &self.input).length;
        let write = |list: HullList| {
            self.output.write(context, |out| match format {
                HullFormat::Text => list.write_text(out, names),
                HullFormat::Csv => list.write_csv(out, names),
                HullFormat::Json => list.write_json(out, file.labels.as_ref(), unit),
            })
        };
        if let Some(column) = file.extra_columns.first() {
            let hulls =
                context.phase("build", |_| hypervoronoi::Hull::by(&file.sites, column.iter()));
            write(HullList::by_category(&hulls.with_context(|| name.clone())?))
        } else {
            let hull = context.phase("build", |_| hypervoronoi::Hull::new(&file.sites));
            write(HullList::one(&hull.with_context(|| name.clone())?))
        }
    }
}
