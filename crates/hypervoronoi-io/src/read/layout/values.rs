//! Telling the columns from their values, where those leave one reading.

use std::f64::consts::TAU;

use super::marks::beyond_the_plane;
use crate::ReadError;
use crate::read::columns::{Columns, Meaning, Role};
use crate::read::fields::Sample;
use crate::read::header::Header;
use crate::read::model::Model;
use crate::read::options::ReadOptions;

/// Wider tables must name their columns.
const MAX_COLUMNS: usize = 64;

/// The largest angle that is within a turn, allowing for 2π rounded up to `6.3`.
pub(crate) fn turn(degrees: bool) -> f64 {
    if degrees { 361.0 } else { TAU + 0.02 }
}

/// The error for a file whose columns are in doubt.
pub(crate) fn ask_for_columns(reason: &str, choices: impl Iterator<Item = String>) -> ReadError {
    let choices: String = choices.map(|choice| format!("\n  {choice}")).collect();
    ReadError::new(format!(
        "{reason}. Say what the columns hold, for instance with one of:{choices}"
    ))
}

/// A column of numbers.
struct Numbers {
    column: usize,
    /// A value for each row of the sample, or NaN.
    values: Vec<f64>,
    /// The finite values in rising order.
    sorted: Vec<f64>,
}

impl Numbers {
    fn new(column: usize, sample: &Sample) -> Self {
        let values: Vec<f64> = sample.values(column).collect();
        let mut sorted: Vec<f64> = values.iter().copied().filter(|v| v.is_finite()).collect();
        sorted.sort_by(f64::total_cmp);
        Self { column, values, sorted }
    }

    /// The smallest, the middle and the largest value.
    fn summary(&self) -> [f64; 3] {
        let last = self.sorted.len().saturating_sub(1);
        [0, last / 2, last].map(|rank| self.sorted.get(rank).copied().unwrap_or(0.0))
    }

    /// Angles in degrees spread widely, but stay within a turn.
    fn could_be_degrees(&self) -> bool {
        let [min, _, max] = self.summary();
        min.abs().max(max) <= turn(true) && max - min > 90.0
    }

    /// Radii crowd towards the largest, and hidden degrees towards the smallest.
    fn could_be_hidden_degrees(&self, labelled: bool) -> bool {
        let [min, median, max] = self.summary();
        let enough = self.sorted.len() >= if labelled { 5 } else { 30 };
        enough && min > 0.0 && median - min < 0.25 * (max - min)
    }

    /// Whether `radii` fall as these values rise, as Mercator's do with the hidden degree.
    fn determine(&self, radii: &Self) -> bool {
        let pairs = self.values.iter().copied().zip(radii.values.iter().copied());
        let mut pairs: Vec<_> = pairs.filter(|(kappa, r)| (kappa + r).is_finite()).collect();
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
        let ([min, _, max], [inner, _, outer]) = (self.summary(), radii.summary());
        // r = R − 2 ln(kappa / smallest kappa), and 0 where that would be negative.
        let follows_law = inner == 0.0 || (outer - inner - 2.0 * (max / min).ln()).abs() < 0.05;
        let falls = pairs.windows(2).all(|pair| pair[0].1 >= pair[1].1);
        min > 0.0 && min < max && falls && (follows_law || pairs.len() >= 10)
    }
}

/// The share of the rows whose values in these columns pass `test`. Faulty cells are left out
/// here, and are reported when their row is parsed.
fn share<const N: usize>(columns: [&Numbers; N], test: impl Fn([f64; N]) -> bool) -> f64 {
    let rows = (0..columns[0].values.len()).map(|row| columns.map(|column| column.values[row]));
    let rows = rows.filter(|row| row.iter().all(|value| value.is_finite()));
    let (passed, count) =
        rows.fold((0, 0), |(passed, count), row| (passed + u32::from(test(row)), count + 1));
    if count == 0 { 1.0 } else { f64::from(passed) / f64::from(count) }
}

