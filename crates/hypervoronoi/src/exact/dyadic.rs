//! Exact binary fractions: doubles, and their sums and products.

use std::ops::{Add, Mul, Neg};

use dashu_int::IBig;

/// `mantissa` · 2^`exponent`. The mantissa is odd, or both are zero, so equal numbers are `==`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Dyadic {
    pub mantissa: IBig,
    pub exponent: i64,
}

impl Dyadic {
    pub fn new(mantissa: IBig, exponent: i64) -> Self {
        match mantissa.trailing_zeros() {
            Some(zeros) => Self { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 },
            None => Self::default(),
        }
    }

    /// `to` − `from`.
    pub fn difference(from: f64, to: f64) -> Self {
        &Self::from(to) + &Self::from(-from)
    }

    pub fn half(self) -> Self {
        Self::new(self.mantissa, self.exponent - 1)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }
}

impl From<f64> for Dyadic {
    fn from(x: f64) -> Self {
        let biased = ((x.to_bits() >> 52) & 0x7ff) as i64;
        let magnitude = (x.to_bits() & ((1 << 52) - 1)) as i64 + (i64::from(biased > 0) << 52);
        let mantissa = if x < 0.0 { -magnitude } else { magnitude };
        Self::new(mantissa.into(), biased.max(1) - 1075)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    #[expect(clippy::suspicious_arithmetic_impl, reason = "mantissas are aligned first")]
    fn add(self, other: Self) -> Dyadic {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |x: &Dyadic| &x.mantissa << (x.exponent - exponent) as usize;
        Dyadic::new(aligned(self) + aligned(other), exponent)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}
