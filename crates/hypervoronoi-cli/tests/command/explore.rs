//! `hypervoronoi explore`. The draw crate's `web/tests` drive its pages in a browser.

use crate::{STAR, Sandbox};

fn parts(page: &str) -> Vec<&str> {
    page.split("data-part=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn a_page_is_the_same_from_a_pipe_and_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox.run("explore star.txt -o star.html --threads 2").ok();
    let piped = sandbox.pipe(STAR, "explore - --title star.txt --threads 1").ok();
    assert!(sandbox.read("star.html") == piped);
}

#[test]
fn a_page_holds_the_columns_and_links() {
    let sandbox = Sandbox::new();
    sandbox.write("map.csv", "name,r,theta,kind,size\na,1,0,oak,3\nb,1,3,elm,4\n");
    sandbox.write("map.links", "a b\n");
    let page = sandbox.run("explore map.csv --links map.links --color size").ok();
    let parts = parts(&page);
    assert!(["labels", "links", "column-0", "column-1"].iter().all(|part| parts.contains(part)));
    assert!(!parts.contains(&"column-2"));
}

#[test]
fn a_refusal_leaves_no_file() {
    let sandbox = Sandbox::new();
    sandbox.run("explore star.txt -o star.png").fails_with("only .html");
    sandbox.run("explore star.txt -o star.html --focus west").fails_with("--focus: no site has");
    assert!(!sandbox.path("star.png").exists() && !sandbox.path("star.html").exists());
}
