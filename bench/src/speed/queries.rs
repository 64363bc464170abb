//! Spanning trees and nearest sites, on one thread and beside the build.

use anyhow::Result;
use hypervoronoi::{Builder, Diagram, Point, RandomDisk};

use super::family::Family;
use super::{row, table, timed};

pub fn queries() -> Result<()> {
    beside_the_build()?;
    near_the_pole()
}

fn build(sites: Vec<Point>) -> Result<Diagram> {
    Ok(Builder::new().threads(1).build(sites)?)
}

fn random_points(radius: f64, alpha: f64, count: usize) -> Result<Vec<Point>> {
    Ok(RandomDisk::new(radius, alpha)?.sites(2).take(count).collect())
}

/// The least of each time over five rounds.
fn fastest<const N: usize>(round: impl Fn() -> Result<[f64; N]>) -> Result<[f64; N]> {
    (0..5).try_fold([f64::INFINITY; N], |best, _| {
        let times = round()?;
        Ok(std::array::from_fn(|at| best[at].min(times[at])))
    })
}

/// Each round has a new diagram. The batch pays for the index.
fn beside_the_build() -> Result<()> {
    let count = 1_000_000;
    let head = ["1M sites", "Build", "Tree", "1M nearest, with the index"];
    table("Queries on one thread, also in builds. The points are drawn like the sites.", head);
    for (radius, alpha) in [(26.0, 1.0), (30.0, 0.6), (1.0, 1.0)] {
        let (family, points) =
            (Family::Disk { radius, alpha }, random_points(radius, alpha, count)?);
        let [built, others @ ..] = fastest(|| {
            let sites = family.sites(count);
            let (diagram, built) = timed(|| build(sites));
            let diagram = diagram?;
            let tree = timed(|| diagram.spanning_tree()).1;
            let (one, nearest) = timed(|| diagram.nearest_batch(&points, 1));
            one?;
            Ok([built, tree, nearest])
        })?;
        let others = others.map(|seconds| format!("{seconds:.3} s, {:.1}", seconds / built));
        row([family.to_string(), format!("{built:.3} s")].into_iter().chain(others));
    }
    Ok(())
}

/// Seen from near the pole, all sites of a ring are about equally far.
fn near_the_pole() -> Result<()> {
    let count = 100_000;
    let times = |family: Family, radius| {
        let (diagram, points) = (build(family.sites(count))?, random_points(radius, 1.0, count)?);
        let batch = |k| {
            let (found, seconds) = timed(|| diagram.nearest_batch(&points, k));
            found.map(|_| seconds)
        };
        fastest(|| Ok([batch(1)?, batch(10)?]))
    };
    let title =
        "100,000 queries within a distance of the pole, also as multiples of the first row.";
    table(title, ["100,000 sites", "Within", "Nearest", "10 nearest"]);
    let rings = [Family::RingAndPole, Family::Ring]
        .map(|family| [1e-12, 1.0, 11.0, 21.0].map(|radius| (family, radius)));
    let mut disk = None;
    for &(family, radius) in [(Family::uniform(21.0), 21.0)].iter().chain(rings.as_flattened()) {
        let seconds = times(family, radius)?;
        let disk = disk.get_or_insert(seconds);
        let cells = [0, 1].map(|at| format!("{:.3} s, {:.1}", seconds[at], seconds[at] / disk[at]));
        row([family.to_string(), format!("{radius:?}")].into_iter().chain(cells));
    }
    Ok(())
}
