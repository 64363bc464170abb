//! Seeded site sets.

use std::f64::consts::{FRAC_PI_2, TAU};

use hypervoronoi::space::{Point, RandomBall};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub fn random(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn ball(radius: f64, count: usize, seed: u64) -> Vec<Point> {
    RandomBall::new(radius, 1.0).unwrap().sites(seed).take(count).collect()
}

/// The seeds of a test that has this many rounds by default.
pub fn seeds(rounds: u64) -> std::ops::Range<u64> {
    0..rounds * std::env::var("HYPERVORONOI_ROUNDS").map_or(1, |text| text.parse().unwrap())
}

pub const KINDS: u64 = 17;

/// Sites of one of the [`KINDS`], most of them drawn from a few values of each coordinate.
pub fn awkward(seed: u64, count: usize) -> Vec<Point> {
    let mut random = random(seed);
    let ulps = |x: f64| [0, 1, 2].map(|steps| f64::from_bits(x.to_bits() + steps));
    let any = [(); 12].map(|()| random.random_range(0.0..1.5));
    let sixths = [0, 1, 2, 3, 4, 5].map(|k| TAU * f64::from(k) / 6.0);
    let [radii, angles, latitudes]: [&[f64]; 3] = match seed % KINDS {
        0 => return ball([1e-9, 0.5, 2.0, 5.0][random.random_range(0..4)], count, seed),
        1 => return ball([9.0, 14.0, 40.0][random.random_range(0..3)], count, seed),
        2 => [&[0.0, 0.5, 1.0], &[0.0, 0.5, 1.0, 1.5], &[-0.5, 0.0, 0.5]],
        3 => [&[1.0, 1.25], &[0.25, 0.5, 0.75], &[-0.25, 0.0, 0.25, 0.5]],
        4 => [&[0.7, 1.4], &sixths, &[-FRAC_PI_2, -0.6, 0.0, 0.6, FRAC_PI_2]],
        5 => [&[2.0], &sixths, &[-1.0, -0.3, 0.3, 1.2]],
        6 => [&[0.0, 3.0, 3.0, 3.0], &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0], &[-1.0, 0.0, 1.0]],
        7 => [&any, &[1.0], &[0.5]],
        8 => [&[0.0, 0.5, 1.0, 2.0], &[-1.0, 0.0, 1.0, 2.0, 4.0], &[0.0]],
        9 => [&[0.5, 1.0, 1.5], &[2.0], &[-1.0, -0.5, 0.0, 0.5, 1.0]],
        10 => [&[1.5], &any, &[0.25]],
        11 => [&ulps(20.0), &ulps(2.5), &ulps(0.5)],
        12 => [&[0.5, 1.0], &[0.0, TAU, -TAU, 1.0, 1.0 + TAU], &[-0.0, 0.0, 0.7, -0.7]],
        13 => [&[0.3, 0.6, 0.9], &any, &[-0.4, 0.4]],
        14 => [&[6.0, 6.5], &[0.0, 0.00390625, 0.0078125], &[-0.00390625, 0.0, 0.00390625]],
        15 => [&[15.0, 22.0, 30.0, 38.0], &sixths, &[-0.5, 0.25, 1.0]],
        _ => [&[1e-20, 2e-20, 0.0], &[0.0, 2.0, 4.0, 5.0], &[-1.0, 0.0, 1.0]],
    };
    let mut pick = |values: &[f64]| *values.choose(&mut random).unwrap();
    (0..count).map(|_| Point::new(pick(radii), pick(angles), pick(latitudes))).collect()
}
