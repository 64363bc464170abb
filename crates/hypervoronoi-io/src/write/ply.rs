//! The cells of a diagram in space, as a mesh in the Stanford polygon format.

use std::io;

use hypervoronoi::__private::checkpoint;
use hypervoronoi::space::Walls;

use super::Sink;

/// The bytes that are gathered before they are written.
const BUFFER: usize = 1 << 16;

/// Writes binary PLY. Each triangle has the two sites between which it lies, and a colour that
/// follows from them.
///
/// # Errors
/// Those of `out`.
pub fn ply(out: &mut Sink, walls: &Walls) -> io::Result<()> {
    let (ball, clip) = (walls.ball, walls.clip);
    let properties = |kind: &str, names: &[&str]| {
        String::from_iter(names.iter().map(|name| format!("property {kind} {name}\n")))
    };
    let header = [
        "ply\nformat binary_little_endian 1.0\n".into(),
        format!("comment hypervoronoi cells, version 1, in the {ball} ball, clip {clip:?}\n"),
        format!("element vertex {}\n", walls.points.len()),
        properties("double", &["x", "y", "z"]),
        format!("element face {}\n", walls.triangles.len()),
        properties("list uchar int", &["vertex_indices"]),
        properties("uchar", &["red", "green", "blue"]),
        properties("int", &["site_a", "site_b"]),
        "end_header\n".into(),
    ];
    out.write_all(header.concat().as_bytes())?;
    records(out, walls.points.iter(), |bytes, point| {
        bytes.extend(point.map(f64::to_le_bytes).as_flattened());
    })?;
    records(out, walls.triangles.iter().zip(&walls.sites), |bytes, (corners, sites)| {
        bytes.push(3);
        bytes.extend(corners.map(u32::to_le_bytes).as_flattened());
        bytes.extend(colour(*sites));
        bytes.extend(sites.map(u32::to_le_bytes).as_flattened());
    })
}

fn records<T>(
    out: &mut Sink,
    items: impl Iterator<Item = T>,
    push: impl Fn(&mut Vec<u8>, T),
) -> io::Result<()> {
    let mut bytes = Vec::new();
    for item in items {
        push(&mut bytes, item);
        if bytes.len() >= BUFFER {
            checkpoint();
            out.write_all(&bytes)?;
            bytes.clear();
        }
    }
    out.write_all(&bytes)
}

/// A light colour, which differs between most neighbouring faces.
fn colour([a, b]: [u32; 2]) -> [u8; 3] {
    let hash = (a.wrapping_mul(0x85eb_ca6b) ^ b).wrapping_mul(0x9e37_79b9);
    let [_, parts @ ..] = hash.to_le_bytes();
    parts.map(|part| 112 + part / 2)
}
