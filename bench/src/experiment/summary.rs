//! The results by disk and contender, and as Markdown tables.

use clap::ValueEnum;

use super::contender::{Contender, Outcome};
use super::disk::Disk;
use super::results::Row;

/// One of the counts in a row of results.
#[derive(Clone, Copy)]
pub struct Measure {
    pub name: &'static str,
    pub title: &'static str,
    count: fn(&Row) -> Option<usize>,
}

pub const MEASURES: [Measure; 3] = [
    Measure {
        name: "vertices",
        title: "Voronoi vertex mismatches",
        count: |row| row.vertex_mismatches,
    },
    Measure {
        name: "rough-vertices",
        title: "Voronoi vertex mismatches in single precision",
        count: |row| row.rough_vertex_mismatches,
    },
    Measure { name: "edges", title: "Delaunay edge mismatches", count: |row| row.edge_mismatches },
];

impl Measure {
    /// The counts of the rows that have one, sorted.
    pub fn values(self, rows: &[&Row]) -> Vec<f64> {
        let mut counts: Vec<_> = rows.iter().filter_map(|row| (self.count)(row)).collect();
        counts.sort_unstable();
        counts.into_iter().map(|count| count as f64).collect()
    }
}

/// The value below which this share of some sorted values lies, by linear interpolation.
pub fn quantile(values: &[f64], share: f64) -> f64 {
    let place = share * (values.len() - 1) as f64;
    let [low, high] = [place.floor(), place.ceil()].map(|place| values[place as usize]);
    low + (high - low) * place.fract()
}

pub struct Summary<'a> {
    rows: &'a [Row],
    /// The disks and the contenders that have results.
    pub disks: Vec<Disk>,
    pub contenders: Vec<Contender>,
}

impl<'a> Summary<'a> {
    pub fn new(rows: &'a [Row]) -> Self {
        let disks = Disk::all().filter(|disk| rows.iter().any(|row| row.radius == disk.radius));
        let mut contenders = Contender::value_variants().to_vec();
        contenders.retain(|&contender| rows.iter().any(|row| row.contender == contender));
        Self { rows, disks: disks.collect(), contenders }
    }

    pub fn rows(&self, disk: Disk, contender: Contender) -> Vec<&'a Row> {
        let key = (disk.radius, contender);
        self.rows.iter().filter(|row| (row.radius, row.contender) == key).collect()
    }

    pub fn tables(&self) -> String {
        let mut text = self.totals();
        text += &self.by_disk("Samples", |rows| rows.len().to_string());
        for measure in MEASURES {
            let title = format!("{}: the median, and the most", measure.title);
            text += &self.by_disk(&title, |rows| match &measure.values(rows)[..] {
                [] => "none".to_owned(),
                values @ [.., most] => format!("{}, {most}", quantile(values, 0.5)),
            });
        }
        text
    }

    fn totals(&self) -> String {
        let mut text = "| Method | Instances | Crashed or stopped | Disconnected | With a wrong \
            edge | Edge mismatches | Vertex mismatches |\n|---|---:|---:|---:|---:|---:|---:|\n"
            .to_owned();
        for &contender in &self.contenders {
            let rows = || self.rows.iter().filter(|row| row.contender == contender);
            let count = |is: fn(&Row) -> bool| rows().filter(|row| is(row)).count();
            let share = |of: fn(&Row) -> Option<(usize, usize)>| {
                let (wrong, all): (Vec<_>, Vec<_>) = rows().filter_map(of).unzip();
                format!("{} of {}", wrong.iter().sum::<usize>(), all.iter().sum::<usize>())
            };
            text += &format!(
                "| {} | {} | {} | {} | {} | {} | {} |\n",
                contender.name(),
                rows().count(),
                count(|row| row.outcome != Outcome::Finished),
                count(|row| row.connected == Some(false)),
                count(|row| row.edge_mismatches.max(row.extra_edges) > Some(0)),
                share(|row| Some((row.edge_mismatches?, row.true_edges))),
                share(|row| Some((row.vertex_mismatches?, row.true_vertices))),
            );
        }
        text
    }

    fn by_disk(&self, title: &str, cell: impl Fn(&[&Row]) -> String) -> String {
        let mut text = format!("\n{title}\n\n| R | Sites |");
        text.extend(self.contenders.iter().map(|contender| format!(" {} |", contender.name())));
        text += &format!("\n|{}\n", "---:|".repeat(2 + self.contenders.len()));
        for &disk in &self.disks {
            text += &format!("| {:.3} | {} |", disk.radius, disk.sites);
            let cells = self.contenders.iter().map(|&contender| cell(&self.rows(disk, contender)));
            text.extend(cells.map(|cell| format!(" {cell} |")));
            text += "\n";
        }
        text
    }
}
