//! Which orders are refused.

pub(super) const MAX_SIZE: u64 = 250_000_000;

/// An order that has no diagram, or too large a one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// The order is 0.
    #[error("the order must be at least 1")]
    Zero,
    /// Every point would have the same nearest sites.
    #[error("the order {k} is not below the number of distinct sites, which is {sites}")]
    TooFewSites {
        /// The order.
        k: usize,
        /// The number of distinct sites.
        sites: usize,
    },
    /// It would pass [`OrderDiagram::MAX_SIZE`](crate::OrderDiagram::MAX_SIZE).
    #[error(
        "the order {k} of {sites} distinct sites is too large: k (k + 30) n has the limit \
         {MAX_SIZE}, which allows orders up to {most}"
    )]
    TooLarge {
        /// The order.
        k: usize,
        /// The number of distinct sites.
        sites: usize,
        /// The highest order that they can have.
        most: usize,
    },
}

impl OrderError {
    pub(super) fn check(k: usize, sites: usize) -> Result<(), Self> {
        let fits = |k: &u64| k * (k + 30) * sites as u64 <= MAX_SIZE;
        if k == 0 {
            return Err(Self::Zero);
        } else if k >= sites {
            return Err(Self::TooFewSites { k, sites });
        }
        let most = (1..=k as u64).take_while(fits).count();
        if most == k { Ok(()) } else { Err(Self::TooLarge { k, sites, most }) }
    }
}
