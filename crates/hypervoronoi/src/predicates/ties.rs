//! Short cuts for the ties that symmetry makes.
//!
//! The exact stage would find each of them too, but rings and grids consist of little else. So
//! `true` is a proof, and `false` only means that no short cut applies.

use crate::Point;
use crate::exact::sum_sign;

/// Whether all sites lie on one ray from the pole.
#[inline]
pub(crate) fn on_one_ray(sites: &[Point]) -> bool {
    let mut angles = sites.iter().filter(|site| site.r > 0.0).map(|site| site.theta);
    let first = angles.next();
    angles.all(|angle| Some(angle) == first)
}

/// Whether four sites lie on a ring, on a ray, or in two pairs with one mirror axis.
#[inline]
pub(crate) fn on_one_cycle(sites: &[Point; 4]) -> bool {
    let [a, b, c, d] = *sites;
    let mirrored = |a: Point, b: Point, c: Point, d: Point| {
        a.r == b.r
            && c.r == d.r
            && (a.r == c.r || sum_sign([a.theta, b.theta, -c.theta, -d.theta]).is_eq())
    };
    mirrored(a, b, c, d) || mirrored(a, c, b, d) || mirrored(a, d, b, c) || on_one_ray(sites)
}

/// Whether `a` and `b` are mirror images in the ray through `axis`.
#[inline]
pub(crate) fn mirrored(axis: Point, a: Point, b: Point) -> bool {
    a.r == b.r && sum_sign([a.theta, b.theta, -2.0 * axis.theta]).is_eq()
}

/// Two of three sites with the same radius, and then the third.
#[inline]
pub(crate) fn isosceles([a, b, c]: [Point; 3]) -> Option<[Point; 3]> {
    [[a, b, c], [b, c, a], [c, a, b]].into_iter().find(|[a, b, _]| a.r == b.r)
}

/// A chord that is symmetric about a ray: its ends' radius, and terms that sum to ± its angle.
#[derive(Clone, Copy)]
struct Chord(f64, [f64; 3]);

impl Chord {
    /// The two chords that fix the circle of an [`isosceles`] triangle.
    fn pair([a, b, c]: [Point; 3]) -> [Self; 2] {
        let apex = if c.r == 0.0 { [0.0; 3] } else { [2.0 * c.theta, -a.theta, -b.theta] };
        [Self(a.r, [a.theta, -b.theta, 0.0]), Self(c.r, apex)]
    }

    fn matches(self, other: Self) -> bool {
        let ([a, b, c], [d, e, f]) = (self.1, other.1);
        self.0 == other.0
            && (sum_sign([a, b, c, -d, -e, -f]).is_eq() || sum_sign([a, b, c, d, e, f]).is_eq())
    }
}

/// Whether a rotation about the pole, or a reflection, takes one circumcircle to the other.
pub(crate) fn congruent_circles(first: [Point; 3], second: [Point; 3]) -> bool {
    if let (Some(first), Some(second)) = (isosceles(first), isosceles(second)) {
        let ([a, b], [c, d]) = (Chord::pair(first), Chord::pair(second));
        return (a.matches(c) && b.matches(d)) || (a.matches(d) && b.matches(c));
    }
    let [first, second] = [first, second].map(|mut sites| {
        sites.sort_unstable_by(|a, b| b.r.total_cmp(&a.r));
        sites
    });
    let maps = |sense: f64| {
        first.iter().zip(&second).all(|(a, b)| {
            let turn = [a.theta, -first[0].theta, -sense * b.theta, sense * second[0].theta];
            a.r == b.r && (a.r == 0.0 || sum_sign(turn).is_eq())
        })
    };
    maps(1.0) || maps(-1.0)
}
