//! The quirks of embedding programs.

use std::f64::consts::FRAC_PI_2;

use hypervoronoi::Curvature;
use hypervoronoi_io::Model;

use super::*;

fn named(name: &str, text: &str, options: &ReadOptions) -> Result<SiteFile, String> {
    read(Input::new(name, text.as_bytes()), options).map_err(|error| error.to_string())
}

#[test]
fn umap_gives_the_space_coordinates_alone() {
    let file = read_with("0.75,0\n0,2.4\n", &options(|o| o.model = Some(Model::Hyperboloid)));
    let expected = [Point::new(2f64.ln(), 0.0), Point::new(5f64.ln(), FRAC_PI_2)];
    assert_near(&file.unwrap().sites, &expected, 1e-15);
}

#[test]
fn points_on_the_rim_are_counted_or_clamped() {
    let text = "x,y\n0.5,0\n1,0\n0,1.0000001\n0.9999999,0\n";
    let message = refused(text);
    assert_says(&message, "line 3");
    assert_says(&message, "2 points lie on the rim or just past it");
    assert_says(&message, "--clamp R");

    let file = read_with(text, &options(|o| o.clamp = Some(12.0))).unwrap();
    let expected = [(3f64.ln(), 0.0), (12.0, 0.0), (12.0, FRAC_PI_2), (12.0, 0.0)];
    assert_near(&file.sites, &expected.map(|(r, theta)| Point::new(r, theta)), 1e-15);
    assert_eq!(file.warnings, ["moved 3 sites to the radius 12"]);
    for clamp in [0.0, -1.0, 701.0, f64::NAN] {
        let error = read_with(text, &options(|o| o.clamp = Some(clamp))).unwrap_err();
        assert_says(&error.cause, "--clamp needs a radius");
    }
}

#[test]
fn more_dimensions_are_counted() {
    let row =
        |i: u32| (1..=5).map(move |axis| format!("{:.4}", 0.4 * f64::from(i * axis + axis).sin()));
    let rows: String = (0..20).map(|i| Vec::from_iter(row(i)).join(" ") + "\n").collect();
    let keyed: String = rows.lines().map(|line| format!("word {line}\n")).collect();
    for text in [format!("x1 x2 x3 x4 x5\n{rows}"), format!("20 5\n{keyed}"), keyed, rows] {
        let message = refused(text);
        assert_says(&message, "has 5 dimensions");
        assert!(!message.contains("--columns"), "{message}");
    }
}

#[test]
fn hydra_has_a_unit_disk_at_every_curvature() {
    let hydra = |curvature, unit_disk| {
        let options = options(|o| {
            (o.model, o.unit_disk) = (Some(Model::Poincare), unit_disk);
            o.curvature = Curvature::new(curvature).ok();
        });
        read_with("r,theta\n0.5,1\n0.6,2\n0.8,3\n", &options)
    };
    let expected =
        [(3.0, 1.0), (4.0, 2.0), (9.0, 3.0)].map(|(e, theta)| Point::new(f64::ln(e), theta));
    for curvature in [-0.25, -4.0] {
        let file = hydra(curvature, true).unwrap();
        assert_near(&file.sites, &expected, 1e-15);
        assert_eq!(file.curvature.value(), curvature);
    }
    assert_says(&hydra(-0.25, false).unwrap().warnings[0], "--unit-disk");
    assert_says(&hydra(-4.0, false).unwrap_err().cause, "--unit-disk");
}

#[test]
fn mercator_writes_negative_radii_and_labels_with_a_hash() {
    let text = "#  Vertex  Inf.Kappa  Inf.Theta  Inf.Hyp.Rad.\n\
                #rust 2.5 0.5 12.5\nhub 9000 1.5 -0.75\n#1 3.5 2.5 11.5\n";
    let message = named("map.inf_coord", text, &ReadOptions::default()).unwrap_err();
    for part in ["line 3", "Mercator", "--clamp"] {
        assert_says(&message, part);
    }
    let file = named("map.inf_coord", text, &options(|o| o.clamp = Some(700.0))).unwrap();
    assert_eq!(labels(&file), ["#rust", "hub", "#1"]);
    assert_eq!(file.sites, [(12.5, 0.5), (0.0, 1.5), (11.5, 2.5)].map(|(r, t)| Point::new(r, t)));
    assert_eq!(file.warnings, ["moved 1 site with a negative radius to the pole"]);
}

#[test]
fn d_mercator_without_radii_gets_no_advice_on_columns() {
    let text = "2.5 3 4 0\n7.5 0 -3 4\n3.25 4 0 -3\n1.5 0 5 0\n";
    for name in ["map.inf_coord_raw", "map.txt"] {
        let message = named(name, text, &ReadOptions::default()).unwrap_err();
        assert_says(&message, "no radii");
        assert!(!message.contains("--columns"), "{message}");
    }
}

#[test]
fn gensim_leaves_spaces_in_keys() {
    let file = accepted("4 2\nNew York 0.5 0\ncat 0 0.5\nRoute 66 -0.5 0\n#tag 0 -0.5\n");
    assert_eq!(labels(&file), ["New York", "cat", "Route 66", "#tag"]);
    let expected = [0.0, 1.0, 2.0, 3.0].map(|quarter| Point::new(3f64.ln(), quarter * FRAC_PI_2));
    assert_near(&file.sites, &expected, 1e-15);
}
