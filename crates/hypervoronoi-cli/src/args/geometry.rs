//! A diagram in the plane or in space, for the subcommands that work in both.

use hypervoronoi::{Diagram, Network, QueryError, Route, SpanningTree, space};
use hypervoronoi_io::write::EdgeList;

#[expect(clippy::large_enum_variant, reason = "a run has one")]
pub enum AnyDiagram {
    Plane(Diagram),
    Space(space::Diagram),
}

/// Evaluates the same expression for a diagram of either kind.
macro_rules! either {
    ($any:expr, |$diagram:ident| $result:expr) => {
        match $any {
            AnyDiagram::Plane($diagram) => $result,
            AnyDiagram::Space($diagram) => $result,
        }
    };
}

impl AnyDiagram {
    pub fn delaunay_edges(&self) -> &[[u32; 2]] {
        either!(self, |diagram| diagram.delaunay_edges())
    }

    pub fn representative(&self, site: u32) -> u32 {
        either!(self, |diagram| diagram.representative(site))
    }

    pub fn spanning_tree(&self) -> SpanningTree {
        either!(self, |diagram| diagram.spanning_tree())
    }

    pub fn route(&self, from: u32, to: u32) -> Result<Route, QueryError> {
        either!(self, |diagram| diagram.route(from, to))
    }

    pub fn network(&self, links: &[[u32; 2]], add_delaunay: bool) -> Result<Network, QueryError> {
        match (self, add_delaunay) {
            (Self::Plane(diagram), false) => Network::new(diagram, links),
            (Self::Plane(diagram), true) => Network::with_delaunay_edges(diagram, links),
            (Self::Space(diagram), false) => diagram.network(links),
            (Self::Space(diagram), true) => diagram.network_with_delaunay_edges(links),
        }
    }
}

/// What output needs to know of a diagram's sites.
pub trait Sites {
    fn site_count(&self) -> usize;

    fn edge_list<'a>(&'a self, edges: &'a [[u32; 2]]) -> EdgeList<'a>;
}

impl Sites for Diagram {
    fn site_count(&self) -> usize {
        self.sites().len()
    }

    fn edge_list<'a>(&'a self, edges: &'a [[u32; 2]]) -> EdgeList<'a> {
        EdgeList::new(self.sites(), edges)
    }
}

impl Sites for AnyDiagram {
    fn site_count(&self) -> usize {
        either!(self, |diagram| diagram.sites().len())
    }

    fn edge_list<'a>(&'a self, edges: &'a [[u32; 2]]) -> EdgeList<'a> {
        match self {
            Self::Plane(diagram) => diagram.edge_list(edges),
            Self::Space(diagram) => EdgeList::in_space(diagram.sites(), edges),
        }
    }
}
