//! Files that list pairs of sites: edges to verify, and the links of a network.

mod header;
mod text;

use hypervoronoi_text::Texts;

use super::bytes::{Blocks, Input};
use super::formats::{Format, Links, Nodes};
use crate::{LookupError, ReadError, SiteFinder};

/// Reads a pair of sites from each row, in the order of the file.
///
/// The file is decoded and split as a site file is. The pair is in the columns that a header such as
/// `source,target` names, or else in the first two. A title, further columns, and comments that start
/// with `#` or `%` are skipped. So is a first line with the numbers of sites and of links.
///
/// A GraphML or GML file gives its edges, Voronoi JSON its Delaunay edges, and a NumPy array its
/// pairs of numbers.
///
/// # Errors
/// Names the first row that has only one field, or a name that `finder` does not know.
pub fn read_pairs(input: Input, finder: &SiteFinder) -> Result<Vec<[u32; 2]>, ReadError> {
    let name = input.name().to_owned();
    let read = input.open().and_then(|input| match Format::of(&input) {
        Some(format) => among_sites((format.links)(input)?, finder),
        None => text::pairs(Blocks::new(input), finder),
    });
    read.map_err(|error| error.in_file(&name))
}

/// Finds the ends of the links among the sites.
fn among_sites(
    Links { pairs, nodes }: Links,
    finder: &SiteFinder,
) -> Result<Vec<[u32; 2]>, ReadError> {
    let map = |find: &dyn Fn(u32) -> Result<u32, LookupError>| {
        let link = |(index, &[a, b]): (usize, &[u32; 2])| {
            let fault = |error| ReadError::new(format!("link {index}: {error}"));
            Ok([find(a).map_err(fault)?, find(b).map_err(fault)?])
        };
        pairs.iter().enumerate().map(link).collect::<Result<Vec<_>, ReadError>>()
    };
    let by = |names: &Texts| {
        let sites = Vec::from_iter(names.iter().map(|name| finder.find(name)));
        map(&|node| sites[node as usize].clone())
    };
    let is_counted = |ids: &Texts| ids.iter().enumerate().all(|(at, id)| id == format!("n{at}"));
    match nodes {
        Nodes::Numbers => map(&|number| finder.find(itoa::Buffer::new().format(number))),
        Nodes::Rows => map(&|row| finder.row(itoa::Buffer::new().format(row))),
        // The nodes are the sites, which serves also where labels repeat.
        Nodes::Named { labels, .. } if finder.labels() == Some(&labels) => Ok(pairs),
        Nodes::Named { labels, ids, .. } if finder.labels().is_some() => {
            by(&labels).or_else(|error| by(&ids).or(Err(error)))
        }
        Nodes::Named { ids, .. } if ids.len() == finder.count() && is_counted(&ids) => Ok(pairs),
        Nodes::Named { names, ids, .. } => by(&names).or_else(|error| by(&ids).or(Err(error))),
    }
}
