//! The ideal ends of a bisector.

use crate::Point;
use crate::exact::elementary::whole_turns;
use crate::exact::{Ball, Real, Stage, Wide, estimated};
use crate::plane::predicates::clip::rise;
use crate::plane::predicates::frame::Frame;

/// The angle in [0, 2π), within 1e-12, at which the bisector of two sites reaches infinity to the
/// left of the way from `a` to `b`.
pub(crate) fn ideal_end(a: Point, b: Point) -> f64 {
    let angle = whole_turns(a.theta).1 + estimated!(|stage| turn_from_base(stage, a, b));
    whole_turns(angle).1
}

/// On the hyperboloid the bisector's normal is n = b − a. Its ends lie on both sides of the
/// direction of (n₁, n₂), at the angle of (n₀, |n|) from it. Here n is scaled by 2hh′.
fn turn_from_base<S: Stage>(stage: S, a: Point, b: Point) -> Option<f64> {
    let frame = Frame::new(stage, a);
    let (own, offset) = (frame.radial, frame.offset(b));
    let n0 = rise(&own, &offset);
    let [n0, n1, n2, p, h, other_h] =
        [n0, offset.u.twice() - n0, (own.h * offset.y).twice(), offset.p, own.h, offset.radial.h]
            .map(|x| x.ball().wide());
    let length = (p * h * other_h).sqrt().twice();
    Some(Wide::angle(n1, n2, 42)? + Wide::angle(n0, length, 42)?)
}
