//! Coordinates and measures that are computed from sites. No decision depends on them.

mod ideal;
mod patch;
mod vertex;
pub(crate) mod volume;

pub(crate) use ideal::ideal_end;
pub(crate) use patch::Patch;
pub(crate) use vertex::{WITNESSES, circumcentre};

use super::point::Point;
use super::predicates::chord::Anchor;
use super::predicates::ties;
use crate::plane::predicates::chord::Chord;

impl Point {
    /// The hyperbolic distance, to a relative 1e-12 however close or far out the points are.
    ///
    /// It is NaN if a point fails [`check`](Self::check).
    pub fn distance(self, other: Self) -> f64 {
        match self.check().and(other.check()) {
            Ok(()) => length(Anchor::new(self).chord(&Anchor::new(other)), [self, other]),
            Err(_) => f64::NAN,
        }
    }
}

/// The distance of two points whose chord is known.
#[inline]
pub(crate) fn length(chord: Chord, ends @ [a, b]: [Point; 2]) -> f64 {
    if ties::on_one_ray(&ends) { (a.r - b.r).abs() } else { 2.0 * pxfm::f_asinh(chord.0) }
}
