//! Telling the columns from their values, where those leave one reading.

use hypervoronoi::Curvature;

use super::dimensions::{Vectors, on_a_sphere};
use super::lorentz::{self, Agreement};
use super::numbers::{Numbers, share};
use super::readings::Table;
use crate::ReadError;
use crate::read::columns::{Columns, Role};
use crate::read::fields::{Sample, is_number};
use crate::read::header::Header;
use crate::read::model::Model;
use crate::read::options::ReadOptions;

/// Wider tables must name their columns.
const MAX_COLUMNS: usize = 64;

/// Three columns as `t`, `x` and `y` with the time first or last, if most rows bear that out or
/// it is `forced`.
pub(crate) fn on_hyperboloid(
    axes: &[usize],
    sample: &Sample,
    options: &ReadOptions,
    forced: bool,
) -> Option<Columns> {
    let [a, b, c] = <[usize; 3]>::try_from(axes).ok()?.map(|column| Numbers::new(column, sample));
    let reading = |order: [&Numbers; 3]| {
        let roles = order.iter().map(|axis| axis.column).zip([Role::Time, Role::X, Role::Y]);
        let (columns, given) = (Columns::with(roles), options.curvature.unwrap_or_default());
        let fit = |plane: Curvature| share(order, |[t, x, y]| plane.hyperboloid(t, x, y).is_ok());
        let fit = Some(fit(given)).filter(|&fit| fit > 0.5).unwrap_or_else(|| {
            let agreed = Agreement::find(&lorentz::rows(&columns, sample), given);
            fit(agreed.map_or(given, |agreed| agreed.curvature))
        });
        (fit, columns)
    };
    let (first, last) = (reading([&a, &b, &c]), reading([&c, &a, &b]));
    let (fit, columns) = if last.0 > first.0 { last } else { first };
    (fit > 0.5 || forced).then_some(columns)
}

/// The columns of the coordinates, if the values leave one reading.
pub(crate) fn infer(
    sample: &Sample,
    header: &Header,
    options: &ReadOptions,
) -> Result<Columns, ReadError> {
    let columns = 0..sample.width.min(MAX_COLUMNS);
    let forced = options.model == Some(Model::Hyperboloid);
    let is_numeric = |&column: &usize| !sample.is_text(column) && !sample.is_empty(column);
    let mut numeric: Vec<usize> = columns.clone().filter(is_numeric).collect();
    let mut label = header.label().or(columns.clone().find(|&column| sample.is_text(column)));
    numeric.retain(|&column| Some(column) != label);
    let could_be_axes = on_hyperboloid(&numeric, sample, options, false);
    if numeric.len() > 2 && numeric[0] == 0 && sample.could_be_labels(0) {
        label = label.or(Some(numeric.remove(0)));
        numeric.retain(|&column| column != 0);
    }
    if let Some(array) =
        header.numbered().filter(|array| numeric.iter().filter(|c| array.contains(c)).count() >= 2)
    {
        numeric.retain(|column| array.contains(column));
    }
    // Whole numbers after the coordinates are degrees or communities.
    while numeric.len() > 2
        && sample.is_whole(numeric[numeric.len() - 1])
        && numeric[..2].iter().all(|&column| !sample.is_whole(column))
    {
        numeric.pop();
    }
    let lorentz = could_be_axes.or_else(|| on_hyperboloid(&numeric, sample, options, forced));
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
        [kappa, theta, r, ..] if kappa.determine(r) && table.are_angles(theta) => {
            return Ok(table.polar(r, theta).columns);
        }
        [kappa, r, _, _, _, ..] if kappa.determine(r) => {
            return Err(on_a_sphere(numbers.len() - 2, true));
        }
        _ => {}
    }
    let first_row = sample.rows.first();
    numeric.extend(
        (MAX_COLUMNS..sample.width).filter(|&c| first_row.is_some_and(|row| is_number(row.get(c)))),
    );
    if let Some(refusal) = Vectors::new(&numeric, sample).refusal() {
        return Err(refusal);
    }
    let few = &numbers[..numbers.len().min(6)];
    let pairs = few.iter().enumerate().flat_map(|(i, a)| few[i + 1..].iter().map(move |b| (a, b)));
    let reason = format!(
        "no header names the coordinates, and {} columns hold numbers where the plane needs 2",
        numeric.len()
    );
    Err(table.ask(&reason, pairs.flat_map(|(a, b)| table.readings(a, b)).collect()))
}
