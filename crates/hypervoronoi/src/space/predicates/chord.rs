//! The exact order of distances, on [the plane's chords](crate::plane::predicates::chord).
//!
//! Only the angle between two directions differs. The squared sine of half of it is
//! sin²(Δφ/2) + cos φ · cos φ′ · sin²(Δθ/2) for the latitudes φ and φ′.

use std::cmp::Ordering;

use super::frame::Frame;
use super::ties;
use crate::exact::elementary::{ERROR, sin_cos};
use crate::exact::{Ball, Double, Doubles, Real, Stage, U, cold, estimated, staged, sum_sign};
use crate::plane::predicates::chord::{Chord, sinh};
use crate::space::point::Point;

/// A point, ready to measure from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Anchor {
    pub point: Point,
    /// √(sinh r).
    pub weight: f64,
    /// The cosine of the latitude.
    cos: f64,
}

impl Anchor {
    #[inline]
    pub fn new(point: Point) -> Self {
        Self { point, weight: sinh(point.r).sqrt(), cos: sin_cos(point.latitude)[1] }
    }

    /// The chord to another point, the same in both directions.
    ///
    /// If the squared sine is good to 256u, the angular term is good to 149u, with 9u for each
    /// weight. A [`Chord`] allows it 202u.
    #[inline]
    pub fn chord(&self, other: &Self) -> Chord {
        let ends @ [a, b] = [self.point, other.point];
        let [cos, other_cos] =
            [self.cos, other.cos].map(|value| Double { value, error: ERROR * value });
        let [rise, _] = Doubles.half_angle(a.latitude, b.latitude);
        let [turn, _] = Doubles.half_angle(a.theta, b.theta);
        let square = rise.square() + cos * other_cos * turn.square();
        if square.error <= 255.0 * U * square.value {
            Chord::from_parts((a.r - b.r).abs(), self.weight * other.weight * square.value.sqrt())
        } else if ties::on_one_ray(&ends) {
            Chord::from_parts((a.r - b.r).abs(), 0.0)
        } else {
            cold(|| staged_chord(ends))
        }
    }
}

fn staged_chord(ends: [Point; 2]) -> Chord {
    estimated!(after doubles: |stage| {
        let [above, below] = square(stage, ends).map(|part| part.ball().wide());
        (above / below).within(47).map(|square| Chord(square.sqrt().value()))
    })
}

/// The square of a chord, as a numerator and a denominator.
fn square<S: Stage>(stage: S, ends: [Point; 2]) -> [S::Real; 2] {
    let [a, b] = outer_first(ends).map(|end| Frame::new(stage, end));
    [a.separation(&b), a.h.twice() * b.h.twice()]
}

fn outer_first([a, b]: [Point; 2]) -> [Point; 2] {
    if a.identity() < b.identity() { [b, a] } else { [a, b] }
}

/// The exact order of two chords, which join these `ends`.
#[inline(always)]
pub(crate) fn compare([a, b]: [Chord; 2], ends: impl FnOnce() -> [[Point; 2]; 2]) -> Ordering {
    a.certain_order(b).unwrap_or_else(|| compare_distances(ends()))
}

/// The order of the distances within two pairs of points.
#[inline(never)]
pub(crate) fn compare_distances(pairs: [[Point; 2]; 2]) -> Ordering {
    let pairs @ [[a, b], [c, d]] = pairs.map(outer_first);
    if pairs.iter().all(|pair| ties::on_one_ray(pair)) {
        sum_sign([a.r, -b.r, -c.r, d.r])
    } else if a.r == c.r && b.r == d.r && ties::same_angle([a, b], [c, d]) {
        Ordering::Equal
    } else {
        staged!(after doubles: |stage| {
            let [[first, first_below], [second, second_below]] = pairs.map(|p| square(stage, p));
            (first * second_below - second * first_below).sign()
        })
    }
}

/// Whether the `ends` of a chord are at most `distance` apart, exactly.
pub(crate) fn is_within(chord: Chord, ends: [Point; 2], distance: f64) -> bool {
    // 4 sinh²(d/2) = (1 − e⁻ᵈ)² / e⁻ᵈ.
    let exact = || match outer_first(ends) {
        [a, b] if ties::on_one_ray(&ends) => sum_sign([a.r, -b.r, -distance]),
        _ => staged!(after doubles: |stage| {
            let ([above, below], [h, m]) = (square(stage, ends), stage.decay(0.0, distance));
            ((above * h).twice().twice() - below * m.square()).sign()
        }),
    };
    chord.certain_order(Chord::of_length(distance)).unwrap_or_else(exact).is_le()
}
