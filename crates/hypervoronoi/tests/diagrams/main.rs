//! Whole diagrams, from all engines, against results that were found in other ways.

mod cases;
mod contract;
mod edits;
mod families;
mod merging;
mod oracle;
mod orders;
mod properties;

use hypervoronoi::{Builder, Diagram, Engine, Point};

const ENGINES: [Engine; 3] = [Engine::Sweep, Engine::Incremental, Engine::Divide];

/// The diagram, once all engines have given the same and it has passed its own check.
#[track_caller]
fn agreed(sites: &[Point]) -> Diagram {
    let [others @ .., divide] = ENGINES.map(|engine| {
        let diagram = Builder::new().engine(engine).build(sites).unwrap();
        assert_eq!(diagram.validate(), Ok(()), "{engine:?} on {:?}", &sites[..sites.len().min(40)]);
        diagram
    });
    others.iter().for_each(|other| assert_same(other, &divide));
    divide
}

#[track_caller]
fn assert_same(a: &Diagram, b: &Diagram) {
    assert!(a.sites() == b.sites() && a.delaunay_edges() == b.delaunay_edges());
    assert!((0..a.sites().len() as u32).all(|k| a.representative(k) == b.representative(k)));
    assert!(a.faces().eq(b.faces()));
    assert!(a.cells().zip(b.cells()).all(|(a, b)| a.edges().eq(b.edges())));
}

fn points(coordinates: &[(f64, f64)]) -> Vec<Point> {
    coordinates.iter().map(|&(r, theta)| Point::new(r, theta)).collect()
}
