//! Both methods against Lobachevsky's formula for orthoschemes, at 320 bits.

use dashu_float::ops::Abs;
use rand::RngExt;

use super::*;
use crate::exact::truth::{Truth, exactly, random};

fn long(x: f64) -> Truth {
    exactly(x).with_precision(320).value()
}

/// Lobachevsky's function, by its series about the nearest multiple of π.
struct Lobachevsky {
    pi: Truth,
    /// The coefficients of 1 − x cot x, from x² on.
    terms: Vec<Truth>,
}

impl Lobachevsky {
    fn new() -> Self {
        let mut terms = vec![long(1.0) / 3];
        for n in 1..100 {
            let sum = (0..n).fold(long(0.0), |sum, k| sum + &terms[k] * &terms[n - 1 - k]);
            terms.push(sum / (2 * n + 3));
        }
        Self { pi: long(1.0).atan() * 4, terms }
    }

    fn at(&self, x: Truth) -> Truth {
        let x: Truth = &x - &self.pi * long((&x / &self.pi).to_f64().value().round());
        let step =
            |sum, (k, term): (usize, &Truth)| (sum + term / ((2 * k + 2) * (2 * k + 3))) * x.sqr();
        let series = self.terms.iter().enumerate().rfold(long(0.0), step);
        &x * (series + 1u8 - (&x * 2u8).abs().ln())
    }

    /// The volume of the orthoscheme whose successive legs have these sinh.
    fn orthoscheme(&self, [a, b, c]: [Truth; 3]) -> Truth {
        let cosh = |sinh: &Truth| (sinh.sqr() + 1u8).sqrt();
        let tanh = |sinh: &Truth| sinh / cosh(sinh);
        let (alpha, gamma) = ((tanh(&c) / &b).atan(), (tanh(&a) / &b).atan());
        let delta = (tanh(&a) * tanh(&c) / &b).atan();
        let beta = (((alpha.cos() * gamma.cos() * delta.tan()).sqr()
            + (alpha.sin() * gamma.sin()).sqr())
        .sqrt())
        .acos();
        let right = &self.pi / 2u8;
        let gap = |x: &Truth| self.at(x + &delta) - self.at(x - &delta);
        (gap(&alpha) + gap(&gamma) - gap(&(&right - beta)) + self.at(&right - &delta) * 2u8) / 4u8
    }
}

type Vector = [Truth; 4];

fn product(a: &Vector, b: &Vector) -> Truth {
    (1..4).fold(&a[0] * &b[0], |sum, k| sum - &a[k] * &b[k])
}

fn lift(point: Point) -> Vector {
    let ((sin, cos), (rise, run)) = (long(point.theta).sin_cos(), long(point.latitude).sin_cos());
    let sinh = long(point.r).sinh();
    [long(point.r).cosh(), &sinh * &run * cos, &sinh * run * sin, sinh * rise]
}

/// The signed sinh of the legs from the first site to the centres of the first two, three and four,
/// if all exist. Each leg ends where the bisector with the next site is met.
fn legs(sites: [&Vector; 4]) -> Option<[Truth; 3]> {
    let (mut here, mut axes) = (sites[0].clone(), Vec::<Vector>::new());
    let mut leg = |site: &Vector| {
        let normal: Vector = std::array::from_fn(|k| &site[k] - &sites[0][k]);
        let mut axis = site.clone();
        for (basis, sign) in axes.iter().map(|axis| (axis, 1)).chain([(&here, -1)]) {
            let share = product(site, basis) * sign;
            axis = std::array::from_fn(|k| &axis[k] + &share * &basis[k]);
        }
        let length = (-product(&axis, &axis)).sqrt();
        let axis = axis.map(|part| part / &length);
        let tanh = -product(&here, &normal) / product(&axis, &normal);
        let cosh = 1u8 / Some(1u8 - tanh.sqr()).filter(|rest| *rest > Truth::ZERO)?.sqrt();
        axes.push(std::array::from_fn(|k| (&axis[k] + &tanh * &here[k]) * &cosh));
        here = std::array::from_fn(|k| (&here[k] + &tanh * &axis[k]) * &cosh);
        Some(tanh * cosh)
    };
    Some([leg(sites[1])?, leg(sites[2])?, leg(sites[3])?])
}

#[test]
fn pyramids_keep_their_bounds() {
    let (formula, mut random, mut measured) = (Lobachevsky::new(), random(), 0);
    for k in 0..40 {
        // Three tips around an edge along the axis. Some faces miss the edge's midpoint.
        let size = [1e-7, 1e-2, 0.3, 0.6, 0.9][k % 5];
        let sites = [-1.5, 1.5]
            .map(|latitude| Point::new(size * random.random_range(0.1..0.6), 0.0, latitude));
        let tips = [0.0, 2.1, 4.2].map(|theta| {
            Point::new(size * random.random_range(0.3..1.2), theta, random.random_range(-0.2..0.2))
        });
        let ([a, b], lifts) = (sites.map(lift), tips.map(lift));
        let flags = [(0, 1), (0, 2), (1, 2), (1, 0), (2, 0), (2, 1)];
        let all: Option<Vec<_>> =
            flags.iter().map(|&(c, d)| legs([&a, &b, &lifts[c], &lifts[d]])).collect();
        let is_face = |all: &Vec<[Truth; 3]>| {
            all.chunks(2).all(|ends| &ends[0][2] + &ends[1][2] > Truth::ZERO)
        };
        let Some(all) = all.filter(is_face) else { continue };
        let truth = all.into_iter().fold(long(0.0), |sum, legs| {
            let sign = (&legs[1] * &legs[2]).signum();
            sum + sign * formula.orthoscheme(legs.map(Abs::abs))
        });

        let pyramid = Pyramid { sites, tips: tips.into(), is_edge: vec![true; 3] };
        let ([quick, error], careful) = (wedges::volume(&pyramid), fan::volume(&pyramid));
        let miss = |ours: f64| (long(ours) - &truth).abs().to_f64().value();
        assert!(
            miss(quick) <= error && miss(quick) < 1e-11 * quick,
            "{quick} is off by {}",
            miss(quick)
        );
        assert!(miss(careful) <= 1e-11 * careful, "{careful} is off by {}", miss(careful));
        measured += 1;
    }
    assert!(measured >= 20, "{measured}");
}
