use std::f64::consts::TAU;
use std::path::Path;

use crate::{Sandbox, numbers};

/// Sites on a ray, whose labels are numbers but not their rows.
const RAY: &str = "id r theta\n1 2 0\n2 1 0\n3 3 0\n4 5 0\n";

#[test]
fn a_tree_has_a_line_for_each_row_but_one() {
    let sandbox = Sandbox::new();
    let outcome = sandbox.run("mst star.txt");
    let summary = "edges: 4\ntotal length: 3.0\ndiameter: 2.0\ndiameter in hops: 3\n\
        sites of degree 1: 3\nsites of degree 2: 1\nsites of degree 3: 1\n";
    assert!(outcome.stderr.ends_with(summary), "{outcome:?}");
    assert_eq!(outcome.ok(), "1 4 0.0\n0 1 1.0\n0 2 1.0\n0 3 1.0\n");
    assert_eq!(sandbox.run("mst star.txt --summary").ok(), summary);
    sandbox.run("mst star.txt --labels -o tree.csv").ok();
    assert!(sandbox.read("tree.csv").starts_with("source,target,length\neast,again,0.0\n"));
    assert_eq!(sandbox.pipe("r theta\n", "mst -").ok(), "");
    sandbox.run("mst star.txt --summary -o tree.graphml").fails_with("writes only .txt");
}

#[test]
fn nearest_sites_come_before_their_distances() {
    let sandbox = Sandbox::new();
    let run =
        |args: &str| sandbox.pipe("theta r\n0 0.75\n3 0\n", &format!("nearest star.txt - {args}"));
    assert_eq!(run("").ok(), "1\n0\n");
    assert_eq!(run("-k 3 --distances").ok(), "1 4 0 0.25 0.25 0.75\n0 1 2 0.0 1.0 1.0\n");
    let csv = "site_1,site_2,distance_1,distance_2\neast,again,0.25,0.25\nhub,east,0.0,1.0\n";
    assert_eq!(run("-k 2 --distances --labels --format csv").ok(), csv);
    let all = run("-k 99");
    assert!(all.stderr.contains("has only 5 sites") && all.ok().ends_with("\n0 1 2 3 4\n"));
    run("-k 0").fails_with("-k");
    assert_eq!(sandbox.pipe("2.1 1\n", "nearest star.txt - --query-columns theta,r").ok(), "2\n");
    assert_eq!(sandbox.pipe("r theta\n", "nearest star.txt -").ok(), "");
    sandbox.pipe("r theta\n1 1\n701 1\n", "nearest star.txt -").fails_with("line 3");
    sandbox.pipe("r theta\n", "nearest - star.txt").fails_with("has no sites");
}

#[test]
fn cells_are_infinite_unless_clipped() {
    let sandbox = Sandbox::new();
    let whole = sandbox.run("cells star.txt --labels").ok();
    assert!(whole.starts_with("site,neighbors,bounded,area,perimeter\nhub,3,true,1."), "{whole}");
    assert!(whole.ends_with("\nsouth,3,false,inf,inf\n") && whole.lines().count() == 5);
    let clipped = sandbox.run("cells star.txt --clip 4").ok();
    let areas = clipped.lines().skip(1).map(|line| line.split(',').nth(3).unwrap());
    let total: f64 = areas.map(|area| area.parse::<f64>().unwrap()).sum();
    assert!((total / (TAU * (4f64.cosh() - 1.0)) - 1.0).abs() < 1e-9);
    assert!(sandbox.run("cells star.txt --clip 0.1").ok().ends_with("\n3,3,false,0.0,0.0\n"));
    for radius in ["0", "-1", "nan", "701"] {
        sandbox.run(&format!("cells star.txt --clip {radius}")).fails_with("clip radius");
    }
}

#[test]
fn ends_are_rows_unless_labels_are_asked_for() {
    let sandbox = Sandbox::new();
    let by_row = sandbox.pipe(RAY, "route - --from 1 --to 3");
    assert!(by_row.stderr.contains("with --labels it would be row 0"));
    assert_eq!(by_row.ok(), "1 0 2 3\n");
    assert_eq!(sandbox.pipe(RAY, "route - --from 1 --to 3 --labels").ok(), "1 3\n");
    assert_eq!(sandbox.run("route star.txt --from north --to again").ok(), "2 1 4\n");
    sandbox.run("route star.txt --from 0 --to 5").fails_with("--to: \"5\" is not a row number");
    sandbox.run("route star.txt --from west --to 1").fails_with("no site has the label");
    sandbox.run("route star.txt --from 1").fails_with("--to");
}

