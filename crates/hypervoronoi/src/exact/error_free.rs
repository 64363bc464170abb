//! Sums and products of doubles without rounding error.

use std::cmp::Ordering;

/// The rounded sum and what it lost (Knuth's two-sum).
#[inline(always)]
pub(crate) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_part = sum - a;
    (sum, (a - (sum - b_part)) + (b - b_part))
}

/// The rounded product and what it lost, exact unless it underflows.
#[inline(always)]
pub(super) fn two_product(a: f64, b: f64) -> (f64, f64) {
    let product = a * b;
    (product, a.mul_add(b, -product))
}

/// The sign of the exact sum.
///
/// Each term is carried through the earlier ones by two-sum. That keeps the sum and leaves parts
/// that grow in size and share no bit position, so the last one that is not zero has the sign.
#[inline]
pub(crate) fn sum_sign<const N: usize>(mut terms: [f64; N]) -> Ordering {
    for last in 1..N {
        for part in 0..last {
            (terms[last], terms[part]) = two_sum(terms[last], terms[part]);
        }
    }
    let leading = terms.into_iter().rfind(|&part| part != 0.0);
    leading.map_or(Ordering::Equal, |part| part.total_cmp(&0.0))
}
