//! Seeded sites of every awkward kind.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::path::{Path, PathBuf};

use hypervoronoi::{Point, RandomDisk};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

const RADII: [&[f64]; 6] = [
    &[0.0, 0.5, 1.0, 1.5, 2.0],
    &[0.0, 1e-9, 2e-9, 3e-9],
    &[2.0, 3.0],
    &[0.0, 1e-20, 20.0, 40.0],
    &[1.0, 30.0, 30.0f64.next_up(), 31.0],
    &[1.0, 1.0f64.next_up(), 1.0f64.next_down(), 1.0 + 1e-15],
];
const ANGLES: [&[f64]; 6] = [
    &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0],
    &[-0.5, -0.25, -0.0, 0.0, 0.25, 0.5],
    &[0.0, FRAC_PI_2, PI, -PI, 3.0 * FRAC_PI_2, TAU, -TAU],
    &[1.0, 1.0f64.next_up(), 1.0f64.next_down(), 1.0 + PI, 1.0 + TAU],
    &[-10_000.0, -710.0, 0.0, 355.0, 710.0, 10_000.0],
    &[-2.5, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0],
];

/// Sets of `count` points. `HYPERVORONOI_ROUNDS=50` gives 50 times as many.
pub fn point_sets(sets: u64, count: usize) -> impl Iterator<Item = Vec<Point>> {
    let rounds = std::env::var("HYPERVORONOI_ROUNDS").map_or(1, |text| text.parse().unwrap());
    (0..sets * rounds).map(move |seed| {
        let random = &mut Random::seed_from_u64(seed);
        match seed % 20 {
            0..5 => {
                let radius = *[1e-9, 1e-3, 1.0, 3.0, 6.0, 20.0, 55.0].choose(random).unwrap();
                disk(radius, *[0.1, 0.6, 1.0].choose(random).unwrap(), count, seed)
            }
            5..8 => {
                let (r, theta) =
                    (random.random_range(5.0..36.0), [0.0, PI, TAU][seed as usize % 3]);
                cluster(random, count, r, theta)
            }
            8 if seed % 40 == 8 => cluster(random, count, 698.0, 0.0),
            8 => disk(700.0, 0.01, count, seed),
            9 if seed % 40 == 9 => {
                let radii = [0.0, 5e-324, 1e-160, 1.0, 350.0, 700.0f64.next_down(), 700.0];
                drawn(random, count.min(9), &radii, &[0.0, 5e-324, 1e-304, 1e-150, 1.0, PI, -PI])
            }
            _ => {
                let (radii, angles) =
                    (RADII.choose(random).unwrap(), ANGLES.choose(random).unwrap());
                drawn(random, count, radii, angles)
            }
        }
    })
}

pub fn disk(radius: f64, alpha: f64, count: usize, seed: u64) -> Vec<Point> {
    RandomDisk::new(radius, alpha).unwrap().sites(seed).take(count).collect()
}

pub fn ring(radius: f64, count: usize) -> Vec<Point> {
    (0..count).map(|k| Point::new(radius, k as f64 * TAU / count as f64)).collect()
}

fn cluster(random: &mut Random, count: usize, r: f64, theta: f64) -> Vec<Point> {
    let mut near = |centre: f64, width: f64| centre + width * random.random_range(-1.0..1.0);
    (0..count).map(|_| Point::new(near(r, 1.0), near(theta, 4.0 * (-r).exp()))).collect()
}

fn drawn(random: &mut Random, count: usize, radii: &[f64], angles: &[f64]) -> Vec<Point> {
    let mut pick = |values: &[f64]| *values.choose(random).unwrap();
    (0..count).map(|_| Point::new(pick(radii), pick(angles))).collect()
}

/// The made cases and the real maps from a folder beside the repository, if it is there.
pub fn known_cases() -> Vec<(String, Vec<Point>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/cases");
    let Ok(made) = std::fs::read_dir(folder.join("made")) else {
        let notice = b"skipped: there is no folder of known cases beside the repository\n";
        std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
        return Vec::new();
    };
    let made = made.map(|file| (file.unwrap().path(), [1, 0]));
    let made = made.filter(|(path, _)| path.extension().is_some_and(|ending| ending == "sites"));
    let real = [
        ("celegans.coord", [1, 2]),
        ("drosophila.coord", [1, 2]),
        ("openflights.inf_coord", [3, 2]),
        ("karate.txt", [2, 1]),
        ("internet.txt", [1, 2]),
    ];
    let read = |(path, [r, theta]): (PathBuf, [usize; 2])| {
        let text = std::fs::read_to_string(&path).unwrap();
        let point = |line: &str| {
            let number = |column| line.split_whitespace().nth(column)?.parse().ok();
            Some(Point::new(number(r)?, number(theta)?))
        };
        let sites = text.lines().filter(|line| !line.starts_with('#')).filter_map(point).collect();
        (path.file_stem().unwrap().to_string_lossy().into_owned(), sites)
    };
    made.chain(real.map(|(name, columns)| (folder.join("real").join(name), columns)))
        .map(read)
        .collect()
}
