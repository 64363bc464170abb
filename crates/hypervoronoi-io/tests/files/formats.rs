//! A small file in the format of each program that users get coordinates from.

use std::f64::consts::TAU;

use hypervoronoi::Curvature;
use hypervoronoi_io::Model;

use super::*;

#[track_caller]
fn assert_near(file: &SiteFile, tolerance: f64) {
    assert_eq!(file.sites.len(), ROWS.len());
    for (site, truth) in file.sites.iter().zip(sites()) {
        let turns = (site.theta - truth.theta) / TAU;
        let error = (site.r - truth.r).abs() + (turns - turns.round()).abs();
        assert!(error < tolerance, "{site:?} is not {truth:?}");
    }
}

fn kappa(r: f64) -> f64 {
    ((16.0 - r) / 2.0).exp()
}

/// The point at the Euclidean distance `norm` from the origin.
fn cartesian(norm: f64, theta: f64, separator: char) -> String {
    format!("{}{separator}{}", norm * theta.cos(), norm * theta.sin())
}

#[test]
fn mercator() {
    let head =
        "# Parameters\n#   - beta:  2.1\n#   Vertex   Inf.Kappa   Inf.Theta  Inf.Hyp.Rad. \n";
    let row =
        |label: &str, r, theta| format!("{label:>12} {:>12.5} {theta:>12} {r:>12} ", kappa(r));
    assert_rows(table(head, row) + "#\n# Internal parameters\n#   SEED   12\n");
    assert_rows(table("", row));

    let raw = table("", |_, r, theta| format!("{} {theta} {r}", kappa(r)));
    assert_eq!(accepted(&raw).sites, sites());
    let named = read(Input::new("net.inf_coord_raw", raw.as_bytes()), &ReadOptions::default());
    assert_says(&named.unwrap().description, "Mercator");

    let generated = |label: &str, r, theta| format!("{} 4 3.9", row(label, r, theta));
    assert_rows(table("# Vertex Kappa Theta Hyp.Rad. RealDeg. Exp.Deg.\n", generated));
    assert_rows(table("# a generated network\n", generated));
}

#[test]
fn d_mercator_beyond_the_plane_is_refused() {
    let row = |label: &str, r, theta| {
        format!("{label} {} {r} {} 0.6", kappa(r), cartesian(0.8, theta, ' '))
    };
    for head in ["# Vertex Inf.Kappa Inf.Hyp.Rad Inf.Pos.1 Inf.Pos.2 Inf.Pos.3\n", ""] {
        assert_says(&refused(table(head, row)), "not in the plane");
    }
}

#[test]
fn headerless_polar_files_in_either_order() {
    assert_eq!(accepted(table("", |_, r, theta| format!("{r} {theta}"))).sites, sites());
    assert_eq!(accepted(table("", |_, r, theta| format!("{theta} {r}"))).sites, sites());
    assert_rows(table("", |label, r, theta| format!("{label} {theta} {r}")));
    assert_rows(table("", |label, r, theta| format!("{label} {r} {theta}")));
    let numbered = accepted("7 12.5 0.25\n3 14.5 2.5\n");
    assert_eq!((labels(&numbered), numbered.sites[1]), (vec!["7", "3"], Point::new(14.5, 2.5)));
}

#[test]
fn values_with_two_readings_need_the_columns_or_an_extension() {
    let text = "1.5 2.5\n3.25 0.5\n";
    let message = refused(text);
    assert_says(&message, "\n  --columns r,theta");
    assert_says(&message, "\n  --columns theta,r");
    let chosen = options(|options| options.columns = "theta,r".parse().ok());
    assert_eq!(read_with(text, &chosen).unwrap().sites[0], Point::new(2.5, 1.5));
    let girgs = read(Input::new("graph.hyp", text.as_bytes()), &ReadOptions::default());
    assert_eq!(girgs.unwrap().sites[0], Point::new(1.5, 2.5));
}

#[test]
fn blaesius_krohmer_is_in_degrees() {
    let row = |label: &str, r, theta: f64| format!("{label}\t{r}\t{}", theta.to_degrees());
    let text = table("n\tR\talpha\tT\n6\t16.0\t0.75\t0.1\n", row) + "#ROGUEVIZ_ENDOFDATA\n";
    let file = accepted(&text);
    assert_near(&file, 1e-14);
    assert_eq!((labels(&file)[0], file.warnings.len()), ("Zürich", 0));
    assert_says(&refused(text.replace("\n6\t", "\n7\t")), "announces 7 sites, but has 6 rows");
}

