//! Our own Voronoi JSON: its sites, and its Delaunay edges as links.

use std::borrow::Cow;

use hypervoronoi::__private::checkpoint;
use hypervoronoi_text::Texts;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer};

use super::{Column, Format, Kind, Links, Nodes, Table};
use crate::ReadError;
use crate::read::bytes::Opened;
use crate::write::JSON_VERSION;

pub(super) const FORMAT: Format = Format { starts, sites: |input, _| sites(input), links };

/// An object, and not a table whose first label starts with a brace.
fn starts(_: &[u8], text: &str) -> bool {
    let key = text.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    let after = key.and_then(|key| key.split_once('"')).map(|(_, after)| after.trim_start());
    key.is_some() && after.is_none_or(|after| after.is_empty() || after.starts_with(':'))
}

#[derive(Deserialize)]
struct Document<Sites, Edges, Others = Skipped> {
    format: Option<serde_json::Value>,
    version: Option<serde_json::Value>,
    sites: Option<Sites>,
    edges: Option<Edges>,
    #[serde(rename = "vertices")]
    _vertices: Option<Others>,
    #[serde(rename = "cells")]
    _cells: Option<Others>,
}

/// An entry of a long list, before which reading can be interrupted.
struct Entry<T>(T);
type Skipped = Vec<Entry<IgnoredAny>>;

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Entry<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        checkpoint();
        T::deserialize(source).map(Self)
    }
}

#[derive(Deserialize)]
struct Site<'a> {
    r: f64,
    theta: f64,
    #[serde(borrow)]
    label: Option<Cow<'a, str>>,
}

#[derive(Deserialize)]
struct Edge {
    sites: [u32; 2],
}

fn sites(input: Opened) -> Result<Table, ReadError> {
    let whole = input.whole_text()?;
    let sites = parse::<Vec<Entry<Site>>, Skipped>(&whole.content)?.sites;
    let sites = sites.ok_or_else(|| ReadError::new("the JSON has no \"sites\""))?;
    let mut table = Table::new("Voronoi JSON", Kind::Polar, sites.len(), &whole.notes);
    table.push("r", Column::Numbers(sites.iter().map(|site| site.0.r).collect()));
    table.push("theta", Column::Numbers(sites.iter().map(|site| site.0.theta).collect()));
    if sites.iter().any(|site| site.0.label.is_some()) {
        let labels = sites.iter().map(|site| site.0.label.as_deref().unwrap_or_default());
        table.push("label", Column::full(Texts::from_iter(labels)));
    }
    Ok(table)
}

fn links(input: Opened) -> Result<Links, ReadError> {
    let edges = parse::<Skipped, Vec<Entry<Edge>>>(&input.whole_text()?.content)?.edges;
    let edges = edges.ok_or_else(|| ReadError::new("the JSON has no \"edges\""))?;
    Ok(Links { pairs: edges.iter().map(|edge| edge.0.sites).collect(), nodes: Nodes::Rows })
}

fn parse<'a, Sites, Edges>(text: &'a str) -> Result<Document<Sites, Edges>, ReadError>
where
    Sites: Deserialize<'a>,
    Edges: Deserialize<'a>,
{
    // A line end after a string that is cut short would look like damage.
    let text = text.trim_end();
    let document = serde_json::from_str::<Document<Sites, Edges>>(text).map_err(|error| {
        // Another format or version explains the fault better than the fault does.
        let bare = serde_json::from_str::<Document<IgnoredAny, IgnoredAny, IgnoredAny>>(text);
        bare.ok().and_then(|bare| bare.check().err()).unwrap_or_else(|| damaged(&error, text))
    })?;
    document.check().map(|()| document)
}

impl<Sites, Edges, Others> Document<Sites, Edges, Others> {
    fn check(&self) -> Result<(), ReadError> {
        let version = self.version.as_ref().and_then(serde_json::Value::as_u64);
        let cause: String = match version {
            _ if self.format.as_ref().is_none_or(|format| format != "hypervoronoi") => {
                "this JSON lacks \"format\": \"hypervoronoi\", and no other is read; \
                 save the sites as CSV or GraphML"
                    .into()
            }
            None | Some(0) => "the JSON has no valid \"version\"".into(),
            Some(version) if version > JSON_VERSION.into() => format!(
                "the JSON has version {version}, but this release reads those up to \
                 {JSON_VERSION}; upgrade hypervoronoi"
            ),
            Some(_) => return Ok(()),
        };
        Err(ReadError::new(cause))
    }
}

fn damaged(error: &serde_json::Error, json: &str) -> ReadError {
    let end = (json.lines().count(), json.lines().next_back().map_or(0, str::len));
    let is_open_ended = (error.line(), error.column()) == end && !json.ends_with('}');
    let text = error.to_string();
    let detail = text.rsplit_once(" at line ").map_or(&*text, |(detail, _)| detail);
    let detail: String = detail.chars().take(200).collect();
    let fault = if error.is_eof() || is_open_ended { "cut short" } else { "damaged" };
    let cause = format!("the JSON is {fault} at character {} ({detail})", error.column());
    ReadError::new(cause).on_line(error.line() as u64)
}