/// Three columns as `t`, `x` and `y` with the time first or last, if most rows bear that out.
pub(crate) fn on_hyperboloid(
    axes: &[usize],
    sample: &Sample,
    options: &ReadOptions,
) -> Option<Columns> {
    let [a, b, c] = <[usize; 3]>::try_from(axes).ok()?.map(|column| Numbers::new(column, sample));
    let curvature = options.curvature.unwrap_or_default();
    let fit = |order| share(order, |[t, x, y]| curvature.hyperboloid(t, x, y).is_ok());
    let (first, last) = (fit([&a, &b, &c]), fit([&c, &a, &b]));
    let order = if last > first { [&c, &a, &b] } else { [&a, &b, &c] };
    let roles = order.iter().map(|axis| axis.column).zip([Role::Time, Role::X, Role::Y]);
    (first.max(last) > 0.5 || options.model == Some(Model::Hyperboloid))
        .then(|| Columns::with(roles))
}

/// One way to read two columns.
struct Reading {
    columns: Columns,
    /// The share of the rows that can be read this way.
    fit: f64,
    /// An option without which this reading is only suggested.
    needs: &'static str,
}

/// The columns of the coordinates, if the values leave one reading.
pub(crate) fn infer(
    sample: &Sample,
    header: &Header,
    options: &ReadOptions,
) -> Result<Columns, ReadError> {
    let columns = 0..sample.width.min(MAX_COLUMNS);
    let is_numeric = |&column: &usize| !sample.is_text(column) && !sample.is_empty(column);
    let mut numeric: Vec<usize> = columns.clone().filter(is_numeric).collect();
    let mut label = header.label().or(columns.clone().find(|&column| sample.is_text(column)));
    numeric.retain(|&column| Some(column) != label);
    let could_be_axes = on_hyperboloid(&numeric, sample, options);
    if numeric.len() > 2 && numeric[0] == 0 && sample.could_be_labels(0) {
        label = label.or(Some(numeric.remove(0)));
        numeric.retain(|&column| column != 0);
    }
    // Whole numbers after the coordinates are degrees or communities.
    while numeric.len() > 2
        && sample.is_whole(numeric[numeric.len() - 1])
        && numeric[..2].iter().all(|&column| !sample.is_whole(column))
    {
        numeric.pop();
    }
    let lorentz = could_be_axes.or_else(|| on_hyperboloid(&numeric, sample, options));
    if let Some(columns) =
        lorentz.filter(|_| matches!(options.model, None | Some(Model::Hyperboloid)))
    {
        return Ok(columns);
    }

    let numbers: Vec<_> = numeric.iter().map(|&column| Numbers::new(column, sample)).collect();
    let table = Table { header, label, options };
    match &numbers[..] {
        _ if sample.width > MAX_COLUMNS => {}
        [a, b] => return table.read_two(a, b),
        [kappa, theta, r, ..] if kappa.determine(r) && table.polar(r, theta).fit == 1.0 => {
            return Ok(table.polar(r, theta).columns);
        }
        [kappa, r, _, _, _, ..] if kappa.determine(r) => return Err(beyond_the_plane()),
        _ => {}
    }
    let few = &numbers[..numbers.len().min(6)];
    let pairs = few.iter().enumerate().flat_map(|(i, a)| few[i + 1..].iter().map(move |b| (a, b)));
    let reason = format!(
        "no header names the coordinates, and {} columns hold numbers where the plane needs 2",
        numbers.len()
    );
    Err(table.ask(&reason, pairs.flat_map(|(a, b)| table.readings(a, b)).collect()))
}

/// What is known about a table besides its values.
struct Table<'a> {
    header: &'a Header,
    label: Option<usize>,
    options: &'a ReadOptions,
}

