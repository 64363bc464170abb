//! Higher orders, farthest sites, hulls and Gabriel graphs, as multiples of the build.

use anyhow::Result;
use hypervoronoi::{Builder, Diagram};

use super::family::Family;
use super::{row, table, timed};

const ROUNDS: usize = 5;

type Work = (&'static str, fn(&Diagram) -> usize);

const ORDER_5: Work = ("Order 5", |diagram| order(diagram, 5));
const OTHERS: [Work; 3] = [
    ("Hull", |diagram| diagram.hull().corners().len()),
    ("Farthest and disk", |diagram| {
        diagram.farthest().cells().len() + usize::from(diagram.hull().disk().is_some())
    }),
    ("Gabriel", |diagram| diagram.gabriel().len()),
];

fn order(diagram: &Diagram, k: usize) -> usize {
    diagram.order(k).expect("the order is within the limit").cells().len()
}

/// The least seconds of the build, and of each work after it. They take turns.
fn seconds(family: Family, count: usize, threads: usize, works: &[Work]) -> Result<Vec<f64>> {
    let (sites, mut best) = (family.sites(count), vec![f64::INFINITY; works.len() + 1]);
    for _ in 0..ROUNDS {
        let copy = sites.clone();
        let (diagram, build) = timed(|| Builder::new().threads(threads).build(copy));
        let diagram = diagram?;
        let times = works.iter().map(|(_, work)| timed(|| work(&diagram)).1);
        best.iter_mut()
            .zip([build].into_iter().chain(times))
            .for_each(|(best, time)| *best = time.min(*best));
    }
    Ok(best)
}

/// Prints a row with the seconds of the build, and each work as a multiple of that.
fn multiples(name: String, seconds: &[f64]) {
    let ratios = seconds[1..].iter().map(|time| format!("{:.2}", time / seconds[0]));
    row([name, format!("{:.4} s", seconds[0])].into_iter().chain(ratios));
}

pub fn orders() -> Result<()> {
    let head = |works: &[Work]| {
        Vec::from_iter(["Sites", "Build"].into_iter().chain(works.iter().map(|work| work.0)))
    };
    let disks = [20.0, 1.0].map(Family::uniform);
    for (title, count, works) in
        [("100,000 sites", 100_000, &[ORDER_5][..]), ("1M sites", 1_000_000, &OTHERS)]
    {
        table(title, head(works));
        for (family, threads) in disks.into_iter().flat_map(|family| [(family, 1), (family, 2)]) {
            multiples(
                format!("{family}, threads: {threads}"),
                &seconds(family, count, threads, works)?,
            );
        }
    }
    let all = [&[ORDER_5][..], &OTHERS].concat();
    table("100,000 sites on one thread, as a multiple of the disk with R = 20", head(&all));
    let disk = seconds(disks[0], 100_000, 1, &all)?;
    for family in [Family::Ring, Family::RingAndPole, Family::Ray] {
        let times = seconds(family, 100_000, 1, &all)?.into_iter().zip(&disk);
        row([family.to_string()]
            .into_iter()
            .chain(times.map(|(own, disk)| format!("{:.1}", own / disk))));
    }
    Ok(())
}

pub fn growth() -> Result<()> {
    let cases =
        [(10_000, 5), (10_000, 10), (10_000, 20), (10_000, 40), (100_000, 5), (1_000_000, 5)];
    let head = cases.map(|(count, k)| format!("n = {count}, K = {k}"));
    table("Nanoseconds for each K² n, on one thread", ["Sites".to_owned()].into_iter().chain(head));
    for family in [20.0, 1.0].map(Family::uniform) {
        let mut cells = vec![family.to_string()];
        for (count, k) in cases {
            let diagram = Builder::new().threads(1).build(family.sites(count))?;
            cells.push(format!(
                "{:.0}",
                1e9 * timed(|| order(&diagram, k)).1 / (k * k * count) as f64
            ));
        }
        row(cells);
    }
    Ok(())
}
