//! A picture as plain shapes, which any graphics library can draw.

use std::fmt;

/// A place in pixels: to the right of the top left corner, and down from it.
pub type Xy = [f64; 2];

/// Shapes on a white ground. All curves are traced and all shapes are cut to the frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The width in pixels. A legend adds to it.
    pub width: u32,
    /// The height in pixels.
    pub height: u32,
    /// The middle of the frame.
    pub middle: Xy,
    /// The radius of the frame in pixels, or half the height of a strip's.
    pub frame: f64,
    /// The hyperbolic radius of the frame. It is infinite for a whole Poincaré or Klein disk.
    pub radius: f64,
    /// What a strip shows. Other views have none.
    pub window: Option<Window>,
    /// What to draw, from the bottom up. No group is empty.
    pub groups: Vec<Group>,
    /// The number of sites in the frame whose label found no room.
    pub omitted_labels: usize,
}

/// The frame of a strip, within which r and θ are linear.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Window {
    /// Its top left and its bottom right corner.
    pub corners: [Xy; 2],
    /// The direction from which [`angles`](Self::angles) count.
    pub theta: f64,
    /// The angles at its left and right edge. They can be far below an ulp of `theta`.
    pub angles: [f64; 2],
    /// The radii at its top and bottom.
    pub radii: [f64; 2],
}

/// Shapes of one kind and purpose.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// The name of a [`Layer`](super::Layer), or of another part such as `frame`. Each is unique.
    pub name: &'static str,
    /// Its shapes.
    pub shapes: Shapes,
}

/// The four kinds of shape.
#[derive(Clone, Debug, PartialEq)]
pub enum Shapes {
    /// Filled areas without an outline.
    Polygons(Vec<Polygon>),
    /// Open polylines with round ends and joins.
    Lines(Vec<Line>),
    /// Filled circles.
    Dots(Vec<Dot>),
    /// Lines of plain text, measured in DejaVu Sans.
    Texts(Vec<Text>),
}

/// A filled area. The non-zero and the even-odd rule give the same.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// Its corners. The last is joined to the first.
    pub points: Vec<Xy>,
    /// Its colour.
    pub color: Color,
}

/// A polyline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its corners.
    pub points: Vec<Xy>,
    /// Its width in pixels.
    pub width: f64,
    /// Its colour.
    pub color: Color,
}

/// A filled circle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dot {
    /// Its middle.
    pub at: Xy,
    /// Its radius in pixels.
    pub radius: f64,
    /// Its colour.
    pub color: Color,
}

/// A line of text, drawn in [`Text::COLOR`] over a white halo.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Text {
    /// The left end of its baseline.
    pub at: Xy,
    /// The size of the font in pixels.
    pub size: f64,
    /// Its characters, none of which is markup or a control character.
    pub text: String,
}

impl Text {
    /// The colour of all text.
    pub const COLOR: Color = Color::hex(0x1b1f27);
    /// The width of the stroke that makes the halo, as a share of the size.
    pub const HALO: f64 = 0.3;
}

/// Red, green and blue in sRGB. It prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub [u8; 3]);

impl Color {
    pub(crate) const WHITE: Self = Self::hex(0xffffff);

    pub(crate) const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour with this share of white mixed in.
    pub(crate) fn paler(self, share: f64) -> Self {
        Self(self.0.map(|part| part + (f64::from(255 - part) * share) as u8))
    }

    /// The colour with this share of another mixed in.
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        let part = |k: usize| f64::from(self.0[k]) * (1.0 - share) + f64::from(other.0[k]) * share;
        Self([0, 1, 2].map(|k| part(k).round() as u8))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl Picture {
    /// Puts shapes on top, if there are any.
    pub(crate) fn add(&mut self, name: &'static str, shapes: Shapes) {
        let count = match &shapes {
            Shapes::Polygons(polygons) => polygons.len(),
            Shapes::Lines(lines) => lines.len(),
            Shapes::Dots(dots) => dots.len(),
            Shapes::Texts(texts) => texts.len(),
        };
        if count > 0 {
            self.groups.push(Group { name, shapes });
        }
    }
}
