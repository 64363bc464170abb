//! The editor: beside the peers' hierarchies, in hostile orders, and its memory.

use std::f64::consts::TAU;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use hypervoronoi::{Diagram, Editor, Point, RandomDisk};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use spade::handles::FixedVertexHandle;
use spade::{DelaunayTriangulation, HierarchyHintGenerator, Point2, Triangulation};

use super::family::Family;
use super::{row, table, timed};
use crate::cgal;

type Hierarchy = DelaunayTriangulation<Point2<f64>, (), (), (), HierarchyHintGenerator<f64>>;

const DISKS: [Family; 2] = [Family::uniform(26.0), Family::uniform(1.0)];
const ROUNDS: usize = 3;

/// The seconds of one step, from as many as fit into a second.
fn seconds_each<T>(steps: impl IntoIterator<Item = T>, mut take: impl FnMut(T)) -> f64 {
    let (start, mut count) = (Instant::now(), 0);
    for step in steps {
        take(step);
        count += 1;
        if count % 1024 == 0 && start.elapsed().as_secs() > 0 {
            break;
        }
    }
    start.elapsed().as_secs_f64() / f64::from(count)
}

/// A contender loads the first sites at once. It then inserts the last `edits`, removes as many
/// random ones, and gives the seconds of an insertion and of a removal.
type Contender = fn(&[Point], usize) -> Result<[f64; 2]>;

fn ours(sites: &[Point], edits: usize) -> Result<[f64; 2]> {
    let (loaded, later) = sites.split_at(sites.len() - edits);
    let mut editor = Editor::from(&Diagram::new(loaded)?);
    let insert = seconds_each(later, |&site| assert!(editor.insert(site).is_ok()));
    let mut ids = editor.ids();
    ids.shuffle(&mut Random::seed_from_u64(1));
    Ok([insert, seconds_each(&ids[..edits], |&id| assert!(editor.remove(id).is_ok()))])
}

fn spade(sites: &[Point], edits: usize) -> Result<[f64; 2]> {
    let mut loaded = Vec::from_iter(sites.iter().map(|site| Point2::from(site.to_poincare())));
    let later = loaded.split_off(sites.len() - edits);
    let (mut hierarchy, mut random) = (Hierarchy::bulk_load(loaded)?, Random::seed_from_u64(1));
    let insert = seconds_each(later, |point| assert!(hierarchy.insert(point).is_ok()));
    let remove = seconds_each(0..edits, |_| {
        let index = random.random_range(0..hierarchy.num_vertices());
        hierarchy.remove(FixedVertexHandle::from_index(index));
    });
    Ok([insert, remove])
}

