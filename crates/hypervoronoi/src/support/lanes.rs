//! One formula for many items at once, in the processor's vector lanes.
//!
//! The formula is ordinary code for one item, so each lane has the bits that a plain call would
//! give. The compiler spreads it over lanes if all of it is `#[inline(always)]`, and it has no loop
//! of unknown length, no panic, and no branch whose sides cannot both be computed. Array functions
//! such as `map` are not always inlined, so formulas do without them.

use super::interrupt::checkpoint;
use super::machine::vectorised;

/// Items are turned into columns this many at a time.
const BLOCK: usize = 64;

/// Maps a slice of arrays of doubles to a vector of such arrays.
macro_rules! in_lanes {
    ($items:expr, |$item:pat_param| $formula:expr) => {
        $crate::support::lanes::map(
            $items,
            #[inline(always)]
            |$item| $formula,
        )
    };
}
pub(crate) use in_lanes;

#[inline(never)]
pub(crate) fn map<const I: usize, const O: usize>(
    items: &[[f64; I]],
    formula: impl Fn([f64; I]) -> [f64; O],
) -> Vec<[f64; O]> {
    let mut results = Vec::with_capacity(items.len());
    let (mut inputs, mut outputs) = ([[0.0; BLOCK]; I], [[0.0; BLOCK]; O]);
    for block in items.chunks(BLOCK) {
        checkpoint();
        for (lane, item) in block.iter().enumerate() {
            (0..I).for_each(|column| inputs[column][lane] = item[column]);
        }
        // Spare lanes cost less than a scalar loop over the last few items.
        let lanes = block.len().next_multiple_of(8);
        vectorised!(columns(&inputs, &mut outputs, lanes, &formula));
        results.extend((0..block.len()).map(|lane| outputs.each_ref().map(|column| column[lane])));
    }
    results
}

#[inline(always)]
fn columns<const I: usize, const O: usize>(
    inputs: &[[f64; BLOCK]; I],
    outputs: &mut [[f64; BLOCK]; O],
    lanes: usize,
    formula: &impl Fn([f64; I]) -> [f64; O],
) {
    // The compiler knows that no table of the formula overlaps a local array.
    let mut results = [[0.0; BLOCK]; O];
    for lane in 0..lanes.min(BLOCK) {
        let mut item = [0.0; I];
        for column in 0..I {
            item[column] = inputs[column][lane];
        }
        let result = (*formula)(item);
        for column in 0..O {
            results[column][lane] = result[column];
        }
    }
    *outputs = results;
}

/// Asserts that a formula gives in lanes what it gives for one item at a time, without the
/// instructions that are found at run time.
#[cfg(test)]
macro_rules! assert_same_in_lanes {
    ($items:expr, |$item:pat_param| $formula:expr) => {
        let bits = |x: f64| (!x.is_nan()).then_some(x.to_bits());
        let results = $crate::support::lanes::in_lanes!($items, |$item| $formula);
        assert_eq!(results.len(), $items.len());
        for (&item, result) in $items.iter().zip(results) {
            let $item = std::hint::black_box(item);
            assert_eq!(result.map(bits), $formula.map(bits), "{item:?}");
        }
    };
}
#[cfg(test)]
pub(crate) use assert_same_in_lanes;
