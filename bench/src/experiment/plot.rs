//! Box plots like the paper's, on a logarithmic scale with a line for zero below it.

use std::path::Path;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::contender::{Contender, Outcome};
use super::summary::{MEASURES, Measure, Summary, quantile};
use crate::COLOURS;

const SIZE: (u32, u32) = (980, 440);
/// The frame in pixels, and the heights of the counts 0 and 1 within it.
const LEFT: i32 = 80;
const RIGHT: i32 = 965;
const TOP: i32 = 70;
const BOTTOM: i32 = 385;
const ZERO: i32 = 370;
const ONE: i32 = 335;
/// Pixels for a factor of ten, and from one contender's box to the next.
const DECADE: f64 = 48.0;
const PITCH: i32 = 13;
const GRID: RGBColor = RGBColor(225, 225, 225);

pub fn write_all(summary: &Summary, folder: &Path) -> Result<()> {
    MEASURES.into_iter().try_for_each(|measure| {
        let path = folder.join(format!("experiment-{}.svg", measure.name));
        let plot = Plot { area: SVGBackend::new(&path, SIZE).into_drawing_area(), summary };
        plot.frame(measure.title)?;
        plot.legend()?;
        plot.values(measure)?;
        Ok(plot.area.present()?)
    })
}

/// The scale is linear from 0 to 1, where only quantiles can fall.
fn height(count: f64) -> i32 {
    match count < 1.0 {
        true => ZERO - (count * f64::from(ZERO - ONE)).round() as i32,
        false => ONE - (count.log10() * DECADE).round() as i32,
    }
}

fn colour(contender: Contender) -> RGBColor {
    COLOURS[match contender {
        Contender::Sweep | Contender::Divide => 6,
        Contender::Native128 => 2,
        Contender::Native64 => 0,
        Contender::NativeDouble => 4,
        Contender::Cgal => 5,
    }]
}

/// The box reaches the quartiles, and the whiskers the last values within 1.5 of its lengths.
#[derive(Debug, PartialEq)]
struct Spread {
    quartiles: [f64; 3],
    whiskers: [f64; 2],
    outliers: Vec<f64>,
}

impl Spread {
    /// Of one or more sorted values.
    fn new(values: &[f64]) -> Self {
        let quartiles @ [low, _, high] = [0.25, 0.5, 0.75].map(|share| quantile(values, share));
        let reach = low - 1.5 * (high - low)..=high + 1.5 * (high - low);
        let (within, outliers): (Vec<f64>, _) = values.iter().partition(|x| reach.contains(x));
        let whiskers = [within[0].min(low), within[within.len() - 1].max(high)];
        Self { quartiles, whiskers, outliers }
    }
}

struct Plot<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    summary: &'a Summary<'a>,
}