#[test]
fn hypermap_with_another_curvature() {
    let text = table("# zeta: 2\n", |label, r, theta| format!("{label} {theta} {}", r / 2.0));
    assert_says(&accepted(&text).warnings[0], "--curvature -4");
    let scaled = options(|options| options.curvature = Curvature::new(-4.0).ok());
    assert_eq!(read_with(text, &scaled).unwrap().sites, sites());
}

#[test]
fn tables_from_r() {
    let row = |label: &str, r, theta| format!("\"{label}\",\"a, b\",{theta},7,{r}\r");
    assert_rows(table("\"\",\"kind\",\"theta\",\"degree\",\"r\"\r\n", row));
    assert_rows(table("\"r\" \"theta\"\n", |label, r, theta| format!("\"{label}\" {r} {theta}")));
}

#[test]
fn hydra_has_poincare_radii() {
    let text = table("r,theta\n", |_, r, theta| format!("{},{}", (r / 2.0).tanh(), theta - TAU));
    assert_says(&accepted(&text).warnings[0], "--model poincare");
    let file = read_with(text, &options(|options| options.model = Some(Model::Poincare))).unwrap();
    assert_near(&file, 1e-9);
    assert_eq!(file.warnings, [""; 0]);
}

#[test]
fn gensim_and_poincare_maps() {
    let disk = |r: f64, theta, separator| cartesian((r / 2.0).tanh(), theta, separator);
    let file =
        accepted(table("6 2\n", |label, r, theta| format!("{label} {}", disk(r, theta, ' '))));
    assert_near(&file, 1e-8);
    assert_eq!(labels(&file)[5], "Cairo");
    assert_says(&refused("2 3\na 0.1 0.2 0.3\nb 0.3 0.2 0.1\n"), "has 3 dimensions");
    assert_near(&accepted(table("", |_, r, theta| disk(r, theta, ','))), 1e-8);
}

#[test]
fn s1_tables_have_no_radius() {
    let row = |label: &str, r, theta| format!("{label} {} {theta}", kappa(r));
    assert_says(&refused(table("", row)), "hidden degrees");
    assert_says(&refused(table("id kappa theta\n", row)), "no radius");
}

#[test]
fn lorentz_embeddings() {
    let row = |_: &str, r: f64, theta| format!("{} {}", r.cosh(), cartesian(r.sinh(), theta, ' '));
    for head in ["", "x0 x1 x2\n", "t x y\n"] {
        assert_near(&accepted(table(head, row)), 1e-13);
    }
    assert_says(&refused("x y z\n0.1 0.2 0.3\n0.3 0.1 0.2\n"), "--dimension 3");
}

#[test]
fn the_model_gives_x_and_y_their_meaning() {
    let radius = |model| {
        let file = read_with("x y\n0 0.5\n", &options(|options| options.model = model));
        file.unwrap().sites[0].r
    };
    assert!((radius(None) - 3f64.ln()).abs() < 1e-15);
    assert!((radius(Some(Model::Klein)) - 3f64.ln() / 2.0).abs() < 1e-15);
    assert!((radius(Some(Model::HalfPlane)) - 2f64.ln()).abs() < 1e-15);
}

#[test]
fn degrees_come_from_the_option_or_the_header() {
    let text = |head| table(head, |_, r, theta| format!("{r},{}", theta.to_degrees()));
    assert_says(&accepted(text("r,theta\n")).warnings[0], "--degrees");
    let in_degrees = options(|options| options.degrees = true);
    assert_near(&read_with(text("r,theta\n"), &in_degrees).unwrap(), 1e-14);
    for head in ["r,theta (deg)\n", "radius,angle_degrees\n", "r,θ [°]\n", "r,phi\n-,degrees\n"] {
        assert_near(&accepted(text(head)), 1e-14);
    }
    assert_says(&refused(text("")), "--columns r,theta --degrees");
}

#[test]
fn extra_columns_are_kept_as_text() {
    let text = "name,r,theta,Group\na,9,1,\"x, y\"\nb,8,2,07\n";
    let keep = |name: &str| read_with(text, &options(|o| o.extra_columns = vec![name.into()]));
    for name in ["Group", "group", "4"] {
        let file = keep(name).unwrap();
        assert_eq!(file.extra_columns[0].iter().collect::<Vec<_>>(), ["x, y", "07"]);
        assert_eq!(labels(&file), ["a", "b"]);
    }
    assert_says(&keep("colour").unwrap_err().cause, "\"Group\", or a number from 1 to 4");
}
