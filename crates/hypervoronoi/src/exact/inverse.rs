//! The logarithm and the arctangent in doubles, without a branch or a table, and with proven bounds.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, LN_2, PI, SQRT_2};

use super::{Analytic, Double, DoubleLanes, SLACK, TINY, U};
use crate::support::machine::{max, min};

/// The relative error of [`ln_1p`] and [`angle`], to which underflow can add 2⁻¹⁰⁷³.
const ERROR: f64 = 32.0 * U;

/// Σ zᵏ / (2k + 1) for k below 2·`N`, with the even and the odd terms side by side.
///
/// For |z| < 0.18 all but the first term add up to under 0.07, so the sum is good to 3u.
#[inline(always)]
fn odd_series<const N: usize>(z: f64) -> f64 {
    let (square, mut even, mut odd) = (z * z, 0.0, 0.0);
    for k in (0..N).rev() {
        even = even * square + 1.0 / (4 * k + 1) as f64;
        odd = odd * square + 1.0 / (4 * k + 3) as f64;
    }
    even + z * odd
}

/// ln(1 + x) within a relative [`ERROR`], for 0 ≤ x < 1e300.
///
/// Write 1 + x = 2ᵏ(1 + f), with 1 + f within a factor √2 of 1. Then ln(1 + f) = 2 atanh s for
/// s = f/(2 + f), and |s| < 0.172. The series stops 0.2u short, so with 2u for s that is good to 7u.
/// If k = 0, f is x itself. If not, the result is over 0.34, so rounding 1 + x costs 3u. The term
/// k ln 2 is good to 2u and at most twice the result, and the sum rounds: 15u.
#[inline(always)]
pub(crate) fn ln_1p(x: f64) -> f64 {
    const INTEGERS: f64 = (1u64 << 52) as f64;
    let exponent = ((1.0 + x) * SQRT_2).to_bits() >> 52;
    let k = f64::from_bits(INTEGERS.to_bits() | exponent) - (INTEGERS + 1023.0);
    let scale = f64::from_bits(2046u64.wrapping_sub(exponent) << 52);
    let f = if k == 0.0 { x } else { (1.0 + x) * scale - 1.0 };
    let s = f / (2.0 + f);
    k * LN_2 + 2.0 * s * odd_series::<5>(s * s)
}

/// The angle in [−π, π] of a vector within a relative [`ERROR`], for lengths above 0 and below 1e300.
///
/// It is folded into the first octant. Above π/8 it is measured from π/4, so its tangent t has
/// |t| < 0.415 and is good to 3u. The series stops 0.2u short, so atan t is good to 8u. Each of the
/// three steps back adds that angle, or takes it from a constant at most twice the result. So it
/// passes on the relative error, and adds 2u for the constant and u for its rounding: 17u.
#[inline(always)]
pub(crate) fn angle(x: f64, y: f64) -> f64 {
    let (short, long) = (min(x.abs(), y.abs()), max(x.abs(), y.abs()));
    let is_wide = short > (SQRT_2 - 1.0) * long;
    let (above, below) = if is_wide { (short - long, short + long) } else { (short, long) };
    let t = above / below;
    let octant = t * odd_series::<10>(-(t * t)) + if is_wide { FRAC_PI_4 } else { 0.0 };
    let quadrant = if y.abs() > x.abs() { FRAC_PI_2 - octant } else { octant };
    (if x < 0.0 { PI - quadrant } else { quadrant }).copysign(y)
}

impl Analytic for DoubleLanes {
    /// The slope is 1/(1 + x²).
    #[inline(always)]
    fn atan(self, x: Double) -> Double {
        let (value, least) = (angle(1.0, x.value), max(x.value.abs() - x.error * SLACK, 0.0));
        Double { value, error: x.error / (1.0 + least * least) + ERROR * value.abs() + TINY }
    }
}

impl Double {
    /// ln(1 + x) of a number that is known not to be negative. The slope is 1/(1 + x).
    #[inline(always)]
    pub fn ln_1p(self) -> Self {
        let (value, least) =
            (ln_1p(max(self.value, 0.0)), max(self.value - self.error * SLACK, 0.0));
        let error = self.error / (1.0 + least) + ERROR * value + TINY;
        Self { value, error: if self.value < 1e300 { error } else { f64::INFINITY } }
    }
}

#[cfg(test)]
mod tests {
    use dashu_float::ops::Abs;
    use rand::RngExt;

    use super::*;
    use crate::exact::truth::{Truth, exactly, random};
    use crate::support::lanes::assert_same_in_lanes;

    /// Numbers of any size, and many near the ends of the reductions.
    fn sizes() -> impl Iterator<Item = f64> {
        let mut random = random();
        (0..1500).map(move |k| match k % 3 {
            0 => 10f64.powf(random.random_range(-300.0..299.0)),
            1 => random.random_range(0.0..3.0),
            _ => SQRT_2 - 1.0 + random.random_range(-1e-3..1e-3),
        })
    }

    fn short(x: f64) -> Truth {
        exactly(x).with_precision(160).value()
    }

    fn is_within(ours: f64, truth: Truth, error: f64) -> bool {
        (exactly(ours) - truth).abs() <= exactly(error)
    }

    #[test]
    fn logarithms_keep_their_bounds() {
        for x in sizes() {
            assert!(is_within(ln_1p(x), short(x).ln_1p(), 15.0 * U * ln_1p(x)), "{x}");
            for value in [0.5 * x, 1.5 * x, -x] {
                let Double { value, error } = Double { value, error: (value - x).abs() }.ln_1p();
                assert!(is_within(value, short(x).ln_1p(), error * SLACK), "{x}");
            }
        }
    }

    #[test]
    fn angles_keep_their_bounds() {
        for (k, size) in sizes().enumerate() {
            let [x, y] = [[1.0, size], [-size, 1.0], [-0.7, -0.7 * size], [size, -1.0]][k % 4];
            let ours = angle(x, y);
            assert!(is_within(ours, short(y).atan2(&short(x)), 17.0 * U * ours.abs()), "{x} {y}");
            let Double { value, error } =
                DoubleLanes.atan(Double { value: 2.0 * y, error: y.abs() });
            assert!(is_within(value, short(y).atan(), error * SLACK), "{y}");
        }
    }

    #[test]
    fn lanes_change_no_bit() {
        let pairs = Vec::from_iter(sizes().map(|x| [x, 1.0 - x]));
        assert_same_in_lanes!(&pairs, |[x, y]| [ln_1p(x), angle(x, y), angle(y, -x)]);
    }
}
