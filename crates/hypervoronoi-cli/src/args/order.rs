//! The choice of another diagram than that of the nearest site.

use anyhow::{Result, ensure};
use clap::Args;
use hypervoronoi::{Diagram, OrderDiagram};

#[derive(Debug, Args)]
pub struct OrderArgs {
    /// Divide the plane by the set of the K nearest sites
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = order)]
    order: Option<usize>,

    /// Divide the plane by the farthest site
    #[arg(long, conflicts_with = "order")]
    pub farthest: bool,
}

fn order(text: &str) -> Result<usize> {
    let order = text.parse::<i128>()?;
    ensure!(order >= 1, "the order must be at least 1");
    Ok(order.try_into().unwrap_or(usize::MAX))
}

impl OrderArgs {
    /// The order, unless it is that of the ordinary diagram.
    pub fn higher(&self) -> Option<usize> {
        self.order.filter(|&order| order > 1)
    }

    pub fn is_given(&self) -> bool {
        self.farthest || self.higher().is_some()
    }

    /// The diagram that the flags ask for, if they do.
    pub fn build(&self, diagram: &Diagram) -> Result<Option<OrderDiagram>> {
        let is_possible = !self.is_given() || diagram.merge_length().is_none();
        ensure!(is_possible, "--order and --farthest are exact, and take no --merge");
        let higher = self.higher().map(|order| diagram.order(order)).transpose()?;
        Ok(higher.or_else(|| self.farthest.then(|| diagram.farthest())))
    }
}
