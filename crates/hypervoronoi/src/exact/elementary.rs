//! The exponential, sine and cosine in doubles, with proven bounds.
//!
//! A correctly rounded library would be more accurate, but these have no branch and no table, so
//! a loop over them is vectorised, and they give the pairs of values that the formulas need.

use std::f64::consts::{FRAC_2_PI, LOG2_E, TAU};

use super::U;

/// The relative error of each result of [`decay`] and [`sin_cos`].
pub(crate) const ERROR: f64 = 5.0 * U;

/// Up to here e⁻ˣ is a normal double.
pub(super) const MAX_DECAY: f64 = 708.0;

/// ln 2 to 2⁻¹⁴⁰. The first two parts have 40 bits, so their multiples up to 2¹³ are exact.
pub(super) const LN_2: [f64; 3] =
    [0.6931471805601177, -1.7239444525610826e-13, -4.00865610552017e-26];

/// π/2 to 2⁻¹⁴¹, split like [`LN_2`].
pub(super) const QUARTER_TURN: [f64; 3] =
    [1.5707963267941523, 7.443547480488527e-13, -1.9034889620193266e-25];

/// n!, which is exact up to 22!.
pub(super) const FACTORIAL: [f64; 23] = {
    let mut table = [1.0; 23];
    let mut n = 1;
    while n < table.len() {
        table[n] = table[n - 1] * n as f64;
        n += 1;
    }
    table
};

/// The integer nearest to `x`, as a double and in the low bits of a word, for |x| < 2⁵¹.
#[inline(always)]
pub(super) fn nearest_integer(x: f64) -> (f64, u64) {
    const SHIFT: f64 = (3u64 << 51) as f64;
    let shifted = x + SHIFT;
    (shifted - SHIFT, shifted.to_bits())
}

/// 2⁻ᵏ for the k in the low bits of `k`, from 0 to 1022.
#[inline(always)]
pub(super) fn halved(k: u64) -> f64 {
    f64::from_bits(1023u64.wrapping_sub(k) << 52)
}

/// Σ zᵏ / (first + step·k)! over `N` terms, by Horner's rule.
#[inline(always)]
pub(super) fn series<const N: usize>(z: f64, first: usize, step: usize) -> f64 {
    // A long `fold` is not inlined, and would keep its formula out of the lanes.
    let mut sum = 1.0 / FACTORIAL[first + step * (N - 1)];
    for k in (0..N - 1).rev() {
        sum = sum * z + 1.0 / FACTORIAL[first + step * k];
    }
    sum
}

/// e⁻ˣ and 1 − e⁻ˣ, each within a relative [`ERROR`], for 0 ≤ x ≤ 708.
///
/// Write e⁻ˣ = 2⁻ᵏ (1 + p) with p = eᵗ − 1 and |t| ≤ 0.35. The first step towards t is exact and
/// the second rounds, which moves p by 1.2u. The series stops 0.2u short; its tail is at most
/// 0.2 |p| and good to 4u, and the last sum rounds. So p is good to 3.2u. Both results pass on
/// at most 0.71 of that, and add at most 2u of their own: 4.3u.
#[inline(always)]
pub(crate) fn decay(x: f64) -> [f64; 2] {
    let (k, bits) = nearest_integer(x * LOG2_E);
    let t = (k * LN_2[0] - x) + k * (LN_2[1] + LN_2[2]);
    let z = t * t;
    let p = t + z * (series::<6>(z, 2, 2) + t * series::<6>(z, 3, 2));
    let scale = halved(bits);
    [scale + scale * p, (1.0 - scale) - scale * p]
}

/// The sine and cosine, each within a relative [`ERROR`], for |x| ≤ 12,000.
///
/// Write x = kπ/2 + t with |t| ≤ π/4. No double in range is within 2⁻⁶¹ of a multiple of π/2
/// other than 0 (a test tries them all), so the two roundings leave t good to 2.1u, and neither
/// function amplifies that. The series stop under 0.1u short. Their tails are at most 0.42 of
/// the result and good to 3.3u, and the last sum rounds: 4.6u.
#[inline(always)]
pub(crate) fn sin_cos(x: f64) -> [f64; 2] {
    let (k, quadrant) = nearest_integer(x * FRAC_2_PI);
    let t = minus_quarter_turns(x, k);
    let z = -(t * t);
    let sin = (t + t * (z * series::<8>(z, 3, 2))).to_bits();
    let cos = (1.0 + z * series::<8>(z, 2, 2)).to_bits();
    let swap = (sin ^ cos) & (quadrant & 1).wrapping_neg();
    let signed = |bits: u64, quadrant: u64| f64::from_bits(bits ^ swap ^ ((quadrant & 2) << 62));
    [signed(sin, quadrant), signed(cos, quadrant.wrapping_add(1))]
}

/// Up to here an argument needs no reduction and only a short series.
pub(super) const SMALL: f64 = 1.0 / 64.0;

/// [`decay`] for x ≤ [`SMALL`]. The series stops 0.1u short and its tail is under 0.01 x: 2u.
#[inline(always)]
pub(super) fn small_decay(x: f64) -> [f64; 2] {
    let z = x * x;
    let lost = x - z * (series::<4>(z, 2, 2) - x * series::<3>(z, 3, 2));
    [1.0 - lost, lost]
}

/// [`sin_cos`] for |x| ≤ [`SMALL`], likewise.
#[inline(always)]
pub(super) fn small_sin_cos(x: f64) -> [f64; 2] {
    let z = -(x * x);
    [x + x * (z * series::<3>(z, 3, 2)), 1.0 + z * series::<3>(z, 2, 2)]
}

#[inline(always)]
fn minus_quarter_turns(x: f64, k: f64) -> f64 {
    ((x - k * QUARTER_TURN[0]) - k * QUARTER_TURN[1]) - k * QUARTER_TURN[2]
}

/// x less about the nearest whole turn, within a relative 2.1u as in [`sin_cos`], for |x| ≤ 12,000.
#[inline(always)]
pub(crate) fn nearest_turn(x: f64) -> f64 {
    minus_quarter_turns(x, 4.0 * nearest_integer(x * (1.0 / TAU)).0)
}

/// Exactly ⌊x / 2π⌋, and the rest of x in [0, 2π] to within 2e-15, for |x| ≤ 12,000.
///
/// The distance to the nearest whole turn has a small relative error, so its sign is right.
#[inline]
pub(crate) fn whole_turns(x: f64) -> (i32, f64) {
    if (0.0..=TAU).contains(&x) {
        return (0, x + 0.0);
    }
    let (turns, _) = nearest_integer(x / TAU);
    let rest = minus_quarter_turns(x, 4.0 * turns);
    if rest < 0.0 { (turns as i32 - 1, rest + TAU) } else { (turns as i32, rest) }
}
