//! The points of a table in memory.

use hypervoronoi::__private::{Interruptible, checkpoint};
use hypervoronoi::Diagram;
use hypervoronoi_text::{Texts, excerpt};
use rayon::prelude::*;

use super::convert::Tally;
use super::report::SiteFile;
use super::rows::coordinate;
use super::sites::Sites;
use crate::ReadError;
use crate::read::columns::{Coordinates, Role};
use crate::read::fields::{DecimalMark, trim};
use crate::read::formats::{Column, Kind, Table};
use crate::read::layout::Plan;
use crate::read::model::Model;
use crate::read::options::ReadOptions;

/// The number of rows that one task converts.
const CHUNK_ROWS: usize = 1 << 14;

pub(crate) fn read_table(table: Table, options: &ReadOptions) -> Result<SiteFile, ReadError> {
    let options = &options.with_stated(|| table.dimension.clone())?;
    let polar = || ReadOptions {
        model: Some(Model::Polar),
        columns: None,
        degrees: false,
        curvature: None,
        unit_disk: false,
        ..options.clone()
    };
    let options = &if table.kind == Kind::Polar { polar() } else { options.clone() };
    if table.rows == 0 {
        return Ok(SiteFile::empty(options));
    }
    let plan = Plan::of_table(&table, options)?;
    let (points, texts) = (points(&table, &plan)?, texts(&table, &plan));
    let notes = std::iter::once(table.format.to_owned()).chain(table.notes).collect();
    let mut file = SiteFile::new(points, texts, &plan, notes, options)?;
    file.warnings.extend(table.warnings);
    Ok(file)
}

fn points(table: &Table, plan: &Plan) -> Result<(Sites, Tally), ReadError> {
    if table.rows > Diagram::MAX_SITES {
        let cause = format!("there are more sites than the limit of {}", Diagram::MAX_SITES);
        return Err(ReadError::new(cause));
    }
    let convert = |chunk: usize| {
        let (mut sites, mut tally) = (Sites::new(plan), Tally::default());
        let rows = chunk * CHUNK_ROWS..table.rows.min((chunk + 1) * CHUNK_ROWS);
        sites.polar.reserve_exact(rows.len());
        for row in rows {
            let place = |error| in_row(table, row, error);
            let coordinates = coordinates(table, plan, row).map_err(place)?;
            sites.push(tally.point(plan, coordinates, place).map_err(|error| *error)?);
        }
        Ok((sites, tally))
    };
    // A short table is done at once, and without a thread pool.
    let parts: Vec<Result<_, ReadError>> = match table.rows.div_ceil(CHUNK_ROWS) {
        1 => vec![convert(0)],
        chunks => (0..chunks).into_par_iter().interruptible().map(convert).collect(),
    };
    let (mut sites, mut tally) = (Sites::new(plan), Tally::default());
    sites.polar.reserve_exact(table.rows);
    for part in parts {
        let (later, noted) = part?;
        sites.append(&later);
        tally.append(noted);
    }
    Ok((sites, tally))
}

/// The text of each column that is kept.
fn texts(table: &Table, plan: &Plan) -> Vec<Texts> {
    let texts =
        |&column: &usize| (0..table.rows).map(|row| table.columns[column].text(row)).collect();
    plan.kept.iter().inspect(|_| checkpoint()).map(texts).collect()
}

fn coordinates(table: &Table, plan: &Plan, row: usize) -> Result<Coordinates, ReadError> {
    let mut coordinates = Coordinates::default();
    for (column, &role) in table.columns.iter().zip(&plan.columns.0) {
        if let Some(slot) = role.slot() {
            coordinates[slot] = value(column, row, role).map_err(ReadError::new)?;
        }
    }
    Ok(coordinates)
}

#[inline]
fn value(column: &Column, row: usize, role: Role) -> Result<f64, String> {
    match column {
        Column::Numbers(values) if values[row].is_finite() => Ok(values[row]),
        _ => match trim(&column.text(row)) {
            "" => Err(format!("{} is missing", role.name())),
            text => coordinate(text, role, DecimalMark::Point),
        },
    }
}

/// Names a node by its line and its id, which is in the last column, and any other row by number.
fn in_row(table: &Table, row: usize, error: ReadError) -> ReadError {
    let name = match table.columns.last().filter(|_| table.kind == Kind::Nodes) {
        Some(ids) => format!("node {}", excerpt(&ids.text(row))),
        None => format!("row {row}"),
    };
    let (line, cause) = (table.lines.get(row).copied(), format!("{name}: {}", error.cause));
    ReadError { line, column: None, cause, ..error }
}
