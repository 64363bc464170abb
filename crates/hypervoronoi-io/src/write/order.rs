//! A diagram of a higher order, or of farthest sites, as JSON.

use std::io;

use hypervoronoi::OrderDiagram;

use super::Sink;
use super::json::{objects, push_bounded, push_indices, push_list, site_array};
use super::voronoi::{push_end, push_point};
use crate::Texts;

/// The version of that format. It rises when a key goes or changes its meaning.
pub const ORDER_JSON_VERSION: u32 = 1;

/// Writes the diagram as JSON, with a line for each site, vertex, edge and cell.
///
/// # Errors
/// Those of `out`.
///
/// # Panics
/// If there are fewer labels than sites.
pub fn order_json(
    out: &mut Sink,
    diagram: &OrderDiagram,
    labels: Option<&Texts>,
) -> io::Result<()> {
    write!(out, "{{\n\"format\":\"hypervoronoi-order\",\n\"version\":{ORDER_JSON_VERSION}")?;
    let (order, is_farthest) = (diagram.order().unwrap_or(1), diagram.order().is_none());
    write!(out, ",\n\"order\":{order},\n\"farthest\":{is_farthest}")?;
    site_array(out, diagram.sites(), push_point, |site| diagram.representative(site), labels)?;
    let vertices = diagram.vertices();
    objects(out, "vertices", vertices.len(), |text, vertex| {
        push_point(text, vertices[vertex as usize]);
        push_indices(text, ",\"sites\":[", &diagram.face(vertex));
    })?;
    objects(out, "edges", diagram.edges().len(), |text, index| {
        let edge = diagram.edge(index);
        push_indices(text, "\"sites\":[", &edge.sites());
        push_indices(text, ",\"cells\":[", &edge.cells());
        push_list(text, ",\"ends\":[", &edge.ends(), push_end);
    })?;
    objects(out, "cells", diagram.cells().len(), |text, index| {
        let cell = diagram.cell(index);
        push_indices(text, "\"sites\":[", cell.sites());
        push_bounded(text, cell.is_bounded());
        push_indices(text, ",\"edges\":[", &Vec::from_iter(cell.edges()));
        push_indices(text, ",\"neighbors\":[", &Vec::from_iter(cell.neighbors()));
    })?;
    writeln!(out, "\n}}")
}
