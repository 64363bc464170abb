//! Elementary functions to within 2⁻²³⁰: relative for exp, and absolute for the others.
//!
//! A table entry is a product of at most 1,024 equal factors, each the sum of a series that is good
//! to 2⁻²⁴⁹, so it is good to 2⁻²³⁸. A result adds a few dozen operations to four such entries.

use std::iter::successors;
use std::ops::Mul;
use std::sync::LazyLock;

use super::Float;

/// Terms of the exponential series that leave less than 2⁻²⁶⁰, for |x| ≤ 1 and for |x| < 2⁻²⁴.
const LONG: usize = 60;
const SHORT: usize = 10;

static INVERSE_FACTORIALS: LazyLock<Vec<Float>> = LazyLock::new(|| {
    let next = |&(k, term): &(f64, Float)| Some((k + 1.0, term / Float::from(k + 1.0)));
    successors(Some((0.0, Float::ONE)), next).map(|pair| pair.1).take(LONG).collect()
});
static GROWTH: LazyLock<Exponential<Float>> = LazyLock::new(|| {
    Exponential::new(|x, terms| polynomial(x, INVERSE_FACTORIALS[..terms].iter()))
});
static ROTATION: LazyLock<Exponential<Complex>> = LazyLock::new(|| {
    Exponential::new(|x, terms| {
        let square = -(x * x);
        let part = |first| polynomial(square, INVERSE_FACTORIALS[first..terms].iter().step_by(2));
        Complex(part(0), x * part(1))
    })
});

fn polynomial<'a>(x: Float, coefficients: impl DoubleEndedIterator<Item = &'a Float>) -> Float {
    coefficients.rev().copied().reduce(|sum, next| sum * x + next).unwrap_or(Float::ZERO)
}

#[derive(Clone, Copy)]
struct Complex(Float, Float);

impl Mul for Complex {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}

/// eˣ or eⁱˣ for 0 ≤ x < 1,024, from tables for the whole part and for three bytes of the fraction.
struct Exponential<T> {
    series: fn(Float, usize) -> T,
    tables: [Vec<T>; 4],
}

impl<T: Copy + Mul<Output = T>> Exponential<T> {
    fn new(series: fn(Float, usize) -> T) -> Self {
        let tables = [(0, 1024), (-8, 256), (-16, 256), (-24, 256)].map(|(power, length)| {
            let [one, step] = [Float::ZERO, Float::ONE.scaled(power)].map(|x| series(x, LONG));
            successors(Some(one), |&entry| Some(entry * step)).take(length).collect()
        });
        Self { series, tables }
    }

    fn at(&self, x: Float) -> T {
        assert!(x.exponent <= 10, "{} is beyond the tables", x.to_f64());
        let head: u64 = (x.mantissa >> (232 - x.exponent) as usize).to();
        let tail = x - Float::from(head as f64).scaled(-24);
        let digits = [head >> 24, head >> 16 & 255, head >> 8 & 255, head & 255];
        let entries = self.tables.iter().zip(digits).map(|(table, digit)| table[digit as usize]);
        entries.fold((self.series)(tail, SHORT), T::mul)
    }
}

/// x + x · square/3 + x · square²/5. For |x| < 2⁻⁴⁰ that is atanh x if `square` is x², and atan x
/// if it is −x².
fn odd_series(x: Float, square: Float) -> Float {
    static INVERSES: LazyLock<[Float; 3]> =
        LazyLock::new(|| [1.0, 3.0, 5.0].map(|k| Float::ONE / Float::from(k)));
    x * polynomial(square, INVERSES.iter())
}

impl Float {
    pub fn exp(self) -> Self {
        let growth = GROWTH.at(self.abs());
        if self.negative { Self::ONE / growth } else { growth }
    }

    /// Both are within 2⁻²³⁰ times the second.
    pub fn sinh_cosh(self) -> (Self, Self) {
        let growth = self.exp();
        let decay = Self::ONE / growth;
        ((growth - decay).scaled(-1), (growth + decay).scaled(-1))
    }

    pub fn sin_cos(self) -> (Self, Self) {
        let Complex(cos, sin) = ROTATION.at(self.abs());
        (if self.negative { -sin } else { sin }, cos)
    }

    /// A guess in doubles, corrected by ln(a/b) = 2 atanh((a − b)/(a + b)).
    pub fn ln(self) -> Self {
        let guess = Self::from(self.to_f64().ln());
        let near = guess.exp();
        let step = (self - near) / (self + near);
        guess + odd_series(step, step * step).scaled(1)
    }

    /// A guess in doubles, corrected by the angle that is left after turning back by it.
    pub fn atan2(self, x: Self) -> Self {
        if (self, x) == (Self::ZERO, Self::ZERO) {
            return Self::ZERO;
        }
        let double = |part: Self| part.scaled(-self.exponent.max(x.exponent)).to_f64();
        let guess = Self::from(double(self).atan2(double(x)));
        let (sin, cos) = guess.sin_cos();
        let Complex(along, across) = Complex(x, self) * Complex(cos, -sin);
        let step = across / along;
        guess + odd_series(step, -(step * step))
    }

    pub fn tau() -> Self {
        static TAU: LazyLock<Float> = LazyLock::new(|| Float::ONE.atan2(Float::ONE).scaled(3));
        *TAU
    }
}
