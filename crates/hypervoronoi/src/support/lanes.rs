//! One formula for many items at once, in the processor's vector lanes.
//!
//! The formula is ordinary code for one item, so each lane has the bits that a plain call would
//! give. The compiler spreads it over lanes if all of it is `#[inline(always)]`, and it has no loop
//! of unknown length, no panic, no table, and no branch whose sides cannot both be computed. Array
//! functions such as `map` are not always inlined, so formulas do without them.

use super::interrupt::checkpoint;
use super::machine::vectorised;

/// Items are turned into columns this many at a time. Spare lanes cost less than a scalar loop over
/// the last few items.
const BLOCK: usize = 32;

/// Doubles, each stored as its two halves.
///
/// The compiler takes as many lanes as one register holds of the widest type that a loop loads or
/// stores. With halves, each operation fills two registers. So the processor has two chains of
/// work side by side, where one would mostly wait for its own results.
#[derive(Clone, Copy)]
struct Column<const N: usize>([[u32; N]; 2]);

impl<const N: usize> Column<N> {
    const ZERO: Self = Self([[0; N]; 2]);

    #[inline(always)]
    fn get(&self, at: usize) -> f64 {
        f64::from_bits(u64::from(self.0[0][at]) | u64::from(self.0[1][at]) << 32)
    }

    #[inline(always)]
    fn set(&mut self, at: usize, x: f64) {
        (self.0[0][at], self.0[1][at]) = (x.to_bits() as u32, (x.to_bits() >> 32) as u32);
    }
}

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
    let (mut inputs, mut outputs) = ([Column::ZERO; I], [Column::ZERO; O]);
    for block in items.chunks(BLOCK) {
        checkpoint();
        for (lane, item) in block.iter().enumerate() {
            (0..I).for_each(|column| inputs[column].set(lane, item[column]));
        }
        vectorised!(columns(&inputs, &mut outputs, &formula));
        results.extend((0..block.len()).map(|lane| std::array::from_fn(|k| outputs[k].get(lane))));
    }
    results
}

#[inline(always)]
#[allow(clippy::needless_range_loop)]
fn columns<const I: usize, const O: usize>(
    inputs: &[Column<BLOCK>; I],
    outputs: &mut [Column<BLOCK>; O],
    formula: &impl Fn([f64; I]) -> [f64; O],
) {
    // The compiler knows that no input overlaps a local array.
    let mut results = [Column::ZERO; O];
    for lane in 0..BLOCK {
        let mut item = [0.0; I];
        for column in 0..I {
            item[column] = inputs[column].get(lane);
        }
        let result = (*formula)(item);
        for column in 0..O {
            results[column].set(lane, result[column]);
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