impl Plot<'_> {
    /// The horizontal position of a place counted in disks.
    fn across(&self, disks: f64) -> i32 {
        LEFT + (disks / self.summary.disks.len() as f64 * f64::from(RIGHT - LEFT)) as i32
    }

    fn text(&self, text: &str, at: (i32, i32), size: i32, anchor: HPos) -> Result<()> {
        let style = TextStyle::from(("sans-serif", size)).pos(Pos::new(anchor, VPos::Center));
        Ok(self.area.draw_text(text, &style, at)?)
    }

    fn line(&self, points: impl Into<Vec<(i32, i32)>>, colour: RGBColor, width: u32) -> Result<()> {
        Ok(self.area.draw(&PathElement::new(points, colour.stroke_width(width)))?)
    }

    fn frame(&self, title: &str) -> Result<()> {
        self.area.fill(&WHITE)?;
        self.text(title, (LEFT, 20), 21, HPos::Left)?;
        for (row, name) in [(18, "Radius"), (38, "Sites")] {
            self.text(name, (LEFT - 8, BOTTOM + row), 16, HPos::Right)?;
        }
        for (disk, place) in self.summary.disks.iter().zip(0..) {
            let [left, middle, right] = [0.0, 0.5, 1.0].map(|x| self.across(f64::from(place) + x));
            if place % 2 == 1 {
                let band = RGBColor(246, 246, 246).filled();
                self.area.draw(&Rectangle::new([(left, TOP), (right, BOTTOM)], band))?;
            }
            let radius = ((disk.radius * 10.0).round() / 10.0).to_string();
            self.text(&radius, (middle, BOTTOM + 18), 16, HPos::Center)?;
            self.text(&disk.sites.to_string(), (middle, BOTTOM + 38), 15, HPos::Center)?;
        }
        for count in [0.0, 1.0, 1e1, 1e2, 1e3, 1e4, 1e5] {
            self.line([(LEFT, height(count)), (RIGHT, height(count))], GRID, 1)?;
            self.text(&count.to_string(), (LEFT - 8, height(count)), 16, HPos::Right)?;
        }
        self.line([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], BLACK, 1)
    }

    fn legend(&self) -> Result<()> {
        let mut entries: Vec<_> = (self.summary.contenders.iter())
            .map(|&it| (if it.is_ours() { "hypervoronoi" } else { it.name() }, colour(it)))
            .collect();
        entries.dedup();
        for ((name, colour), x) in entries.into_iter().zip((LEFT..).step_by(165)) {
            self.line([(x, 49), (x + 20, 49)], colour, if colour == BLACK { 2 } else { 8 })?;
            self.text(name, (x + 27, 49), 17, HPos::Left)?;
        }
        Ok(())
    }

    /// Our engines get a line through their worst counts, and the others get boxes.
    fn values(&self, measure: Measure) -> Result<()> {
        let Summary { disks, contenders, .. } = self.summary;
        let (ours, others): (Vec<_>, Vec<_>) = contenders.iter().partition(|it| it.is_ours());
        for engine in ours {
            let worst = disks.iter().zip(0..).filter_map(|(&disk, place)| {
                let y = height(*measure.values(&self.summary.rows(disk, engine)).last()?);
                Some([place, place + 1].map(|place| (self.across(f64::from(place)), y)))
            });
            self.line(worst.flatten().collect::<Vec<_>>(), colour(engine), 2)?;
        }
        for (&disk, place) in disks.iter().zip(0..) {
            let first = self.across(f64::from(place) + 0.5) - PITCH * (others.len() as i32 - 1) / 2;
            for (&contender, x) in others.iter().zip((first..).step_by(PITCH as usize)) {
                let rows = self.summary.rows(disk, contender);
                let values = measure.values(&rows);
                if !values.is_empty() {
                    self.spread(Spread::new(&values), x, colour(contender))?;
                }
                if rows.iter().any(|row| row.outcome != Outcome::Finished) {
                    let style = colour(contender).stroke_width(2);
                    self.area.draw(&Cross::new((x, TOP + 8), 4, style))?;
                }
            }
        }
        Ok(())
    }

    fn spread(&self, spread: Spread, x: i32, colour: RGBColor) -> Result<()> {
        let [low, median, high] = spread.quartiles.map(height);
        self.line(spread.whiskers.map(|count| (x, height(count))), colour, 1)?;
        for style in [WHITE.filled(), colour.mix(0.35).filled(), colour.stroke_width(1)] {
            self.area.draw(&Rectangle::new([(x - 5, high), (x + 5, low)], style))?;
        }
        self.line([(x - 6, median), (x + 6, median)], colour, 4)?;
        let mut outliers: Vec<_> = spread.outliers.into_iter().map(height).collect();
        outliers.dedup();
        outliers
            .into_iter()
            .try_for_each(|y| Ok(self.area.draw(&Circle::new((x, y), 2, colour))?))
    }
}

#[test]
fn whiskers_end_at_the_last_value_within_reach() {
    let spread = Spread::new(&[0.0, 10.0, 12.0, 13.0, 16.0, 22.0, 23.0, 40.0]);
    let (quartiles, outliers) = ([11.5, 14.5, 22.25], vec![40.0]);
    assert_eq!(spread, Spread { quartiles, whiskers: [0.0, 23.0], outliers });
}
