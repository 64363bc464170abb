//! Every geometric decision in space. All of them are exact, and `Greater` stands for a positive
//! sign. Handedness and the inside of a sphere are those of the Poincaré ball.

pub(crate) mod chart;
pub(crate) mod chord;
pub(crate) mod frame;
pub(crate) mod linear;
mod rays;
pub(crate) mod smallest;
#[cfg(test)]
mod tests;
pub(crate) mod ties;

use std::cmp::Ordering;

use super::point::Point;
use crate::exact::{
    DoubleDoubles, Doubles, Real, Stage, Tape, WideDoubleDoubles, Wides, cold, staged,
};
use frame::{Frame, Sphere, from_other_bases, outermost_first};
use smallest::Triangle;

/// Evaluates `|stage, points| formula`, which gives an `Option`, on each stage but the last. An
/// `other` formula for the same answer is tried where that fails.
///
/// Offsets from a base lose the differences within a tight cluster elsewhere. So double-doubles get
/// a try from each site, which is far cheaper than more digits.
macro_rules! rounded {
    ($given:expr, |$stage:ident, $points:ident| $formula:expr $(, or $other:expr)?) => {{
        let $points = outermost_first($given);
        rounded!(Doubles: |$stage| $formula).or_else(|| {
            cold(|| {
                None$(.or_else(|| rounded!(Doubles: |$stage| $other)))?
                    .or_else(|| rounded!(DoubleDoubles: |$stage| $formula))
                    $(.or_else(|| rounded!(DoubleDoubles: |$stage| $other)))?
                    .or_else(|| from_other_bases($points).find_map(|$points| rounded!(DoubleDoubles: |$stage| $formula)))
                    .or_else(|| rounded!(Wides: |$stage| $formula))
                    .or_else(|| rounded!(WideDoubleDoubles: |$stage| $formula))
                    $(.or_else(|| rounded!(WideDoubleDoubles: |$stage| $other)))?
            })
        })
    }};
    ($name:ident: |$stage:ident| $formula:expr) => {{
        let $stage = $name;
        $formula
    }};
}

/// The sign of a number on the last stage.
#[cold]
fn exactly(number: impl Real) -> Ordering {
    number.sign().expect("the exact stage always answers")
}

/// `Greater` if the first three of four distinct points run counter-clockwise as seen from the last.
pub(crate) fn handedness(points: [Point; 4]) -> Ordering {
    if ties::on_one_plane(points) {
        return Ordering::Equal;
    }
    rounded!(points, |stage, points| Sphere::through(stage, points).handedness().sign())
        .unwrap_or_else(|| {
            exactly(Sphere::through(&Tape::default(), outermost_first(points)).handedness())
        })
}

/// `Greater` if another site is inside the sphere through the corners of a right-handed tetrahedron.
pub(crate) fn in_sphere(corners @ [a, b, c, d]: [Point; 4], site: Point) -> Ordering {
    if let Some(side) = rays::in_sphere(corners, site) {
        return side;
    } else if ties::on_one_sphere([a, b, c, d, site]) {
        return Ordering::Equal;
    }
    fn side<S: Stage>(stage: S, [corners @ .., last]: [Point; 5]) -> Option<Ordering> {
        Sphere::through(stage, corners).side(last).sign()
    }
    let points = [a, b, c, d, site];
    rounded!(points, |stage, points| side(stage, points), or rays::side(stage, points).sign())
        .unwrap_or_else(|| exactly(rays::side(&Tape::default(), points)))
}

/// Whether a hyperbolic sphere passes through the corners of a tetrahedron.
pub(crate) fn has_sphere(corners: [Point; 4]) -> bool {
    rounded!(corners, |stage, corners| Sphere::through(stage, corners).norm().sign())
        .unwrap_or_else(|| {
            exactly(Sphere::through(&Tape::default(), outermost_first(corners)).norm())
        })
        .is_gt()
}

/// Whether a circle passes through three distinct sites.
pub(crate) fn has_circle(sites: [Point; 3]) -> bool {
    staged!(|stage| triangle(&frames(stage, sites)).heron().sign()).is_gt()
}

/// Whether the last of three distinct sites is inside the smallest sphere through the others.
pub(crate) fn is_between(sites: [Point; 3]) -> bool {
    staged!(|stage| triangle(&frames(stage, sites)).sharpness(2).sign()).is_lt()
}

/// Whether a site is inside the smallest sphere through three others, which have a circle.
pub(crate) fn is_in_smallest_sphere(corners: [Point; 3], site: Point) -> bool {
    fn power<S: Stage>(stage: S, corners: [Point; 3], site: Point) -> S::Real {
        let (corners, site) = (frames(stage, corners), Frame::new(stage, site));
        triangle(&corners).power(corners.map(|corner| corner.separation(&site)), site.h)
    }
    staged!(|stage| power(stage, corners, site).sign()).is_lt()
}

fn frames<S: Stage>(stage: S, sites: [Point; 3]) -> [Frame<S>; 3] {
    sites.map(|site| Frame::new(stage, site))
}

fn triangle<S: Stage>([a, b, c]: &[Frame<S>; 3]) -> Triangle<S::Real> {
    Triangle::new([b.separation(c), c.separation(a), a.separation(b)], [a.h, b.h, c.h])
}

/// The ends of a tetrahedron's six edges.
fn pairs([a, b, c, d]: [Point; 4]) -> impl Iterator<Item = [Point; 2]> {
    [[a, b], [a, c], [a, d], [b, c], [b, d], [c, d]].into_iter()
}