impl Table<'_> {
    fn read_two(&self, a: &Numbers, b: &Numbers) -> Result<Columns, ReadError> {
        let mut readings = self.readings(a, b);
        readings.sort_by(|a, b| b.fit.total_cmp(&a.fit));
        let (best, rival) = match &readings[..] {
            [] => {
                return Err(
                    self.ask("the names of the columns are not those of coordinates", readings)
                );
            }
            [best, rest @ ..] => (best, rest.first().map_or(0.0, |rival| rival.fit)),
        };
        let radii = [a, b].into_iter().find(|r| best.columns.position(Role::R) == Some(r.column));
        let unnamed = |radii: &&Numbers| self.header.meaning(radii.column) == Meaning::Unknown;
        let radii = radii.filter(unnamed).filter(|_| self.options.model.is_none());
        // If the best reading fails in a few rows, parsing will name the first of them.
        let reason = if best.fit <= 0.5 && readings.len() > 1
            || !best.needs.is_empty() && rival < 1.0
        {
            "no header names the coordinates, and the values are not a radius and an angle \
             within a turn, nor points of the unit disk"
        } else if rival == best.fit {
            "no header names the coordinates, and the values can be read in more than one way"
        } else if radii.is_some_and(|radii| radii.could_be_hidden_degrees(self.label.is_some())) {
            "no header names the coordinates, and what would be the radii are mostly small with \
             a few large, like the hidden degrees (kappa) of the S¹ model, which has no radii"
        } else {
            return Ok(readings.swap_remove(0).columns);
        };
        Err(self.ask(reason, readings))
    }

    /// The readings of two columns that the options and the header allow.
    fn readings(&self, a: &Numbers, b: &Numbers) -> Vec<Reading> {
        let curvature = self.options.curvature.unwrap_or_default();
        let planar = Reading {
            columns: Columns::with([(a.column, Role::X), (b.column, Role::Y)]),
            fit: share([a, b], |[x, y]| curvature.poincare(x, y).is_ok()),
            needs: "",
        };
        let polar = [(a, b), (b, a)].map(|(r, theta)| self.polar(r, theta));
        let in_degrees = [(a, b), (b, a)].into_iter().filter(|(_, theta)| theta.could_be_degrees());
        let in_degrees = in_degrees.map(|(r, theta)| Reading {
            fit: share([r], |[r]| r >= 0.0),
            needs: if self.options.degrees { "" } else { " --degrees" },
            ..self.polar(r, theta)
        });
        let mut readings: Vec<_> = in_degrees.collect();
        if !self.options.degrees || readings.is_empty() {
            readings.splice(..0, polar);
        }
        match self.options.model {
            None if !self.options.degrees => readings.push(planar),
            None | Some(Model::Polar) => {}
            Some(Model::Poincare) if planar.fit <= 0.5 => readings.push(planar),
            Some(_) => readings = vec![planar],
        }
        readings.retain(|reading| {
            reading.columns.coordinates().all(|column| match self.header.meaning(column) {
                Meaning::Axis(role) => reading.columns.0[column] == role,
                meaning => meaning != Meaning::Kappa,
            })
        });
        readings
    }

    fn polar(&self, r: &Numbers, theta: &Numbers) -> Reading {
        let turn = turn(self.options.degrees || self.header.says_degrees(theta.column));
        let curvature = self.options.curvature.unwrap_or_default();
        let in_disk = self.options.model == Some(Model::Poincare);
        let is_radius = |r| r >= 0.0 && (!in_disk || curvature.poincare(r, 0.0).is_ok());
        Reading {
            columns: Columns::with([(r.column, Role::R), (theta.column, Role::Theta)]),
            fit: share([r, theta], |[r, theta]| is_radius(r) && theta.abs() <= turn),
            needs: "",
        }
    }

    /// Offers the readings that fit, or all if none does.
    fn ask(&self, reason: &str, mut readings: Vec<Reading>) -> ReadError {
        if readings.iter().any(|reading| reading.fit == 1.0) {
            readings.retain(|reading| reading.fit == 1.0);
        }
        let mut choices = Vec::new();
        for Reading { mut columns, fit, needs } in readings.into_iter().take(8) {
            if let Some(label) = self.label {
                columns.set(label, Role::Label);
            }
            let model = match self.options.model {
                _ if columns.position(Role::X).is_none() => String::new(),
                Some(model) => format!(" --model {model}"),
                None if fit == 1.0 => " --model poincare".into(),
                None => " --model half-plane".into(),
            };
            choices.push(format!("--columns {columns}{needs}{model}"));
        }
        if choices.is_empty() {
            choices = vec!["--columns r,theta".into(), "--columns label,_,theta,r".into()];
        }
        ask_for_columns(reason, choices.into_iter())
    }
}