fn cgal(sites: &[Point], edits: usize) -> Result<[f64; 2]> {
    let input = cgal::input(sites.iter().map(|site| site.to_poincare()))?;
    let output =
        Command::new(cgal::driver("edit")?).arg(input.path()).arg(edits.to_string()).output()?;
    ensure!(output.status.success(), "CGAL's driver failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub fn peers() -> Result<()> {
    let contenders: [(&str, Contender, usize); 4] = [
        ("Editor", ours, 1_000_000),
        ("Editor, 100,000 sites", ours, 100_000),
        ("CGAL", cgal, 1_000_000),
        ("spade", spade, 1_000_000),
    ];
    for family in DISKS {
        let mut best = [[f64::INFINITY; 2]; 4];
        for _ in 0..ROUNDS {
            for ((_, contender, count), best) in contenders.iter().zip(&mut best) {
                let seconds = contender(&family.sites(count + count / 10), count / 10)?;
                *best = [0, 1].map(|k| seconds[k].min(best[k]));
            }
        }
        table(&format!("Edits among 1M sites, {family}"), ["", "Insert", "Remove"]);
        for ((name, ..), seconds) in contenders.iter().zip(best) {
            let cell =
                |k: usize| format!("{:.2} µs, {:.2}", 1e6 * seconds[k], seconds[k] / best[0][k]);
            row([name.to_string(), cell(0), cell(1)]);
        }
    }
    Ok(())
}

/// The least seconds in which the sites are inserted into an empty editor.
fn growth(sites: &[Point]) -> f64 {
    let grow = || {
        let mut editor = Editor::new();
        sites.iter().for_each(|&site| assert!(editor.insert(site).is_ok()));
        editor
    };
    (0..ROUNDS).map(|_| timed(grow).1).fold(f64::INFINITY, f64::min)
}

pub fn orders() -> Result<()> {
    type Key = fn(&Point) -> f64;
    let [outwards, inwards, round]: [(&str, Key); 3] =
        [("outwards", |site| site.r), ("inwards", |site| -site.r), ("by angle", |site| site.theta)];
    let all = [outwards, inwards, round];
    let families: [(Family, &[(&str, Key)]); 4] =
        [(DISKS[0], &all), (DISKS[1], &all), (Family::Ray, &all[..2]), (Family::Ring, &all[2..])];
    table("Inserting 1M sites", ["Sites", "Random order", "× that, in order"]);
    for (family, orders) in families {
        let mut sites = family.sites(1_000_000);
        sites.shuffle(&mut Random::seed_from_u64(1));
        let random = growth(&sites);
        let ratios = orders.iter().map(|(name, key)| {
            sites.sort_by(|a, b| key(a).total_cmp(&key(b)));
            format!("{name} {:.2}", growth(&sites) / random)
        });
        row([family.to_string(), format!("{random:.2} s"), Vec::from_iter(ratios).join(", ")]);
    }

    let counts = [10_000, 100_000, 1_000_000];
    table("Removing a hub, a neighbour", ["Neighbours", "10,000", "100,000", "1M"]);
    for (name, roughness) in [("On one ring", 0.0), ("At random radii", 1e-9)] {
        let cost = |count: u32| {
            let mut random = Random::seed_from_u64(1);
            let mut site = |k| {
                Point::new(
                    30.0 + roughness * random.random::<f64>(),
                    TAU * f64::from(k) / f64::from(count),
                )
            };
            let mut editor =
                Editor::from(&Diagram::new(Vec::from_iter((0..count).map(&mut site)))?);
            let hub = editor.insert(Point::default())?;
            ensure!(editor.neighbors(hub)?.len() == count as usize, "the pole is no hub");
            Ok(format!("{:.2} µs", 1e6 * timed(|| editor.remove(hub)).1 / f64::from(count)))
        };
        row([Ok(name.to_owned())]
            .into_iter()
            .chain(counts.map(cost))
            .collect::<Result<Vec<_>>>()?);
    }

    table(
        "From a diagram, and nearest sites",
        ["Sites", "Start, 100,000", "Start, 1M", "Nearest, 1M", "Near the pole"],
    );
    for family in [DISKS[0], Family::Disk { radius: 30.0, alpha: 0.6 }, DISKS[1]] {
        let start =
            |count| Diagram::new(family.sites(count)).map(|built| timed(|| Editor::from(&built)));
        let (small, (editor, large)) = (start(100_000)?.1, start(1_000_000)?);
        let queries = family.sites(1_100_000).split_off(1_000_000);
        let nearest = |scale: f64| {
            let ask = |query: &Point| {
                assert!(editor.nearest(Point::new(scale * query.r, query.theta)).is_ok())
            };
            format!("{:.1} µs", 1e6 * seconds_each(&queries, ask))
        };
        row([
            family.to_string(),
            format!("{small:.3} s"),
            format!("{large:.3} s"),
            nearest(1.0),
            nearest(0.1),
        ]);
    }
    Ok(())
}

/// Each figure comes from a process of its own, in which nothing else has left memory behind.
pub fn memory() -> Result<()> {
    table("Bytes a site", ["Sites", "1M inserted", "After 10M more edits"]);
    for radius in ["26", "1"] {
        let status =
            Command::new(std::env::current_exe()?).args(["--editor-memory", radius]).status()?;
        ensure!(status.success(), "the measurement of memory failed");
    }
    Ok(())
}

pub fn serve_memory(radius: f64) -> Result<()> {
    const COUNT: usize = 1_000_000;
    let resident = || super::job::status_bytes("VmRSS:").context("only Linux tells its memory");
    let (mut sites, mut random) =
        (RandomDisk::new(radius, 1.0)?.sites(1), Random::seed_from_u64(1));
    let mut ids = Vec::from_iter(0..COUNT as u64);
    let (before, mut editor) = (resident()?, Editor::new());
    sites.by_ref().take(COUNT).try_for_each(|site| editor.insert(site).map(drop))?;
    let grown = resident()?;
    for site in sites.take(5 * COUNT) {
        let old = std::mem::replace(&mut ids[random.random_range(0..COUNT)], editor.insert(site)?);
        editor.remove(old)?;
    }
    let [grown, worn] =
        [grown, resident()?].map(|bytes| format!("{:.1}", (bytes - before) / COUNT as f64));
    row([format!("R = {radius}"), grown, worn]);
    Ok(())
}
