//! `hypervoronoi edit`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Context as _, Result, bail, ensure};
use clap::{Args, ValueHint};
use hypervoronoi::Editor;
use hypervoronoi_io::write::{push_float, rows};
use hypervoronoi_io::{Edit as Step, read_edits};

use crate::args::{DiagramArgs, Keep, OutputArgs, RowFormat};
use crate::context::{Context, counted};

const EXAMPLES: &str = "\
Examples:
  hypervoronoi edit sites.txt edits.txt
  echo 'move 3 2.5 0.1' | hypervoronoi edit sites.txt - --changes
  hypervoronoi edit sites.txt edits.txt --sites -o later.csv";

/// Insert, remove and move sites, and print the Delaunay edges by id
///
/// The rows of SITES are the first ids, and each new site gets the next. No id is used again.
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Edit {
    #[command(flatten)]
    diagram: DiagramArgs,

    /// A file with `insert R THETA`, `remove ID` or `move ID R THETA` on each line, in radians at
    /// curvature -1; or - for standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    edits: PathBuf,

    /// Print `LINE added I J` or `LINE removed I J` for each edge that an edit changes
    #[arg(long, help_heading = None)]
    changes: bool,

    /// Print the sites that remain, as a site file with their ids for labels
    #[arg(long = "sites", conflicts_with = "changes", help_heading = None)]
    prints_sites: bool,

    #[command(flatten)]
    output: OutputArgs,

    /// The format, whatever the extension [default: text]
    #[arg(long, value_enum)]
    format: Option<RowFormat>,
}

/// The line of an edit, what it did to an edge, and that edge.
type Change = (u64, &'static str, [u64; 2]);

impl Edit {
    pub fn run(&self, context: &Context) -> Result<()> {
        let is_csv = matches!(self.output.format(self.format)?, RowFormat::Csv);
        let gap = if is_csv { "," } else { " " };
        let diagram = self.diagram.load(context, Keep::default())?.diagram;
        ensure!(diagram.merge_length().is_none(), "edits are exact, so edit takes no --merge");
        let mut editor = context.phase("build", |_| Editor::from(&diagram));
        drop(diagram);
        let changes = self.apply(context, &mut editor)?;
        self.output.write(context, |out| {
            if self.prints_sites {
                writeln!(out, "{}", ["id", "r", "theta"].join(gap))?;
                let ids = editor.ids();
                rows(out, ids.len(), |text, at| {
                    let site = editor.site(ids[at]).unwrap_or_default();
                    _ = write!(text, "{}", ids[at]);
                    for value in [site.r, site.theta] {
                        text.push_str(gap);
                        push_float(text, value);
                    }
                    text.push('\n');
                })
            } else if self.changes {
                out.write_all(if is_csv { b"line,change,source,target\n" } else { b"" })?;
                rows(out, changes.len(), |text, at| {
                    let (line, change, [i, j]) = changes[at];
                    _ = writeln!(text, "{line}{gap}{change}{gap}{i}{gap}{j}");
                })
            } else {
                out.write_all(if is_csv { b"source,target\n" } else { b"" })?;
                let edges = editor.edges();
                rows(out, edges.len(), |text, at| {
                    _ = writeln!(text, "{}{gap}{}", edges[at][0], edges[at][1]);
                })
            }
        })
    }

    /// Makes the edits, and gives their changes if those are wanted.
    fn apply(&self, context: &Context, editor: &mut Editor) -> Result<Vec<Change>> {
        let input = context.input(&self.edits)?.encoding(self.diagram.input.encoding);
        let name = input.name().to_owned();
        let steps = context.phase("read", |_| read_edits(input))?;
        let mut all = Vec::new();
        context.phase("edit", |_| {
            for &(line, step) in &steps {
                let outcome = match step {
                    Step::Insert(point) => editor.insert(point).map(drop),
                    Step::InsertAs(id, point) => {
                        let next = editor.next_id();
                        ensure!(id == next, "{name}, line {line}: the next id is {next}, not {id}");
                        editor.insert(point).map(drop)
                    }
                    Step::Remove(id) => editor.remove(id),
                    Step::Move(id, point) => editor.move_to(id, point),
                    _ => bail!("{name}, line {line}: the command cannot make this edit"),
                };
                outcome.with_context(|| format!("{name}, line {line}"))?;
                if self.changes {
                    let changes = editor.changes();
                    all.extend(changes.removed.iter().map(|&edge| (line, "removed", edge)));
                    all.extend(changes.added.iter().map(|&edge| (line, "added", edge)));
                }
            }
            Ok(())
        })?;
        let (edits, sites) = (counted(steps.len(), "edit"), counted(editor.len(), "site"));
        context.note(format_args!("{name}: {edits}, which leave {sites}"));
        Ok(all)
    }
}
