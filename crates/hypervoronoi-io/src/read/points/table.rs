//! The points of a table in memory.

use hypervoronoi::__private::{Interruptible, checkpoint};
use hypervoronoi::{Diagram, Point};
use hypervoronoi_text::{Texts, excerpt};
use rayon::prelude::*;

use super::convert::Tally;
use super::report::SiteFile;
use super::rows::coordinate;
use crate::ReadError;
use crate::read::columns::Role;
use crate::read::fields::{DecimalMark, trim};
use crate::read::formats::{Column, Kind, Table};
use crate::read::layout::Plan;
use crate::read::model::Model;
use crate::read::options::ReadOptions;

/// The number of rows that one task converts.
const CHUNK_ROWS: usize = 1 << 14;

pub(crate) fn read_table(table: Table, options: &ReadOptions) -> Result<SiteFile, ReadError> {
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

fn points(table: &Table, plan: &Plan) -> Result<(Vec<Point>, Tally), ReadError> {
    if table.rows > Diagram::MAX_SITES {
        let cause = format!("there are more sites than the limit of {}", Diagram::MAX_SITES);
        return Err(ReadError::new(cause));
    }
    let mut sites = vec![Point::default(); table.rows];
    let convert = |(chunk, sites): (usize, &mut [Point])| {
        let mut tally = Tally::default();
        for (row, site) in (chunk * CHUNK_ROWS..).zip(sites) {
            let place = |error| in_row(table, row, error);
            let coordinates = coordinates(table, plan, row).map_err(place)?;
            *site = tally.point(plan, coordinates, place).map_err(|error| *error)?;
        }
        Ok(tally)
    };
    // A short table is done at once, and without a thread pool.
    let tallies: Vec<Result<Tally, ReadError>> = match table.rows <= CHUNK_ROWS {
        true => vec![convert((0, &mut sites))],
        false => {
            sites.par_chunks_mut(CHUNK_ROWS).enumerate().interruptible().map(convert).collect()
        }
    };
    let mut all = Tally::default();
    tallies.into_iter().try_for_each(|tally| tally.map(|tally| all.append(tally)))?;
    Ok((sites, all))
}

/// The text of each column that is kept.
fn texts(table: &Table, plan: &Plan) -> Vec<Texts> {
    let texts =
        |&column: &usize| (0..table.rows).map(|row| table.columns[column].text(row)).collect();
    plan.kept.iter().inspect(|_| checkpoint()).map(texts).collect()
}

fn coordinates(table: &Table, plan: &Plan, row: usize) -> Result<[f64; 3], ReadError> {
    let mut coordinates = [0.0; 3];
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
