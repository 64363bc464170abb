//! Seeded random sites against the oracle.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hypervoronoi::{Point, RandomDisk};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::agreed;
use crate::oracle::Oracle;

/// `HYPERVORONOI_ROUNDS=50` makes the search 50 times as long.
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    let rounds = std::env::var("HYPERVORONOI_ROUNDS").map_or(1, |text| text.parse().unwrap());
    (0..count * rounds).map(Random::seed_from_u64)
}

fn check(sites: &[Point]) {
    Oracle::new(sites).check(&agreed(sites));
}

pub fn drawn(random: &mut Random, count: usize, radii: &[f64], angles: &[f64]) -> Vec<Point> {
    let mut pick = |values: &[f64]| *values.choose(random).unwrap();
    (0..count).map(|_| Point::new(pick(radii), pick(angles))).collect()
}

/// A few radii and a few angles, from which sites have many ties.
pub fn tied_values(random: &mut Random) -> [&'static [f64]; 2] {
    const RADII: [&[f64]; 5] = [
        &[0.0, 0.5, 1.0, 1.5],
        &[0.0, 1e-9, 2e-9, 3e-9],
        &[2.0, 3.0],
        &[0.0, 20.0, 40.0],
        &[1.0, 30.0, 30.0f64.next_up(), 31.0],
    ];
    const ANGLES: [&[f64]; 5] = [
        &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0],
        &[-0.5, -0.25, -0.0, 0.0, 0.25, 0.5],
        &[0.0, FRAC_PI_2, PI, -PI, 3.0 * FRAC_PI_2, TAU, -TAU],
        &[1.0, 1.0f64.next_up(), 1.0f64.next_down(), 1.0 + PI, 1.0 + TAU],
        &[-10_000.0, -710.0, 0.0, 355.0, 710.0, 10_000.0],
    ];
    [RADII, ANGLES].map(|lists| *lists.choose(random).unwrap())
}

#[test]
fn random_disks() {
    for radius in [1e-9, 1e-3, 1.0, 5.0, 20.0, 55.0, 200.0, 700.0] {
        let (rounds, most) = if radius > 100.0 { (2, 9) } else { (8, 16) };
        for mut random in seeds(rounds) {
            let disk =
                RandomDisk::new(radius, *[0.1, 0.6, 1.0].choose(&mut random).unwrap()).unwrap();
            check(&Vec::from_iter(disk.sites(random.random()).take(random.random_range(3..most))));
        }
    }
}

#[test]
fn few_values_make_ties() {
    for mut random in seeds(150) {
        let [radii, angles] = tied_values(&mut random);
        let count = random.random_range(0..13);
        check(&drawn(&mut random, count, radii, angles));
    }
}

#[test]
fn the_ends_of_the_range() {
    let radii = [0.0, 5e-324, 1e-300, 1e-160, 1.0, 350.0, 700.0f64.next_down(), 700.0];
    let angles = [0.0, 5e-324, -5e-324, 1e-304, 2e-304, 1e-150, 1.0, PI, -PI, 10_000.0];
    for mut random in seeds(4) {
        check(&drawn(&mut random, 6, &radii, &angles));
    }
    for mut random in seeds(40) {
        agreed(&drawn(&mut random, 12, &radii, &angles));
    }
}

#[test]
fn clusters_far_out() {
    for mut random in seeds(20) {
        let r: f64 = random.random_range(5.0..36.0);
        let (theta, width) = (*[0.0, 2.0, PI, TAU].choose(&mut random).unwrap(), 4.0 * (-r).exp());
        let mut near = |centre: f64, width: f64| centre + random.random_range(-width..width);
        check(&Vec::from_iter((0..12).map(|_| Point::new(near(r, 1.0), near(theta, width)))));
    }
}

/// Too large for the oracle, so `validate` is the judge.
#[test]
fn a_permuted_input_gives_the_same_diagram() {
    for mut random in seeds(30) {
        let step = *[0.125, 0.1, 1.0].choose(&mut random).unwrap();
        let radii = Vec::from_iter((0..12).map(|k| f64::from(k) * step));
        let angles = Vec::from_iter((-25..25).map(|k| f64::from(k) / 8.0));
        let mut sites = drawn(&mut random, 300, &radii, &angles);
        let shape = |sites: &[Point]| {
            let diagram = agreed(sites);
            let name = |p: Point| [p.r, if p.r > 0.0 { p.theta } else { 0.0 }].map(f64::to_bits);
            let edges = diagram.delaunay_edges().iter().map(|edge| {
                let [a, b] = edge.map(|site| name(sites[site as usize]));
                [a.min(b), a.max(b)]
            });
            let mut parts =
                Vec::from_iter(edges.chain(diagram.vertices().iter().map(|&v| [name(v); 2])));
            parts.sort_unstable();
            parts
        };
        let before = shape(&sites);
        sites.shuffle(&mut random);
        assert!(shape(&sites) == before);
    }
}
