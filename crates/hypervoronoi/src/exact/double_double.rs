//! The second stage: the sum of two doubles, with a running error bound.
//!
//! Errors of the operands pass on as they do for [`Double`]. The roundings of each operation are
//! counted beside it in units of u², given that |lo| ≤ u·|hi|.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::elementary::MAX_DECAY;
use super::error_free::{two_product, two_sum};
use super::wide::{Mantissa, times_power_of_two};
use super::{Ball, Double, Doubles, Real, Stage, TINY, U, Wide, certain_sign, elementary_dd};
use crate::support::machine::vectorised;

const U2: f64 = U * U;

/// The number `hi` + `lo`, where `hi` is that sum rounded.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub hi: f64,
    pub lo: f64,
}

impl Pair {
    /// The exact sum.
    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let (hi, lo) = two_sum(a, b);
        Self { hi, lo }
    }

    /// The exact sum, for |a| ≥ |b| (Dekker's fast two-sum).
    #[inline(always)]
    pub fn ordered_sum(a: f64, b: f64) -> Self {
        let hi = a + b;
        Self { hi, lo: b - (hi - a) }
    }

    /// The product with a power of two, exact unless it underflows.
    #[inline(always)]
    pub fn scaled(self, power: f64) -> Self {
        Self { hi: self.hi * power, lo: self.lo * power }
    }
}

impl From<f64> for Pair {
    #[inline(always)]
    fn from(hi: f64) -> Self {
        Self { hi, lo: 0.0 }
    }
}

impl Add for Pair {
    type Output = Self;
    /// Two sums round, of sizes u and 2u times |a| + |b|: the error is 3u² (|a| + |b|).
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (hi, lost) = two_sum(self.hi, other.hi);
        Self::sum(hi, lost + (self.lo + other.lo))
    }
}

impl Neg for Pair {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }
}

impl Mul for Pair {
    type Output = Self;
    /// lo·lo is dropped (1), two products round (1 + 1) and so do two sums (2 + 3): 8u² |ab|.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (hi, lost) = two_product(self.hi, other.hi);
        Self::ordered_sum(hi, lost + (self.hi * other.lo + self.lo * other.hi))
    }
}

/// A real number within `error` of `value`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DoubleDouble {
    pub(super) value: Pair,
    pub(super) error: f64,
}

impl DoubleDouble {
    #[inline(always)]
    fn exact(value: Pair) -> Self {
        Self { value, error: 0.0 }
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.value.hi.abs()
    }
}

impl Mantissa for DoubleDouble {
    const ZERO: Self = Self { value: Pair { hi: 0.0, lo: 0.0 }, error: 0.0 };
    const UNKNOWN: Self = Self { error: f64::INFINITY, ..Self::ZERO };

    #[inline(always)]
    fn double(self) -> Double {
        Double { value: self.value.hi, error: self.error + self.value.lo.abs() }
    }

    #[inline(always)]
    fn shifted(self, k: i32) -> Self {
        let Self { value: Pair { hi, lo }, error } = self;
        let value = Pair { hi: times_power_of_two(hi, k), lo: times_power_of_two(lo, k) };
        Self { value, error: times_power_of_two(error, k) + TINY }
    }
}

impl Add for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let error = self.error + other.error + 3.0 * U2 * (self.size() + other.size());
        Self { value: self.value + other.value, error }
    }
}

impl Sub for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let value = self.value * other.value;
        let passed_on = (self.size() + self.error) * other.error + other.size() * self.error;
        Self { value, error: passed_on + 8.0 * U2 * value.hi.abs() + TINY }
    }
}

impl Div for DoubleDouble {
    type Output = Self;
    /// For any q, a/b = q + (a − qb)/b. The small second term needs only doubles.
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let guess = self.value.hi / other.value.hi;
        let rest = (self - Self::exact(guess.into()) * other).double() / other.double();
        Self { value: Pair::sum(guess, rest.value), error: rest.error }
    }
}

impl Real for DoubleDouble {
    type Ball = Self;

    #[inline(always)]
    fn sign(self) -> Option<Ordering> {
        certain_sign(self.value.hi, self.error + self.value.lo.abs())
    }

    #[inline(always)]
    fn ball(self) -> Self {
        self
    }

    #[inline(always)]
    fn twice(self) -> Self {
        let value = self.value.scaled(2.0);
        Self { value, error: 2.0 * self.error + 0.0 * value.hi }
    }
}

impl Ball for DoubleDouble {
    /// For any s, √a = s + (a − s²)/(√a + s). The small second term needs only doubles.
    #[inline(always)]
    fn sqrt(self) -> Self {
        let root = self.double().sqrt();
        let excess = self - Self::exact(root.value.into()).square();
        let rest = excess.double() / (root + Doubles.constant(root.value));
        Self { value: Pair::sum(root.value, rest.value), error: rest.error }
    }

    #[inline(always)]
    fn leans_negative(self) -> bool {
        self.value.hi < 0.0
    }

    #[inline(always)]
    fn wide(self) -> Wide {
        self.double().wide()
    }
}

/// The stage of [`DoubleDouble`].
#[derive(Clone, Copy)]
pub(crate) struct DoubleDoubles;

impl Stage for DoubleDoubles {
    type Real = DoubleDouble;

    #[inline(always)]
    fn constant(self, value: f64) -> DoubleDouble {
        DoubleDouble::exact(value.into())
    }

    fn decay(self, from: f64, to: f64) -> [DoubleDouble; 2] {
        let x = Pair::sum(to, -from);
        if x.hi > MAX_DECAY {
            return [0.0, 1.0].map(|hi| DoubleDouble { value: hi.into(), error: 2.0 * TINY });
        }
        vectorised!(elementary_dd::decay(x))
    }

    fn half_angle(self, from: f64, to: f64) -> [DoubleDouble; 2] {
        vectorised!(elementary_dd::sin_cos(Pair::sum(to, -from).scaled(0.5)))
    }
}
