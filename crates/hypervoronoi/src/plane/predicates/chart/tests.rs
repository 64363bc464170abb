//! The chart's bounds against the textbook map at high precision.

use dashu_float::ops::Abs;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::exact::truth::{Random, Truth, exactly, random};

fn true_spot(site: Point) -> [Truth; 2] {
    // Twice the digits, for the cancellation near θ = π and near the pole.
    let [r, theta] = [site.r, site.theta].map(|x| exactly(x).with_precision(2400).value());
    let (growth, (sin, cos)) = (r.exp(), theta.sin_cos());
    let sinh: Truth = (&growth - 1u8 / &growth) / 2u8;
    let y: Truth = 1u8 / (&growth - &sinh + &sinh * cos);
    [&y * sinh * sin, y]
}

fn any_site(random: &mut Random) -> Point {
    let scale = *[1e-310, 1e-9, 1.0, 30.0, 700.0].choose(random).unwrap();
    let theta = match random.random_range(0..4) {
        0 => random.random_range(-10_000.0..10_000.0),
        1 => f64::from(random.random_range(-3000..3000)) * std::f64::consts::PI,
        2 => 10f64.powf(random.random_range(-320.0..0.0)),
        _ => random.random_range(0.0..6.3),
    };
    Point::new(scale * random.random::<f64>(), theta)
}

#[test]
fn spots_are_within_their_bound() {
    let mut random = random();
    for site in (0..500).map(|_| any_site(&mut random)) {
        let spot = Spot::of(site);
        for (ours, truth) in [spot.x, spot.y].into_iter().zip(true_spot(site)) {
            let allowed = 45.0 * U * ours.abs() + if ours == spot.x { UNDERFLOW } else { 0.0 };
            assert!((exactly(ours) - truth).abs() <= exactly(allowed), "{site:?}");
        }
    }
}

/// True points on a circle that may just touch the axis, and spots as far from them as allowed.
fn near_tie(random: &mut Random) -> ([[Truth; 2]; 4], [Spot; 4]) {
    let radius = 10f64.powf(random.random_range(-12.0..3.0));
    let height = radius * *[1.0, 1.0, 2.0, 1e4].choose(random).unwrap();
    let (across, arc) =
        (random.random_range(-2.0..2.0), 10f64.powf(random.random_range(-8.0..0.8)));
    let (start, noise) =
        (random.random_range(0.0..6.3), 10f64.powf(random.random_range(-17.0..-11.0)));
    let truths = [(); 4].map(|()| {
        let (sin, cos) = (start + arc * random.random::<f64>()).sin_cos();
        let point = [across + radius * cos, (height + radius * sin).max(1e-30)];
        point.map(|x| exactly(x) * (exactly(noise * random.random_range(-1.0..1.0)) + 1u8))
    });
    let mut off = |x: &Truth, units: f64| {
        (x * (exactly(if random.random() { units * U } else { -units * U }) + 1u8)).to_f64().value()
    };
    let spots = truths.each_ref().map(|[x, y]| Spot { x: off(x, 44.0), y: off(y, 27.5) });
    (truths, spots)
}

#[test]
fn what_the_filters_are_sure_of_is_true() {
    let (mut random, mut sure) = (random(), [0; 5]);
    let rounds = 5000;
    for _ in 0..rounds {
        let (truths, spots @ [a, b, c, d]) = near_tie(&mut random);
        let to = |from: usize, to: usize| [0, 1].map(|k| &truths[to][k] - &truths[from][k]);
        let cross = |[a, b]: [[Truth; 2]; 2]| &a[0] * &b[1] - &a[1] * &b[0];
        let square = |[x, y]: [Truth; 2]| x.sqr() + y.sqr();
        let area = cross([to(2, 0), to(2, 1)]);
        if let Some(is_left) = Bounds::around([a, b, c]).tolerance().is_left(Angle::new(a, b, c)) {
            assert_eq!(is_left, area > Truth::ZERO);
            sure[0] += 1;
        }
        let tolerance = Bounds::around(spots).tolerance();
        let term = |k: usize| square(to(3, k)) * cross([to(3, (k + 1) % 3), to(3, (k + 2) % 3)]);
        let side = (term(0) + term(1) + term(2)).cmp(&Truth::ZERO);
        if let Some(is_inside) = tolerance.is_inside(Angle::new(a, b, c), Angle::new(a, b, d)) {
            assert_eq!(is_inside, side.is_gt());
            sure[1] += 1;
        }
        let ([first, second, diameter], error) = weighted_squares([a, b, c]);
        let q = |k: usize| square(to((k + 1) % 3, (k + 2) % 3)) * &truths[k][1];
        let miss = exactly(diameter - first - second) - (q(2) - q(0) - q(1));
        assert!(miss.abs() <= exactly(error));
        let mut groups = few::Groups::new();
        groups.set(0, &spots, |&spot| spot);
        if let Some(found) = groups.triangles()[0] {
            let is_clockwise = area < Truth::ZERO;
            assert_eq!(found.clockwise & 1 == 1, is_clockwise);
            assert_eq!(found.empty & 1 == 1, side.is_gt() == is_clockwise);
            sure[4] += 1;
        }
        if let Some(sign) = running_lead(spots).sign() {
            assert_eq!(sign, side);
            sure[3] += 1;
        }
        let verdict = Verdict::filtered([a, b, c]);
        if verdict != Verdict::UNSURE {
            let side = |k: usize| (square(to((k + 1) % 3, (k + 2) % 3)) * &truths[k][1]).sqrt();
            let middle = (0..3).find(|&k| side(k) >= side((k + 1) % 3) + side((k + 2) % 3));
            assert_eq!(verdict, middle.map_or(Verdict::CIRCLE, Verdict::middle));
            sure[2] += 1;
        }
    }
    assert!(sure.iter().all(|&count| count > 50 && count < rounds - 50), "{sure:?}");
}

#[test]
fn the_exact_orders_are_those_of_the_true_coordinates() {
    let mut random = random();
    for _ in 0..200 {
        let a = Point::new(random.random_range(0.0..60.0), random.random_range(-7.0..7.0));
        let nudged = |x: f64, steps: i64| f64::from_bits(x.to_bits().wrapping_add_signed(steps));
        let b = Point::new(
            nudged(a.r, random.random_range(-2..=2)),
            nudged(a.theta, random.random_range(-1..=1)),
        );
        let (spots, [[ax, ay], [bx, by]]) = ([a, b].map(Spot::of), [a, b].map(true_spot));
        assert_eq!(compare_x(spots, || [a, b]), ax.cmp(&bx));
        assert_eq!(compare_y(spots, || [a, b]), ay.cmp(&by));
    }
}