#[test]
fn a_route_on_links_can_get_stuck() {
    let sandbox = Sandbox::new();
    sandbox.write("links.txt", "1 2\n2 3\n");
    let run = |args: &str| sandbox.pipe(RAY, &format!("route - --links links.txt {args}"));
    let stuck = run("--from 0 --to 2");
    assert_eq!((stuck.status, &*stuck.stdout), (1, "0\n"));
    assert!(stuck.stderr.contains("stuck at 0"));
    assert_eq!(run("--from 0 --to 2 --add-delaunay").ok(), "0 2\n");
    assert_eq!(run("--from 1 --to 3 --links-by row").ok(), "1 2 3\n");
    sandbox.run("route star.txt --links links.txt --pairs 9").fails_with("line 1");
    sandbox.pipe("r theta\n1 1\n", "route - --pairs 9").fails_with("at least two sites");

    let report = run("--pairs 1000 --seed 3").ok();
    assert!(
        report == run("--pairs 1000 --seed 3 --threads 1").ok()
            && report != run("--pairs 1000").ok()
    );
    let [alone, mended] = figures(&report);
    // Of the 12 pairs, 6 are connected and 4 are linked.
    assert!((alone[2] - 500.0).abs() < 60.0 && (alone[4] - 4.0 / 12.0).abs() < 0.06, "{report}");
    assert_eq!((alone[0], mended[0], mended[4]), (2.0, 4.0, 1.0));
}

/// The numbers of a survey without and with the Delaunay edges.
fn figures(report: &str) -> [Vec<f64>; 2] {
    ["links ", "links+delaunay "].map(|name| {
        numbers(report.lines().find_map(|line| line.strip_prefix(name)).unwrap()).remove(0)
    })
}

#[test]
fn delaunay_edges_mend_real_networks() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/cases/real");
    if !folder.is_dir() {
        let notice = b"skipped: there is no folder of real networks beside the repository\n";
        return std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
    }
    let sandbox = Sandbox::new();
    for map in ["celegans.coord", "openflights.inf_coord"].map(|name| folder.join(name)) {
        sandbox.write("map", std::fs::read(&map).unwrap());
        sandbox.write("links", std::fs::read(map.with_extension("links")).unwrap());
        let [alone, mended] = figures(&sandbox.run("route map --links links --pairs 2000").ok());
        assert!(0.3 < alone[4] && alone[4] < 1.0 && mended[4] == 1.0, "{map:?}");
        assert!(1.0 < alone[6] && alone[6] < 1.5, "{map:?}");
    }
}

#[test]
fn advice_about_queries_names_their_own_flags() {
    let sandbox = Sandbox::new();
    let run =
        |flags: &str| sandbox.pipe("1.5 2.5\n3.25 0.5\n", &format!("nearest star.txt - {flags}"));
    run("").fails_with("\n  --query-columns r,theta\n");
    assert_eq!(run("--query-columns r,theta").ok(), "2\n1\n");
    assert_eq!(run("--query-columns r,theta --query-header").ok(), "1\n");
}

#[test]
fn rows_and_labels_can_be_told_apart() {
    let sandbox = Sandbox::new();
    sandbox.write("ray.txt", "label r theta\n2 0 0\n0 1 0\n1 2 0\n");
    assert_eq!(sandbox.run("route ray.txt --from row:2 --to label:2").ok(), "2 1 0\n");
    assert_eq!(sandbox.run("route ray.txt --from row:2 --to label:0 --labels").ok(), "1 0\n");
    sandbox.run("route ray.txt --from row:3 --to 0").fails_with("is not a row number");
}

#[test]
fn our_own_files_serve_as_sites_and_as_links() {
    let sandbox = Sandbox::new();
    for (command, name) in [("delaunay", "star.graphml"), ("voronoi", "star.json.gz")] {
        sandbox.run(&format!("{command} star.txt -o {name}")).ok();
        assert_eq!(sandbox.run(&format!("delaunay {name}")).ok(), crate::STAR_EDGES);
        let route = format!("route {name} --links {name} --from east --to south --labels");
        assert_eq!(sandbox.run(&route).ok(), "east south\n");
        sandbox.run(&format!("verify star.txt {name}")).ok();
    }
}
