//! Floats with a mantissa of 256 bits, for the truth and for the paper's kernels.
//!
//! The experiment calls exp, sin and cos about a hundred million times, for which `dashu-float`
//! would need hours. Each operation here truncates, so a sum is within 2⁻²⁵⁴ of its larger term,
//! and a product or quotient within 2⁻²⁵³ of itself. There is no NaN and no infinity.

mod elementary;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use ruint::aliases::{U256, U512};

/// ±`mantissa` · 2^(`exponent` − 256). Except in zero, the mantissa's top bit is set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Float {
    negative: bool,
    exponent: i32,
    mantissa: U256,
}

const TOP_BIT: U256 = U256::from_limbs([0, 0, 0, 1 << 63]);

impl Float {
    pub const ZERO: Self = Self { negative: false, exponent: i32::MIN / 4, mantissa: U256::ZERO };
    pub const ONE: Self = Self { negative: false, exponent: 1, mantissa: TOP_BIT };

    #[inline]
    fn normalised(negative: bool, exponent: i32, mantissa: U256) -> Self {
        match mantissa.leading_zeros() {
            0 => Self { negative, exponent, mantissa },
            256 => Self::ZERO,
            gap => Self { negative, exponent: exponent - gap as i32, mantissa: mantissa << gap },
        }
    }

    /// The product with 2^`power`.
    pub fn scaled(self, power: i32) -> Self {
        Self::normalised(self.negative, self.exponent + power, self.mantissa)
    }

    pub fn abs(self) -> Self {
        Self { negative: false, ..self }
    }

    /// The nearest number with a mantissa of `bits` bits. A tie goes to the even one.
    #[inline]
    pub fn rounded(self, bits: usize) -> Self {
        let (unit, odd) = (TOP_BIT >> (bits - 1), self.mantissa.bit(256 - bits));
        let (sum, carry) = self.mantissa.overflowing_add((unit >> 1) - U256::from(!odd));
        match carry {
            true => Self { exponent: self.exponent + 1, mantissa: TOP_BIT, ..self },
            false => Self { mantissa: sum & !(unit - U256::ONE), ..self },
        }
    }

    /// The nearest double, for zero and for magnitudes between 2⁻¹⁰⁰⁰ and 2¹⁰⁰⁰.
    pub fn to_f64(self) -> f64 {
        let [low @ .., top] = *self.mantissa.as_limbs();
        let fraction = (top | u64::from(low != [0; 3])) as f64 / 2f64.powi(64);
        let size = fraction * 2f64.powi(self.exponent);
        if self.negative { -size } else { size }
    }

    /// The root of a number ≥ 0. Each of Newton's steps doubles the 52 good bits of the guess.
    pub fn sqrt(self) -> Self {
        if self == Self::ZERO {
            return self;
        }
        let half = self.exponent / 2;
        let guess = Self::from(self.scaled(-2 * half).to_f64().sqrt()).scaled(half);
        (0..3).fold(guess, |root, _| (root + self / root).scaled(-1))
    }

    #[inline]
    fn compare_sizes(&self, other: &Self) -> Ordering {
        self.exponent.cmp(&other.exponent).then_with(|| self.mantissa.cmp(&other.mantissa))
    }
}

impl From<f64> for Float {
    fn from(x: f64) -> Self {
        assert!(x.is_finite(), "{x} is not a number");
        let (biased, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i32, x.to_bits() << 12 >> 12);
        let integer = fraction | u64::from(biased > 0) << 52;
        Self::normalised(x < 0.0, biased.max(1) - 1011, U256::from_limbs([0, 0, 0, integer]))
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(match (self.negative, other.negative) {
            (false, false) => self.compare_sizes(other),
            (true, true) => other.compare_sizes(self),
            (first, second) => second.cmp(&first),
        })
    }
}

impl Neg for Float {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { negative: !self.negative && !self.mantissa.is_zero(), ..self }
    }
}

impl Add for Float {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let [big, small] =
            if self.compare_sizes(&other).is_ge() { [self, other] } else { [other, self] };
        let aligned = small.mantissa >> (big.exponent - small.exponent) as usize;
        if big.negative != small.negative {
            return Self::normalised(big.negative, big.exponent, big.mantissa - aligned);
        }
        match big.mantissa.overflowing_add(aligned) {
            (sum, true) => Self { exponent: big.exponent + 1, mantissa: sum >> 1 | TOP_BIT, ..big },
            (mantissa, false) => Self { mantissa, ..big },
        }
    }
}

impl Sub for Float {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Float {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let mut product = [0; 8];
        for (i, &a) in self.mantissa.as_limbs().iter().enumerate() {
            for (j, &b) in other.mantissa.as_limbs().iter().enumerate() {
                let sum = a as u128 * b as u128 + product[i + j] as u128 + product[i + 4] as u128;
                (product[i + j], product[i + 4]) = (sum as u64, (sum >> 64) as u64);
            }
        }
        let high = U256::from_limbs([product[4], product[5], product[6], product[7]]);
        Self::normalised(self.negative != other.negative, self.exponent + other.exponent, high)
    }
}

impl Div for Float {
    type Output = Self;
    /// Panics for a divisor of zero.
    fn div(self, other: Self) -> Self {
        let quotient: U512 = (U512::from(self.mantissa) << 255) / U512::from(other.mantissa);
        let exponent = self.exponent - other.exponent + 1;
        Self::normalised(self.negative != other.negative, exponent, quotient.to())
    }
}
