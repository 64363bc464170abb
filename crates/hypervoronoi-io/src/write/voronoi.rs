//! The Voronoi diagram as JSON.

use std::io;

use hypervoronoi::{Diagram, End, Point};

use super::{Sink, escape, push_float, push_integer, rows};
use crate::Texts;

/// The version of the JSON format. It rises when a key goes or changes its meaning.
pub const JSON_VERSION: u32 = 1;

/// A diagram, ready to be written as JSON.
#[derive(Clone, Copy, Debug)]
pub struct VoronoiJson<'a> {
    diagram: &'a Diagram,
    labels: Option<&'a Texts>,
    border_lengths: Option<&'a [f64]>,
}

impl<'a> VoronoiJson<'a> {
    /// The diagram, with a label for each site if there are any.
    pub fn new(diagram: &'a Diagram, labels: Option<&'a Texts>) -> Self {
        Self { diagram, labels, border_lengths: None }
    }

    /// Gives each edge a `border_length`, which is `null` where it is infinite.
    #[must_use]
    pub fn border_lengths(self, lengths: &'a [f64]) -> Self {
        Self { border_lengths: Some(lengths), ..self }
    }

    /// Writes it as [`voronoi_json`] does.
    ///
    /// # Errors
    /// Those of `out`.
    ///
    /// # Panics
    /// If a label or a length is missing.
    pub fn write(self, out: &mut Sink) -> io::Result<()> {
        document(out, self)
    }
}

/// Writes the diagram as JSON, with a line for each site, vertex, edge and cell.
///
/// # Errors
/// Those of `out`.
///
/// # Panics
/// If there are fewer labels than sites.
pub fn voronoi_json(out: &mut Sink, diagram: &Diagram, labels: Option<&Texts>) -> io::Result<()> {
    VoronoiJson::new(diagram, labels).write(out)
}

fn document(
    out: &mut Sink,
    VoronoiJson { diagram, labels, border_lengths }: VoronoiJson,
) -> io::Result<()> {
    let (sites, vertices) = (diagram.sites(), diagram.vertices());
    let cells: Vec<u32> = diagram.cells().map(|cell| cell.site()).collect();
    write!(out, "{{\n\"format\":\"hypervoronoi\",\n\"version\":{JSON_VERSION}")?;
    if let Some(length) = diagram.merge_length() {
        let mut text = String::new();
        push_length(&mut text, length);
        write!(out, ",\n\"merge\":{text}")?;
    }
    array(out, "sites", sites.len(), |text, site| {
        push_point(text, sites[site as usize]);
        text.push_str(",\"representative\":");
        push_integer(text, diagram.representative(site));
        if let Some(labels) = labels {
            text.push_str(",\"label\":");
            escape::json(text, &labels[site as usize]);
        }
    })?;
    array(out, "vertices", vertices.len(), |text, vertex| {
        push_point(text, vertices[vertex as usize]);
        push_list(text, ",\"sites\":", diagram.face(vertex).iter().copied(), push_integer);
    })?;
    array(out, "edges", diagram.delaunay_edges().len(), |text, index| {
        let edge = diagram.edge(index);
        push_list(text, "\"sites\":", edge.sites(), push_integer);
        push_list(text, ",\"ends\":", edge.ends(), push_end);
        if let Some(lengths) = border_lengths {
            text.push_str(",\"border_length\":");
            push_length(text, lengths[index as usize]);
        }
    })?;
    array(out, "cells", cells.len(), |text, index| {
        let cell = diagram.cell(cells[index as usize]);
        text.push_str("\"site\":");
        push_integer(text, cell.site());
        text.push_str(if cell.is_bounded() { ",\"bounded\":true" } else { ",\"bounded\":false" });
        push_list(text, ",\"edges\":", cell.edges(), push_integer);
        push_list(text, ",\"neighbors\":", cell.neighbors(), push_integer);
    })?;
    writeln!(out, "\n}}")
}

/// Writes a further key whose value is an array of objects.
fn array(
    out: &mut Sink,
    key: &str,
    count: usize,
    push_members: impl Fn(&mut String, u32) + Sync,
) -> io::Result<()> {
    write!(out, ",\n\"{key}\":[")?;
    rows(out, count, |text, index| {
        text.push_str(if index == 0 { "\n{" } else { ",\n{" });
        push_members(text, index as u32);
        text.push('}');
    })?;
    write!(out, "\n]")
}

fn push_point(text: &mut String, point: Point) {
    text.push_str("\"r\":");
    push_float(text, point.r);
    text.push_str(",\"theta\":");
    push_float(text, point.theta);
}

fn push_length(text: &mut String, length: f64) {
    if length.is_finite() { push_float(text, length) } else { text.push_str("null") }
}

fn push_end(text: &mut String, end: End) {
    match end {
        End::Vertex(vertex) => {
            text.push_str("{\"vertex\":");
            push_integer(text, vertex);
        }
        End::Ideal(angle) => {
            text.push_str("{\"ideal\":");
            push_float(text, angle);
        }
    }
    text.push('}');
}

fn push_list<T>(
    text: &mut String,
    key: &str,
    items: impl IntoIterator<Item = T>,
    push_item: impl Fn(&mut String, T),
) {
    text.extend([key, "["]);
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text.push(',');
        }
        push_item(text, item);
    }
    text.push(']');
}
