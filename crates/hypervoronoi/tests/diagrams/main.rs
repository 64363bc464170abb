//! Whole diagrams, from both engines, against results that were found in other ways.

mod cases;
mod contract;
mod families;
mod merging;
mod oracle;
mod properties;

use hypervoronoi::{Builder, Diagram, Engine, Point};

/// The diagram, once both engines have given the same and it has passed its own check.
#[track_caller]
fn agreed(sites: &[Point]) -> Diagram {
    let [sweep, divide] = [Engine::Sweep, Engine::Divide].map(|engine| {
        let diagram = Builder::new().engine(engine).build(sites).unwrap();
        assert_eq!(diagram.validate(), Ok(()), "{engine:?} on {:?}", &sites[..sites.len().min(40)]);
        diagram
    });
    assert!(sweep.delaunay_edges() == divide.delaunay_edges());
    assert!(sweep.faces().eq(divide.faces()));
    assert!(sweep.cells().zip(divide.cells()).all(|(a, b)| a.edges().eq(b.edges())));
    divide
}

fn points(coordinates: &[(f64, f64)]) -> Vec<Point> {
    coordinates.iter().map(|&(r, theta)| Point::new(r, theta)).collect()
}
