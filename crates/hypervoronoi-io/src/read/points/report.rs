//! The checks that need all rows, and the words in which a reading is reported.

use std::f64::consts::TAU;

use hypervoronoi::Point;
use hypervoronoi_text::counted;

use super::rows::Rows;
use crate::read::fields::DecimalMark;
use crate::read::layout::{Basis, Layout, turn};
use crate::read::model::Model;
use crate::read::options::ReadOptions;
use crate::{ReadError, Texts};

/// What a site file holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SiteFile {
    /// A point for each row, in polar coordinates at curvature −1. All pass [`Point::check`].
    pub sites: Vec<Point>,
    /// A label for each row, if the file has labels and [`ReadOptions::labels`] is set.
    pub labels: Option<Texts>,
    /// The text of each of [`ReadOptions::extra_columns`].
    pub extra_columns: Vec<Texts>,
    /// How the file was read, in one line.
    pub description: String,
    /// Signs that the file may be meant another way.
    pub warnings: Vec<String>,
}

pub(crate) fn empty_file(options: &ReadOptions) -> SiteFile {
    SiteFile {
        extra_columns: vec![Texts::default(); options.extra_columns.len()],
        description: "the file has no rows".into(),
        ..SiteFile::default()
    }
}

/// `notes` say how the bytes were decoded.
pub(crate) fn finish(
    mut rows: Rows,
    layout: &Layout,
    notes: impl Iterator<Item = &'static str>,
    options: &ReadOptions,
) -> Result<SiteFile, ReadError> {
    let count = rows.sites.len();
    if let Some(announced) = layout.announced.filter(|&announced| announced != count) {
        let (announced, found) = (counted(announced, "site"), counted(count, "row"));
        return Err(ReadError::new(format!("the file announces {announced}, but has {found}")));
    }
    if let Some(line) = rows.total_row.filter(|_| ends_with_sum(&rows.sites)) {
        return Err(ReadError::new("this row holds totals, not a site; remove it").on_line(line));
    }
    let warnings = warnings(&rows, layout, options);
    rows.sites.shrink_to_fit();
    let labels = rows.texts.drain(options.extra_columns.len()..).next();
    Ok(SiteFile {
        sites: rows.sites,
        labels,
        extra_columns: rows.texts,
        description: describe(layout, notes),
        warnings,
    })
}

fn ends_with_sum(sites: &[Point]) -> bool {
    sites.split_last().is_some_and(|(last, others)| {
        let sum: f64 = others.iter().map(|site| site.r).sum();
        others.len() > 1 && (last.r - sum).abs() <= 0.01 * sum
    })
}

fn describe(layout: &Layout, notes: impl Iterator<Item = &'static str>) -> String {
    let basis = match layout.basis {
        Basis::Options => "as given".into(),
        Basis::Header => "from the header".into(),
        Basis::Comment => "from a comment".into(),
        Basis::Format(name) => format!("as in {name}"),
        Basis::Values => "judged by their values".into(),
    };
    let mut parts = vec![format!("columns {} {basis}", layout.columns)];
    parts.push(match (layout.has_angle, layout.degrees) {
        (false, _) => layout.model.to_string(),
        (true, false) => format!("{} in radians", layout.model),
        (true, true) => format!("{} in degrees", layout.model),
    });
    if layout.curvature.value() != -1.0 {
        parts.push(format!("scaled from curvature {} to -1", layout.curvature.value()));
    }
    if layout.mark == DecimalMark::Comma {
        parts.push("decimal commas".into());
    }
    if layout.titles > 0 {
        parts.push(format!("{} skipped at the top", counted(layout.titles, "line")));
    }
    parts.extend(notes.map(String::from));
    parts.join("; ")
}

fn warnings(rows: &Rows, layout: &Layout, options: &ReadOptions) -> Vec<String> {
    let sites = &rows.sites;
    let mut warnings = Vec::new();
    if layout.has_angle && !layout.degrees && look_like_degrees(sites) {
        warnings.push("the angles look like degrees but were read as radians; if they are degrees, add --degrees".into());
    }
    let is_plain =
        layout.model == Model::Polar && options.model.is_none() && options.curvature.is_none();
    if is_plain && sites.iter().all(|site| site.r < 1.0) && sites.iter().any(|site| site.r > 0.1) {
        warnings.push(
            "all radii are below 1, as in the Poincaré disk, but were read as hyperbolic distances; \
             add --model poincare, or --model polar if that is right"
                .into(),
        );
    }
    if let Some(zeta) = layout.zeta.filter(|&zeta| zeta != 1.0 && options.curvature.is_none()) {
        let curvature = -zeta * zeta;
        warnings.push(format!(
            "a comment gives zeta = {zeta}, but the curvature was taken as -1; add --curvature {curvature}"
        ));
    }
    if let Some(line) = rows.row_like_comment {
        warnings.push(format!(
            "line {line} looks like a row but was skipped as a comment; \
             put quotes around labels that start with #"
        ));
    }
    warnings
}

/// Whether all angles are within a turn of degrees, and many are well beyond a turn of radians.
fn look_like_degrees(sites: &[Point]) -> bool {
    let beyond = |limit: f64| sites.iter().filter(move |site| site.theta.abs() > limit);
    2 * beyond(2.0 * TAU).count() >= sites.len().max(1) && beyond(turn(true)).next().is_none()
}
