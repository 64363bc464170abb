//! Disjoint sets of sites.

/// Union by size with path halving. A root holds minus its set's size, any other site its parent.
pub(crate) struct Partition(Vec<i32>);

impl Partition {
    pub fn new(sites: usize) -> Self {
        Self(vec![-1; sites])
    }

    #[inline]
    pub fn root(&mut self, mut site: u32) -> u32 {
        while let Ok(parent) = u32::try_from(self.0[site as usize]) {
            let Ok(next) = u32::try_from(self.0[parent as usize]) else { return parent };
            self.0[site as usize] = next as i32;
            site = next;
        }
        site
    }

    /// Merges the sets of two sites, and tells whether they were apart.
    #[inline]
    pub fn join(&mut self, sites: [u32; 2]) -> bool {
        let [a, b] = sites.map(|site| self.root(site) as usize);
        if a != b {
            let (large, small) = if self.0[a] <= self.0[b] { (a, b) } else { (b, a) };
            self.0[large] += self.0[small];
            self.0[small] = large as i32;
        }
        a != b
    }
}
