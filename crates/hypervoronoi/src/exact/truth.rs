//! Reference values for tests, from `dashu-float`.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use rand::SeedableRng;
pub(crate) use rand_xoshiro::Xoshiro256PlusPlus as Random;

pub(crate) type Truth = FBig<HalfEven>;

/// Enough for the difference of any two doubles in range.
pub(crate) const BITS: usize = 1152;

pub(crate) fn exactly(x: f64) -> Truth {
    Truth::try_from(x).unwrap().with_precision(BITS).value()
}

pub(crate) fn random() -> Random {
    Random::seed_from_u64(1)
}

/// The functions of a [`Stage`](super::Stage).
pub(crate) struct Truths;

impl Truths {
    pub fn decay(from: f64, to: f64) -> [Truth; 2] {
        let x = exactly(from) - exactly(to);
        [x.exp(), -x.exp_m1()]
    }

    pub fn half_angle(from: f64, to: f64) -> [Truth; 2] {
        ((exactly(to) - exactly(from)) / 2u8).sin_cos().into()
    }
}
