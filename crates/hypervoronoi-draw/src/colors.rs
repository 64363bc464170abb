//! The colours of cells and sites.

use std::cmp::Reverse;
use std::collections::HashMap;

use hypervoronoi::Diagram;
use hypervoronoi_text::excerpt;

use crate::{Color, ColorScale, Coloring, PictureError};

/// The palette of Okabe and Ito, which people with any common colour blindness can tell apart,
/// with a dark wine in place of its black.
const CATEGORIES: [u32; 8] =
    [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xf0e442, 0x661f45];
const OTHER: Color = Color::hex(0xa6a6a6);
const MISSING: Color = Color::hex(0xdddddd);
/// Tints that only set cells apart from their neighbours.
const TINTS: [u32; 7] = [0xa9cfe8, 0xfbdc9c, 0xa8dbc5, 0xf4b8a4, 0xcbc1e6, 0xf7f0d8, 0x86b4d6];

/// What the colours mean.
#[derive(Default)]
pub struct Key {
    /// Marks on the [`gradient`], each with its place from 0 to 1. None if there is no gradient.
    pub ticks: Vec<(f64, String)>,
    pub swatches: Vec<(Color, String)>,
}

/// Viridis, from 0 to 1.
pub fn gradient(share: f64) -> Color {
    Color(colorous::VIRIDIS.eval_continuous(share).as_array())
}

/// A tint for each site. Neighbours get different ones as far as the tints go.
pub fn tints(diagram: &Diagram, order: &[u32]) -> Vec<Color> {
    let mut chosen = vec![None; diagram.sites().len()];
    for (turn, &site) in order.iter().enumerate() {
        let mut uses = [0u32; TINTS.len()];
        for tint in diagram.cell(site).neighbors().filter_map(|other| chosen[other as usize]) {
            uses[tint as usize] += 1;
        }
        let candidates = (0..TINTS.len()).map(|k| ((k + turn) % TINTS.len()) as u8);
        chosen[site as usize] = candidates.min_by_key(|&tint| uses[tint as usize]);
    }
    chosen.into_iter().map(|tint| Color::hex(TINTS[tint.unwrap_or(0) as usize])).collect()
}

/// A colour for each site, and their meaning.
pub fn by_value(coloring: &Coloring) -> Result<(Vec<Color>, Key), PictureError> {
    let present = |value| Some(str::trim(value)).filter(|value| !is_missing(value));
    let values: Vec<_> = coloring.values.iter().map(present).collect();
    let (colors, mut key) = match (coloring.scale, numbers(coloring, &values)) {
        (ColorScale::Categorical, _) | (ColorScale::Auto, Err(_)) => categorical(&values),
        (ColorScale::Auto, Ok(numbers)) if are_codes(&numbers) => categorical(&values),
        (scale, numbers) => numeric(&numbers?, scale == ColorScale::Log),
    };
    if values.contains(&None) {
        key.swatches.push((MISSING, "missing".into()));
    }
    Ok((colors, key))
}

fn is_missing(value: &str) -> bool {
    ["", "na", "n/a", "nan", "#n/a"].iter().any(|mark| value.eq_ignore_ascii_case(mark))
}

/// A number, which may have a decimal comma.
fn number(value: &str) -> Option<f64> {
    value.replacen(',', ".", 1).parse().ok().filter(|number: &f64| !number.is_nan())
}

fn numbers(coloring: &Coloring, values: &[Option<&str>]) -> Result<Vec<Option<f64>>, PictureError> {
    let is_log = coloring.scale == ColorScale::Log;
    let parse = |row: usize, value: &str| {
        number(value).filter(|&number| !is_log || number > 0.0).ok_or_else(|| {
            let (title, value) = (excerpt(coloring.title), excerpt(value));
            let (scale, kind) =
                (coloring.scale, if is_log { "positive numbers" } else { "numbers" });
            PictureError(format!(
                "a {scale} scale needs {kind}, but {title} is {value} for site {row}"
            ))
        })
    };
    values.iter().enumerate().map(|(row, value)| value.map(|v| parse(row, v)).transpose()).collect()
}

