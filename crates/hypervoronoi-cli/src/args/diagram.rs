//! From a site file to its diagram.

use std::path::PathBuf;

use anyhow::{Context as _, Result, bail};
use clap::{Args, ValueEnum, ValueHint};
use hypervoronoi::{Builder, Diagram, Engine};
use hypervoronoi_io::Texts;

use super::{InputArgs, Keep};
use crate::context::{Context, counted};

#[derive(Debug, Args)]
pub struct DiagramArgs {
    /// The file of sites, or - for standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    sites: PathBuf,

    /// The algorithm; both give the same result
    #[arg(long, value_enum, default_value_t, help_heading = "Running")]
    engine: EngineName,

    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum EngineName {
    Sweep,
    #[default]
    Divide,
}

/// A diagram, and the text that was kept from its file.
pub struct Loaded {
    /// What messages call the file.
    pub name: String,
    pub diagram: Diagram,
    pub labels: Option<Texts>,
    /// The text of each of [`Keep::columns`].
    pub columns: Vec<Texts>,
}

impl DiagramArgs {
    /// Reads the sites, builds their diagram, and says how the file was read.
    pub fn load(&self, context: &Context, keep: Keep) -> Result<Loaded> {
        let (name, file) = self.input.read(context, &self.sites, keep)?;
        let engine = match self.engine {
            EngineName::Sweep => Engine::Sweep,
            EngineName::Divide => Engine::Divide,
        };
        let built = context.phase("build", |progress| {
            let progress = progress.clone();
            let builder = Builder::new().engine(engine).threads(0);
            builder.progress(move |share| progress.set(share)).build(file.sites)
        });
        let diagram = built.with_context(|| name.clone())?;
        let sites = counted(diagram.sites().len(), "site");
        let duplicates = counted(diagram.duplicate_count(), "duplicate");
        context.note(format_args!("{name}: {sites}, {duplicates}; {}", file.description));
        Ok(Loaded { name, diagram, labels: file.labels, columns: file.extra_columns })
    }
}

impl Loaded {
    /// The labels if they are to stand in place of row numbers, as `--labels` asks.
    pub fn names(&self, context: &Context, by_label: bool) -> Result<Option<&Texts>> {
        let name = &self.name;
        if !by_label || self.diagram.sites().is_empty() {
            return Ok(None);
        }
        let Some(labels) = &self.labels else {
            bail!("{name} has no labels for --labels; --columns can name one, as in label,r,theta");
        };
        if let Some(label) = labels.first_repeat() {
            context.warn(format_args!(
                "{name}: several sites have the label {label:?}; only row numbers tell them apart"
            ));
        }
        Ok(Some(labels))
    }
}
