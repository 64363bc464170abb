//! The stage of double-doubles with an exponent of their own, for near ties and correct rounding at
//! extreme coordinates. Its arithmetic is that of [`Wide`].

use super::double_double::Pair;
use super::wide::power_of_two;
use super::{DoubleDouble, DoubleDoubles, Real, Stage, U, Wide, Wides};

type Number = Wide<DoubleDouble>;

/// The stage of a [`Wide`] [`DoubleDouble`].
#[derive(Clone, Copy)]
pub(crate) struct WideDoubleDoubles;

/// The exact difference of two doubles times 2^`exponent`, if it is below [`Wides::SMALL`]. It then
/// stands for a function of itself, to a relative 1e-100, which is less than u².
fn small(from: f64, to: f64, exponent: i32) -> Option<Number> {
    let x = Some(Pair::sum(to, -from)).filter(|x| x.hi.abs() < Wides::SMALL)?;
    let value = x.scaled(power_of_two(1000));
    Some(Wide::new(DoubleDouble { value, error: U * U * value.hi.abs() }, exponent - 1000))
}

impl Stage for WideDoubleDoubles {
    type Real = Number;

    fn constant(self, value: f64) -> Number {
        Wide::new(DoubleDoubles.constant(value), 0)
    }

    /// Far out, e⁻ˣ is the fourth power of e^(−x/4), whose low part does not underflow. A quarter
    /// of an argument is exact to 2⁻¹⁰⁷⁵, which the bound of that function has to spare.
    fn decay(self, from: f64, to: f64) -> [Number; 2] {
        let [left, lost] = DoubleDoubles.decay(from, to).map(|part| Wide::new(part, 0));
        if to - from > 512.0 {
            let root = Wide::new(DoubleDoubles.decay(0.25 * from, 0.25 * to)[0], 0);
            return [root.square().square(), lost];
        }
        [left, small(from, to, 0).unwrap_or(lost)]
    }

    fn half_angle(self, from: f64, to: f64) -> [Number; 2] {
        let [sin, cos] = DoubleDoubles.half_angle(from, to).map(|part| Wide::new(part, 0));
        [small(from, to, -1).unwrap_or(sin), cos]
    }
}
