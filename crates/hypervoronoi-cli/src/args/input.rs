//! How files are read.

use std::path::Path;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use hypervoronoi::Curvature;
use hypervoronoi_io::{Columns, Encoding, Model, ReadOptions, SiteFile, SiteFinder};

use crate::context::Context;

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Reading")]
pub struct InputArgs {
    /// What the columns hold, as in label,_,theta,r: label, r, theta, x, y, t, or _ to skip one
    /// [default: from the header, the format or the values]
    #[arg(long, value_name = "LIST")]
    pub columns: Option<Columns>,

    /// The model of the coordinates [default: polar for r,theta; poincare for x,y; hyperboloid
    /// for t,x,y]
    #[arg(long, ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(Model::NAMES).try_map(|name| name.parse::<Model>()))]
    pub model: Option<Model>,

    /// Angles are in degrees
    #[arg(long)]
    pub degrees: bool,

    /// The file's plane has the curvature K < 0; results are scaled to -1
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = curvature)]
    pub curvature: Option<Curvature>,

    /// The encoding of text without a byte-order mark, such as windows-1251 or shift_jis
    /// [default: UTF-8, else windows-1252]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
}

fn curvature(text: &str) -> Result<Curvature> {
    Ok(Curvature::new(text.parse()?)?)
}

/// The text that a subcommand needs from a site file.
#[derive(Clone, Debug, Default)]
pub struct Keep {
    pub labels: bool,
    /// Further columns, each by its name in the header or its number from 1.
    pub columns: Vec<String>,
}

impl Keep {
    pub fn labels(labels: bool) -> Self {
        Self { labels, columns: Vec::new() }
    }
}

impl InputArgs {
    /// Reads a file of points, and prints its warnings. Returns its name too.
    pub fn read(&self, context: &Context, path: &Path, keep: Keep) -> Result<(String, SiteFile)> {
        let mut options = ReadOptions::default();
        options.columns = self.columns.clone();
        options.model = self.model;
        options.degrees = self.degrees;
        options.curvature = self.curvature;
        options.labels = keep.labels;
        options.extra_columns = keep.columns;
        let input = context.input(path)?.encoding(self.encoding);
        let name = input.name().to_owned();
        let file = context.phase("read", |_| hypervoronoi_io::read(input, &options))?;
        for warning in &file.warnings {
            context.warn(format_args!("{name}: {warning}"));
        }
        Ok((name, file))
    }

    /// Reads a file with a pair of sites in each row.
    pub fn read_pairs(
        &self,
        context: &Context,
        path: &Path,
        finder: &SiteFinder,
    ) -> Result<Vec<[u32; 2]>> {
        let input = context.input(path)?.encoding(self.encoding);
        Ok(context.phase("read", |_| hypervoronoi_io::read_pairs(input, finder))?)
    }
}
