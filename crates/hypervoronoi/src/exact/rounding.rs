//! The nearest double to a number: from bounds on a guess's error, or else from exact comparisons.

use std::cmp::Ordering;

/// The double nearest to `guess` + f(x), if certain, for an x within these bounds and any f within
/// x² of x near 0.
#[inline(always)]
pub(crate) fn corrected(guess: f64, [low, high]: [f64; 2]) -> Option<f64> {
    let size = low.abs() + high.abs();
    let margin = size * (size + f64::EPSILON);
    let nearest = guess + (low - margin);
    ((size < 0.25) & (nearest == guess + (high + margin))).then_some(nearest)
}

/// The double nearest to a number ≥ 0, given a close guess and the number's order relative to the
/// midpoint of two neighbouring doubles. A tie goes to the even one.
pub(crate) fn nearest(guess: f64, compare: impl Fn([f64; 2]) -> Ordering) -> f64 {
    let is_enough = |bits: i64| {
        let ends = [bits, bits + 1].map(|bits| f64::from_bits(bits as u64));
        bits >= 0 && compare(ends).then((bits & 1).cmp(&0)).is_le()
    };
    // Gallop away from the guess until `low` is not enough and `high` is, and then bisect.
    let start = guess.abs().to_bits() as i64;
    let downwards = is_enough(start);
    let (mut near, mut stride) = (start, if downwards { -1 } else { 1 });
    while is_enough(near + stride) == downwards {
        near += stride;
        stride *= 2;
    }
    let (mut low, mut high) = (near.min(near + stride), near.max(near + stride));
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        if is_enough(middle) { high = middle } else { low = middle }
    }
    f64::from_bits(high as u64)
}
