//! `hypervoronoi draw`

use std::fs;

use crate::{STAR, Sandbox};

fn groups(svg: &str) -> Vec<&str> {
    svg.split("<g id=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn the_extension_picks_the_format() {
    let sandbox = Sandbox::new();
    sandbox.run("draw star.txt -o star.svg").ok();
    assert_eq!(sandbox.read("star.svg"), sandbox.pipe(STAR, "draw -").ok());
    sandbox.run("draw star.txt -o star.PNG --size 200").ok();
    assert!(fs::read(sandbox.path("star.PNG")).unwrap().starts_with(b"\x89PNG"));
    sandbox.run("draw star.txt -o star.pdf").fails_with("only .svg, .png");
}

#[test]
fn flags_choose_the_layers() {
    let sandbox = Sandbox::new();
    let svg = sandbox.run("draw star.txt --radius 4").ok();
    assert_eq!(
        groups(&svg),
        ["delaunay", "voronoi", "frame", "vertices", "sites", "leaders", "labels"]
    );
    let svg = sandbox.run("draw star.txt --layers mst,cells --labels --color r").ok();
    assert_eq!(groups(&svg), ["cells", "mst", "frame", "labels", "legend-colors", "legend"]);
    let svg = sandbox.run("draw star.txt --layers sites --sweep-radius 1.1").ok();
    let sweep = ["finished", "pending", "unseen", "ellipses", "frame", "beach", "sweep-circle"];
    assert_eq!(groups(&svg)[..7], sweep);
}

#[test]
fn the_center_is_a_label_or_a_row() {
    let sandbox = Sandbox::new();
    let svg = sandbox.run("draw star.txt --layers sites --center north").ok();
    assert_eq!(svg, sandbox.run("draw star.txt --layers sites --center 2").ok());
    let mut dots = svg.lines().filter(|line| line.starts_with("<circle"));
    assert!(dots.nth(2).unwrap().contains(r#"cx="500.00" cy="500.00""#));
}

#[test]
fn bad_options_name_their_cause() {
    let sandbox = Sandbox::new();
    for (flags, message) in [
        ("--center west", "no site has the label \"west\""),
        ("--radius 0", "the radius 0.0 is not between"),
        ("--sweep-radius -1", "the sweep radius -1.0 is not between"),
        ("--sweep-radius nan", "the sweep radius NaN is not between"),
        ("--size 100000", "the size 100000 is not between 100 and 8000"),
        ("--layers sites,roads", "roads"),
        ("--color height", "height"),
        ("--color name --color-scale linear", "needs numbers, but \"name\" is \"hub\" for site 0"),
        ("--color r --color-scale log", "needs positive numbers"),
    ] {
        sandbox.run(&format!("draw star.txt -o out.svg {flags}")).fails_with(message);
        assert!(!sandbox.path("out.svg").exists());
    }
}
