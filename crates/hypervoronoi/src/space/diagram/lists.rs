//! Many short lists in one array.

use rayon::prelude::*;

use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::sort;

#[derive(Clone)]
pub(super) struct Lists {
    /// Where each list begins, and where the last one ends.
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Lists {
    /// `count` lists, from pairs of a list and an item for it. Each list keeps their order.
    pub fn grouped(count: usize, pairs: impl DoubleEndedIterator<Item = [u32; 2]> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        for [list, _] in pairs.clone() {
            checkpoint();
            starts[list as usize] += 1;
        }
        (0..count).for_each(|list| starts[list + 1] += starts[list]);
        let mut items = vec![0; starts[count]];
        for [list, item] in pairs.rev() {
            checkpoint();
            starts[list as usize] -= 1;
            items[starts[list as usize]] = item;
        }
        Self { starts, items }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, list: u32) -> &[u32] {
        &self.items[self.starts[list as usize]..self.starts[list as usize + 1]]
    }

    pub fn push(&mut self, list: &[u32]) {
        checkpoint();
        self.items.extend_from_slice(list);
        self.starts.push(self.items.len());
    }

    /// The same lists in rising order, and where each stood before. Each must have three items.
    pub fn sorted(self) -> (Self, Vec<u32>) {
        let keyed = |list: u32| {
            let [a, b, c] = *self.get(list).first_chunk().expect("a list has three items");
            u128::from(a) << 96 | u128::from(b) << 64 | u128::from(c) << 32 | u128::from(list)
        };
        let lists = (0..self.len() as u32).into_par_iter().interruptible();
        let mut keys: Vec<u128> = lists.map(keyed).collect();
        sort::in_parallel(&mut keys, |&a, &b| {
            (a >> 32).cmp(&(b >> 32)).then_with(|| self.get(a as u32).cmp(self.get(b as u32)))
        });
        let order = Vec::from_iter(keys.iter().map(|&key| key as u32));
        drop(keys);
        let mut sorted = Self::default();
        sorted.items.reserve_exact(self.items.len());
        order.iter().for_each(|&list| sorted.push(self.get(list)));
        (sorted, order)
    }
}
