//! `verify`

use super::*;

#[test]
fn order_direction_repeats_and_equal_sites_do_not_matter() {
    let edges = "3 2\n0 4\n2 0\n0 3\n1 2\n3 4\n2 3\n";
    assert_eq!(Sandbox::new().pipe(edges, "verify star.txt -").ok(), "");
}

#[test]
fn differences_are_listed() {
    let sandbox = Sandbox::new();
    let edges = STAR_EDGES.replace("1 3", "4 1");
    let outcome = sandbox.pipe(&edges, "verify star.txt -");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "missing 1 3\nextra 1 4\n"));
    assert!(outcome.stderr.ends_with("6 Delaunay edges: 1 missing, 1 extra\n"));

    sandbox.write("ray.txt", "name r theta\np 1 0\nq 2 0\ns 3 0\n");
    let outcome = sandbox.pipe("p q\ns p\n", "verify ray.txt - --labels");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "missing q s\nextra p s\n"));
}

#[test]
fn errors_are_not_differences() {
    let sandbox = Sandbox::new();
    sandbox.pipe("0 1\n0 5\n", "verify star.txt -").fails_with("line 2, column 2");
    sandbox.run("verify star.txt absent.txt").fails_with("absent.txt");
    sandbox.pipe(STAR, "verify - -").fails_with("only one file");
}
