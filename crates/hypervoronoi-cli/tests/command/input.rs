//! The options for reading, and what is said on standard error.

use super::*;

#[test]
fn one_line_says_how_the_file_was_read() {
    let sandbox = Sandbox::new();
    let outcome = sandbox.run("delaunay star.txt");
    let summary = "5 sites, 1 duplicate; columns label,r,theta from the header; polar in radians";
    assert_eq!(outcome.stderr, format!("star.txt: {summary}\n"));
    assert_eq!(outcome.ok(), STAR_EDGES);
    assert_eq!(sandbox.run("delaunay star.txt --quiet").stderr, "");
}

#[test]
fn timings_name_the_phases() {
    let (edges, diagram) = (["read", "build", "write"], ["read", "build", "vertices", "write"]);
    for (command, phases) in [("delaunay", &edges[..]), ("voronoi", &diagram)] {
        let stderr = Sandbox::new().run(&format!("{command} star.txt -q --timings")).stderr;
        let lines = stderr.lines().map(|line| line.split_once(": ").unwrap());
        let (names, seconds): (Vec<_>, Vec<_>) = lines.unzip();
        assert_eq!(names, phases);
        assert!(seconds.iter().all(|text| text.parse::<f64>().is_ok()));
    }
}

#[test]
fn options_change_the_reading() {
    let sandbox = Sandbox::new();
    let site = |text, flags| {
        let json = sandbox.pipe(text, &format!("voronoi - {flags}")).ok();
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["sites"][0].take()
    };
    assert_eq!(site("a 9 1 2", "--columns label,_,theta,r")["r"], 2.0);
    assert_eq!(site("r theta\n3 180", "--degrees")["theta"], std::f64::consts::PI);
    assert_eq!(site("r theta\n3 1", "--curvature -4")["r"], 6.0);
    assert_eq!(site("x y\n0 1", "--model half-plane")["r"], 0.0);
    assert_eq!(site("é 9 1", "--encoding windows-1252")["label"], "Ã©");
}

#[test]
fn the_offered_choices_can_be_pasted() {
    let sandbox = Sandbox::new();
    let text = "a 0.1 0.2\nb 0.5 0.3\n";
    let stderr = sandbox.pipe(text, "delaunay -").stderr;
    let choices: Vec<_> = stderr.lines().skip(1).collect();
    assert_eq!(choices.len(), 3, "{stderr}");
    for choice in choices {
        assert_eq!(sandbox.pipe(text, &format!("delaunay - --labels {choice}")).ok(), "a b\n");
    }
}

#[test]
fn warnings_outlast_one_quiet() {
    let stderr = |flags| Sandbox::new().pipe("r theta\n9 100\n8 250\n", flags).stderr;
    let warning = "warning: standard input: the angles look like degrees";
    assert!(stderr("delaunay - --quiet").starts_with(warning));
    assert_eq!(stderr("delaunay - -qq"), "");
}

#[test]
fn errors_name_the_place() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.txt", "r theta\n1 2\n3 x\n");
    sandbox.run("delaunay bad.txt").fails_with("error: bad.txt, line 3, column 2: \"x\" for theta");
    sandbox.run("delaunay absent.txt").fails_with("error: absent.txt: ");
    sandbox.run("delaunay star.txt --curvature 1").fails_with("negative");
    sandbox.run("delaunay star.txt --columns r").fails_with("name r and theta");
    sandbox.pipe("r theta\n1 2\n", "delaunay - --labels").fails_with("has no labels");
}

#[test]
fn the_example_file_has_a_diagram() {
    let text = include_str!("../../../../examples/sites.txt");
    let edges = Sandbox::new().pipe(text, "delaunay - --labels").ok();
    assert!(edges.starts_with("hub "), "{edges}");
}
