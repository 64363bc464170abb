//! A network of the user's own.

use std::path::PathBuf;

use anyhow::{Context as _, Result, ensure};
use clap::{Args, ValueEnum, ValueHint};
use hypervoronoi_io::SiteFinder;

use super::{InputArgs, Loaded, Sites};
use crate::context::{Context, counted};

#[derive(Debug, Args)]
pub struct LinkArgs {
    /// Your own undirected network: a file with two sites on each line, or GraphML or GML
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    links: Option<PathBuf>,

    /// How FILE names the sites [default: label, if the sites have labels]
    #[arg(long, value_enum, value_name = "NAME", requires = "links")]
    links_by: Option<Naming>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Naming {
    Label,
    Row,
}

pub type Links = Vec<[u32; 2]>;

impl LinkArgs {
    /// The links, if a file is given. `loaded` must have kept its labels.
    pub fn read(
        &self,
        context: &Context,
        input: &InputArgs,
        loaded: &Loaded<impl Sites>,
    ) -> Result<Option<Links>> {
        let Some(path) = &self.links else { return Ok(None) };
        let labels = loaded.labels.as_ref().filter(|_| self.links_by != Some(Naming::Row));
        let is_possible = labels.is_some() || self.links_by != Some(Naming::Label);
        ensure!(is_possible, "{} has no labels for --links-by label", loaded.name);
        let naming = labels.map_or("row number", |_| "label");
        let finder = SiteFinder::new(loaded.diagram.site_count(), labels);
        let links = input.read_pairs(context, path, &finder);
        let links = links.with_context(|| format!("reading links by {naming} (see --links-by)"))?;
        context.note(format_args!("{} of links, by {naming}", counted(links.len(), "row")));
        Ok(Some(links))
    }
}