/// Whether the numbers are whole and so few that each can have a colour.
fn are_codes(numbers: &[Option<f64>]) -> bool {
    let mut seen = Vec::new();
    numbers.iter().flatten().all(|number| {
        if !seen.contains(number) {
            seen.push(*number);
        }
        number.fract() == 0.0 && seen.len() <= CATEGORIES.len()
    })
}

/// The most frequent values get a colour each, and the rest share one.
fn categorical(values: &[Option<&str>]) -> (Vec<Color>, Key) {
    let mut counts = HashMap::<&str, usize>::new();
    for value in values.iter().flatten() {
        *counts.entry(value).or_default() += 1;
    }
    let mut names: Vec<_> = counts.keys().copied().collect();
    names.sort_by_cached_key(|name| (Reverse(counts[name]), *name));
    names.truncate(CATEGORIES.len());
    let rank = |name| number(name).unwrap_or(f64::INFINITY);
    names.sort_by(|a, b| rank(a).total_cmp(&rank(b)).then(a.cmp(b)));

    let named = || names.iter().copied().zip(CATEGORIES.map(Color::hex));
    let color = |value| named().find(|&(name, _)| name == value).map_or(OTHER, |found| found.1);
    let mut swatches: Vec<_> = named().map(|(name, color)| (color, name.to_owned())).collect();
    if counts.len() > names.len() {
        swatches.push((OTHER, format!("{} more", counts.len() - names.len())));
    }
    let colors = values.iter().map(|value| value.map_or(MISSING, color)).collect();
    (colors, Key { ticks: Vec::new(), swatches })
}

/// Infinite values get the colours at the ends.
fn numeric(numbers: &[Option<f64>], is_log: bool) -> (Vec<Color>, Key) {
    let finite = numbers.iter().flatten().copied().filter(|number| number.is_finite());
    let [low, high] = [f64::min, f64::max].map(|pick| finite.clone().reduce(pick).unwrap_or(1.0));
    // Halves, so that no difference overflows.
    let level = |number: f64| if is_log { number.ln() } else { 0.5 * number };
    let share = |number: f64| {
        let share = (level(number) - level(low)) / (level(high) - level(low));
        if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) }
    };
    let colors = numbers.iter().map(|number| number.map_or(MISSING, |n| gradient(share(n))));
    let ticks = ticks(low, high, is_log).into_iter().map(|tick| (share(tick), short(tick)));
    (colors.collect(), Key { ticks: ticks.collect(), swatches: Vec::new() })
}

/// A few round numbers between two others, or else those two.
fn ticks(low: f64, high: f64, is_log: bool) -> Vec<f64> {
    let multiples = |low: f64, high: f64, least: f64| {
        let rough = (high / 6.0 - low / 6.0).max(least);
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough);
        let step = step.unwrap_or(10.0) * power;
        (0..7).map(move |k| ((low / step).ceil() + f64::from(k)) * step)
    };
    let mut ticks: Vec<_> = if is_log && high >= 100.0 * low {
        multiples(low.log10(), high.log10(), 1.0).map(|power| 10f64.powf(power)).collect()
    } else if is_log && high >= 10.0 * low {
        let power = 10f64.powf(low.log10().floor());
        [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0].map(|factor| factor * power).into()
    } else {
        multiples(low, high, 0.0).collect()
    };
    ticks.retain(|tick| (low..=high).contains(tick));
    if ticks.len() < 2 {
        ticks = vec![low, high];
    }
    ticks.dedup();
    ticks
}

/// A number without the noise in its last digits.
fn short(number: f64) -> String {
    let number = format!("{number:.11e}").parse().unwrap_or(number) + 0.0;
    let is_plain = number == 0.0 || (1e-4..1e7).contains(&number.abs());
    if is_plain { format!("{number}") } else { format!("{number:e}") }
}
