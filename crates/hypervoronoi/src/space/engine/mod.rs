//! From sites to a mesh and its Delaunay edges: order, insert, mark, prune.

mod cavity;
mod insert;
mod marks;
mod order;
mod prune;
mod region;
mod rounds;

use rayon::prelude::*;

pub(crate) use prune::delaunay_edges;

use super::error::{Error, tetrahedron_limit};
use super::mesh::Mesh;
use super::point::Point;
use super::predicates::chart::Chart;
use crate::support::progress::Progress;
use order::Order;
use rounds::Triangulation;

pub(crate) fn mesh(sites: &[Point], progress: &Progress) -> Result<Mesh, Error> {
    let order = Order::new(sites);
    let chart =
        Chart::new(order.rows[Chart::FIRST as usize..].par_iter().map(|&row| sites[row as usize]));
    let Triangulation { tetrahedra, is_tied, .. } =
        Triangulation::new(&chart, &order, tetrahedron_limit(sites.len()), progress)?;
    let Order { rows, duplicates, .. } = order;
    let may_have_ties = is_tied.contains(&true);
    let mut mesh = Mesh { chart, rows, duplicates, tetrahedra, marks: Vec::new(), may_have_ties };
    mesh.marks = marks::marks(&mesh, &is_tied);
    Ok(mesh)
}
