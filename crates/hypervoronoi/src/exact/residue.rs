//! A quick proof that a number is not zero.
//!
//! Every exponent on the tape is a multiple of ε = 2⁻¹⁰⁷⁵. So an [expansion](super::symbolic) is a
//! Laurent polynomial in e^ε and e^(iε), and sending those two to any units modulo a prime is a
//! ring homomorphism. A residue other than 0 proves that terms are left, without listing them.
//! A residue of 0 proves nothing, and the expansion is then carried out.

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;

use super::dyadic::Dyadic;
use super::tape::Algebra;

const PRIME: u64 = u64::MAX - 58;
/// A square root of −1.
const I: u64 = 2_296_021_864_060_584_341;
const HALF: u64 = PRIME / 2 + 1;
/// The images of e^ε and e^(iε). Any units would do.
const BASES: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c909];

fn times(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

fn reduced(x: IBig, modulus: u64) -> u64 {
    u64::try_from(x.rem_euclid(IBig::from(modulus))).expect("a remainder is below its modulus")
}

fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        times(times(result, result), if exponent >> bit & 1 == 1 { base } else { 1 })
    })
}

/// base^(x/ε). By Fermat's little theorem the exponent counts modulo `PRIME` − 1.
fn exponential(base: u64, x: &Dyadic) -> u64 {
    power(base, reduced(&x.mantissa << (x.exponent + 1075) as usize, PRIME - 1))
}

/// Arithmetic modulo [`PRIME`].
pub(super) struct Residues;

impl Algebra for Residues {
    type Value = u64;

    fn constant(&self, value: &Dyadic) -> u64 {
        let base = if value.exponent < 0 { HALF } else { 2 };
        times(reduced(value.mantissa.clone(), PRIME), power(base, value.exponent.unsigned_abs()))
    }

    fn decay(&self, x: &Dyadic) -> [u64; 2] {
        let left = exponential(BASES[0], &-x);
        [left, self.add(&1, &self.negate(&left))]
    }

    fn sin_cos(&self, x: &Dyadic) -> [u64; 2] {
        let [forth, back] = [x, &-x].map(|x| times(HALF, exponential(BASES[1], x)));
        [times(I, self.add(&back, &self.negate(&forth))), self.add(&forth, &back)]
    }

    fn negate(&self, a: &u64) -> u64 {
        (PRIME - a) % PRIME
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        ((u128::from(*a) + u128::from(*b)) % u128::from(PRIME)) as u64
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        times(*a, *b)
    }
}
