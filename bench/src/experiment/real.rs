//! The numbers of the paper's kernels. Each operation rounds its true result to the nearest.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::float::Float;

pub trait Real:
    Copy
    + PartialOrd
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    fn tau() -> Self;
    fn to_f64(self) -> f64;
    fn sinh_cosh(self) -> (Self, Self);
    fn sin_cos(self) -> (Self, Self);
    fn atan2(self, x: Self) -> Self;
    fn atanh(self) -> Self;
    fn acosh(self) -> Self;
}

impl Real for f64 {
    fn tau() -> Self {
        std::f64::consts::TAU
    }
    fn to_f64(self) -> f64 {
        self
    }
    fn sinh_cosh(self) -> (Self, Self) {
        (pxfm::f_sinh(self), pxfm::f_cosh(self))
    }
    fn sin_cos(self) -> (Self, Self) {
        pxfm::f_sincos(self)
    }
    fn atan2(self, x: Self) -> Self {
        pxfm::f_atan2(self, x)
    }
    fn atanh(self) -> Self {
        pxfm::f_atanh(self)
    }
    fn acosh(self) -> Self {
        pxfm::f_acosh(self)
    }
}

/// A number with a mantissa of `BITS` bits, from 53 to 128, as MPFR has them.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Rounded<const BITS: usize>(Float);

impl<const BITS: usize> Rounded<BITS> {
    fn new(value: Float) -> Self {
        Self(value.rounded(BITS))
    }

    fn pair((first, second): (Float, Float)) -> (Self, Self) {
        (Self::new(first), Self::new(second))
    }
}

impl<const BITS: usize> Real for Rounded<BITS> {
    fn tau() -> Self {
        Self::new(Float::tau())
    }
    fn to_f64(self) -> f64 {
        self.0.to_f64()
    }
    fn sinh_cosh(self) -> (Self, Self) {
        Self::pair(self.0.sinh_cosh())
    }
    fn sin_cos(self) -> (Self, Self) {
        Self::pair(self.0.sin_cos())
    }
    fn atan2(self, x: Self) -> Self {
        Self::new(self.0.atan2(x.0))
    }
    fn atanh(self) -> Self {
        Self::new(((Float::ONE + self.0) / (Float::ONE - self.0)).ln().scaled(-1))
    }
    fn acosh(self) -> Self {
        Self::new((self.0 + (self.0 * self.0 - Float::ONE).sqrt()).ln())
    }
}

impl<const BITS: usize> From<f64> for Rounded<BITS> {
    fn from(x: f64) -> Self {
        Self(Float::from(x))
    }
}

impl<const BITS: usize> Neg for Rounded<BITS> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! rounded_operators {
    ($($Trait:ident $method:ident),*) => {$(
        impl<const BITS: usize> $Trait for Rounded<BITS> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self::new(self.0.$method(other.0))
            }
        }
    )*};
}
rounded_operators!(Add add, Sub sub, Mul mul, Div div);
