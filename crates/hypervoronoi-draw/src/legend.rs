//! The legend, to the right of the frame.

use crate::colors::{Key, gradient};
use crate::{Color, Picture, Polygon, Shapes, Text, font};

/// The number of bands in the bar of a gradient.
const BANDS: u32 = 128;

/// Widens the picture by a legend. Its colours are made [paler](Color::paler) by `pallor`.
pub fn add(picture: &mut Picture, title: &str, key: &Key, pallor: f64) {
    let size = 0.018 * f64::from(picture.height);
    let (left, row) = (f64::from(picture.width), 1.5 * size);
    let bar = if key.ticks.is_empty() { 0.0 } else { 16.0 * size };
    let mut top = picture.middle[1] - 0.5 * (bar + row * key.swatches.len() as f64);

    let text = |x: f64, middle: f64, text: &str| Text {
        at: [x, middle + 0.36 * size],
        size,
        text: font::one_line(text),
    };
    let patch = |top: f64, bottom: f64, color: Color| Polygon {
        points: vec![[left, top], [left + size, top], [left + size, bottom], [left, bottom]],
        color: color.paler(pallor),
    };
    let mut texts = vec![text(left, top - row, title)];
    let mut patches = Vec::new();
    if bar > 0.0 {
        // Each band reaches to the bottom, so that no seam shows between them.
        for share in (0..BANDS).map(|band| f64::from(band) / f64::from(BANDS)) {
            patches.push(patch(top + share * bar, top + bar, gradient(1.0 - share)));
        }
        let tick =
            |(share, name): &(f64, String)| text(left + row, top + (1.0 - share) * bar, name);
        texts.extend(key.ticks.iter().map(tick));
        top += bar + size;
    }
    for (color, name) in &key.swatches {
        patches.push(patch(top, top + size, *color));
        texts.push(text(left + row, top + 0.5 * size, name));
        top += row;
    }
    let right = texts.iter().map(|text| text.at[0] + size * font::width(&text.text));
    picture.width = (right.fold(left, f64::max) + size).ceil() as u32;
    picture.add("legend-colors", Shapes::Polygons(patches));
    picture.add("legend", Shapes::Texts(texts));
}
