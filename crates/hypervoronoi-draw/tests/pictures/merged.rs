//! A merged diagram has the true cells, and its own neighbours.

use hypervoronoi_io::picture::{Layer, Picture, View};

use crate::{VIEWS, options, outlines, random, words};

#[test]
fn an_edge_keeps_its_ends() {
    let whole = random(60, 2.0, 3);
    let merged = whole.clone().merge(0.2).unwrap();
    assert!(merged.delaunay_edges().len() < whole.delaunay_edges().len());
    for (index, pair) in (0..).zip(merged.delaunay_edges()) {
        let before = whole.delaunay_edges().binary_search(pair).unwrap() as u32;
        assert_eq!(merged.seen_from(Some(7)).edge(index), whole.seen_from(Some(7)).edge(before));
    }
}

#[test]
fn only_delaunay_edges_and_neighbours_are_lost() {
    let whole = random(60, 2.0, 3);
    let merged = whole.clone().merge(0.2).unwrap();
    let degrees = |site| [&whole, &merged].map(|diagram| diagram.cell(site).neighbors().count());
    let site = (0..60).find(|&site| degrees(site)[0] > degrees(site)[1]).unwrap();
    for view in VIEWS.into_iter().chain([View::Strip]) {
        let layers = [Layer::Cells, Layer::Voronoi, Layer::Vertices, Layer::Delaunay];
        let mut options = options(view, &layers);
        for sweep_radius in [None, Some(2.4)] {
            options.sweep_radius = sweep_radius;
            let both = [&whole, &merged].map(|diagram| Picture::new(diagram, &options).unwrap());
            let shapes = |name| both.each_ref().map(|picture| outlines(picture, name));
            for [before, after] in ["cells", "voronoi", "vertices"].map(shapes) {
                assert!(!before.is_empty() && before == after, "{view}");
            }
            let [before, after] = shapes("delaunay");
            assert!(after.len() < before.len() && after.iter().all(|line| before.contains(line)));
        }
        (options.layers, options.focus) = (None, Some(site));
        let caption = &words(&Picture::new(&merged, &options).unwrap(), "caption")[0];
        assert!(caption.contains(&format!("its {} n", degrees(site)[1])), "{caption}");
    }
}
