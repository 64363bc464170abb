//! Placing labels beside their sites, so that none covers another.

use crate::{Dot, Text, Xy, font};

/// The height of capitals, and the room kept around a label, in ems.
const HEIGHT: f64 = 0.73;
const PADDING: f64 = 0.2;
/// Up to this many labels, they may stand apart from their dots.
const MAX_LED: usize = 300;

/// Where a label may stand relative to its site, best first. Up is negative.
const DIRECTIONS: [Xy; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [0.75, -0.75],
    [-0.75, -0.75],
    [0.75, 0.75],
    [-0.75, 0.75],
];

/// Which parts of a square picture are taken.
struct Grid {
    pitch: f64,
    taken: Vec<bool>,
}

impl Grid {
    const SIDE: usize = 1000;

    fn new(extent: f64) -> Self {
        Self { pitch: extent / Self::SIDE as f64, taken: vec![false; Self::SIDE * Self::SIDE] }
    }

    /// The squares under a box, given as left, top, right and bottom.
    fn squares(&self, area: [f64; 4]) -> impl Iterator<Item = usize> + use<> {
        let [left, top, right, bottom] =
            area.map(|x| ((x / self.pitch) as usize).min(Self::SIDE - 1));
        (top..=bottom).flat_map(move |row| (left..=right).map(move |x| row * Self::SIDE + x))
    }

    fn is_free(&self, area: [f64; 4]) -> bool {
        self.squares(area).all(|square| !self.taken[square])
    }

    fn take(&mut self, area: [f64; 4]) {
        self.squares(area).for_each(|square| self.taken[square] = true);
    }
}

/// Labels, and a leader to each that stands apart from its dot.
#[derive(Default)]
pub struct Labels {
    pub texts: Vec<Text>,
    pub leaders: Vec<Vec<Xy>>,
}

/// Places the label of each dot in turn, in a square picture of side `extent`. A label avoids the
/// dots if it can, and is left out if it cannot avoid the earlier labels.
pub fn place(dots: &[Dot], label: impl Fn(usize) -> String, size: f64, extent: f64) -> Labels {
    let (mut under_labels, mut under_dots) = (Grid::new(extent), Grid::new(extent));
    for &Dot { at: [x, y], radius, .. } in dots {
        under_dots.take([x - radius, y - radius, x + radius, y + radius]);
    }
    let rings = if dots.len() <= MAX_LED { 5 } else { 1 };
    let padding = PADDING * size;
    let mut labels = Labels::default();
    for (index, &Dot { at: [x, y], radius, .. }) in dots.iter().enumerate() {
        let text = font::one_line(&label(index));
        let half = [0.5 * size * font::width(&text), 0.5 * size * HEIGHT];
        let spot = |ring: u8, [dx, dy]: Xy| {
            let gap = radius + (0.35 + 1.2 * f64::from(ring)) * size;
            let near = [x + dx * gap, y + dy * gap];
            let shift = |d: f64, half: f64| if d == 0.0 { 0.0 } else { half.copysign(d) };
            let (x, y) = (near[0] + shift(dx, half[0]), near[1] + shift(dy, half[1]));
            let [width, height] = half.map(|half| half + padding);
            ([x - width, y - height, x + width, y + height], (ring > 0).then_some(near))
        };
        let spots = (0..rings).flat_map(|ring| DIRECTIONS.map(|direction| spot(ring, direction)));
        let fits = |area: [f64; 4]| area.iter().all(|side| (0.0..=extent).contains(side));
        let mut free = spots.filter(|&(area, _)| fits(area) && under_labels.is_free(area));
        let best = free.clone().find(|&(area, _)| under_dots.is_free(area)).or(free.next());
        if let Some((area, leader)) = best {
            under_labels.take(area);
            labels.texts.push(Text { at: [area[0] + padding, area[3] - padding], size, text });
            labels.leaders.extend(leader.map(|near| vec![[x, y], near]));
        }
    }
    labels
}
