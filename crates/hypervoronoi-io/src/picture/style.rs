//! The defaults: what a picture shows, and how boldly.

use hypervoronoi::Point;

use super::options::RADII;
use super::{Color, Layer, Options, View};

pub const INK: Color = Color::hex(0x1b1f27);
pub const FRAME: Color = Color::hex(0x8a909a);
pub const VORONOI: Color = Color::hex(0x3a4150);
pub const DELAUNAY: Color = Color::hex(0x2fae8b);
pub const VERTEX: Color = Color::hex(0xd55e00);
pub const FINISHED: Color = Color::hex(0xdff0da);
pub const PENDING: Color = Color::hex(0xfbe3dd);
pub const UNSEEN: Color = Color::hex(0xe1ecf7);
pub const ELLIPSE: Color = Color::hex(0xe69f00);
pub const BEACH: Color = Color::hex(0x00694c);
pub const SWEEP_CIRCLE: Color = Color::hex(0x9c1c27);

/// The share of white in cells that show a value, so that sites and edges stand out on them.
pub const CELL_PALLOR: f64 = 0.25;
/// The most beach ellipses that are drawn.
pub const MAX_ELLIPSES: usize = 40;
/// The number of sites that the frame around a centre holds.
const NEIGHBORHOOD: usize = 60;

/// The hyperbolic radius of the frame. `sites` are as seen from the middle, and `order` lists the
/// distinct ones from there outwards.
pub fn frame_radius(options: &Options, sites: &[Point], order: &[u32]) -> f64 {
    let shown = if options.center.is_some() { order.len().min(NEIGHBORHOOD) } else { order.len() };
    let outermost = order[..shown].last().map_or(0.0, |&site| sites[site as usize].r);
    let reach = outermost.max(options.sweep_radius.unwrap_or(0.0));
    // Few sites get more room, since their cells are large.
    let margin = 1.03 + 0.5 / (shown.max(1) as f64).sqrt();
    let radius = if reach > 0.0 { (margin * reach).max(*RADII.start()) } else { 1.0 };
    let is_whole_disk = options.view != View::Native && radius >= 1.0;
    options.radius.unwrap_or(if is_whole_disk { f64::INFINITY } else { radius })
}

/// The layers to draw when `count` sites are in the frame.
pub fn layers(options: &Options, count: usize) -> Vec<Layer> {
    let is_plain = options.sweep_radius.is_none() && options.coloring.is_none();
    let defaults = [
        (Layer::Cells, options.coloring.is_some()),
        (Layer::Delaunay, is_plain && count <= 500),
        (Layer::Voronoi, true),
        (Layer::Vertices, options.coloring.is_none() && count <= 500),
        (Layer::Sites, true),
        (Layer::Labels, options.labels.is_some() && count <= NEIGHBORHOOD + 40),
    ];
    let defaults = defaults.into_iter().filter_map(|(layer, is_on)| is_on.then_some(layer));
    let mut layers = options.layers.clone().unwrap_or_else(|| defaults.collect());
    layers.extend(&options.extra_layers);
    layers
}

/// Sizes in pixels.
#[derive(Clone, Copy)]
pub struct Sizes {
    /// A thousandth of the picture's height.
    pub unit: f64,
    pub line: f64,
    pub dot: f64,
    pub font: f64,
}

impl Sizes {
    /// The sizes for a picture of this height with `count` sites.
    pub fn new(height: u32, count: usize) -> Self {
        let unit = f64::from(height) / 1000.0;
        let shrink = |power: f64| (count.max(10) as f64 / 10.0).powf(-power);
        Self {
            unit,
            line: unit * (2.2 * shrink(0.27)).max(0.2),
            dot: unit * (6.5 * shrink(0.26)).max(0.5),
            font: unit * (20.0 * shrink(0.2)).max(11.0),
        }
    }
}
