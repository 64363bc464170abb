//! Contracting short Voronoi edges.

use std::collections::BTreeSet;

use hypervoronoi::{Builder, Diagram, End, Engine, Point, QueryError, RandomDisk};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::points;

/// A square grid in the Poincaré disk, row by row.
fn grid(side: u32) -> Vec<Point> {
    let at = |k: u32| f64::from(k) / f64::from(side - 1) - 0.5;
    (0..side * side).map(|k| Point::from_poincare(at(k / side), at(k % side)).unwrap()).collect()
}

fn merged(sites: &[Point], length: f64) -> Diagram {
    Diagram::new(sites).unwrap().merge(length).unwrap()
}

#[test]
fn a_grid_gets_its_squares_back() {
    for side in [9, 120] {
        let diagram = Diagram::new(grid(side)).unwrap();
        let (length, count) = (diagram.suggested_merge().unwrap(), diagram.delaunay_edges().len());
        let diagram = diagram.merge(length).unwrap();
        let side = side as usize;
        assert!(length <= 1e-9 && count > 2 * side * side, "{length} {count}");
        assert_eq!(diagram.delaunay_edges().len(), 2 * side * (side - 1));
        assert!(diagram.faces().all(|face| face.len() == 4));
        assert_eq!(diagram.face(0), [0, side as u32, side as u32 + 1, 1]);
        assert_eq!((diagram.suggested_merge(), diagram.merge_length()), (None, Some(length)));
    }
}

#[test]
fn random_sites_and_true_ties_suggest_nothing() {
    let disk = |radius| RandomDisk::new(radius, 1.0).unwrap().sites(1).take(3000).collect();
    let rings =
        (0..600).map(|k| Point::new(1.0 + f64::from(k / 60) / 9.0, f64::from(k % 60) / 10.0));
    for sites in [disk(1e-9), disk(1.0), disk(15.0), disk(40.0), Vec::from_iter(rings), Vec::new()]
    {
        assert_eq!(Diagram::new(sites).unwrap().suggested_merge(), None);
    }
}

/// Two edges that mirror each other are equally long, and one ulp decides about both.
#[test]
fn lengths_are_compared_exactly() {
    let sites = points(&[(1.0, 0.3), (1.0, -0.3), (0.5, 0.0), (1.6, 0.0), (1.3, 0.7), (1.3, -0.7)]);
    let diagram = Diagram::new(&sites[..]).unwrap();
    let finite = diagram.border_lengths().into_iter().filter(|length| length.is_finite());
    let finite = Vec::from_iter(finite);
    assert_eq!(finite.len(), 7);
    for &length in &finite {
        let count = |length: f64| merged(&sites, length).delaunay_edges().len();
        let [mut low, mut high] = [1.0 - 1e-12, 1.0 + 1e-12].map(|near| (length * near).to_bits());
        let before = count(f64::from_bits(low));
        while high - low > 1 {
            let middle = low.midpoint(high);
            if count(f64::from_bits(middle)) == before { low = middle } else { high = middle }
        }
        let equal = finite.iter().filter(|&other| (other / length - 1.0).abs() < 1e-9).count();
        assert_eq!(before - count(f64::from_bits(high)), equal);
    }
}

#[test]
fn a_small_cell_shrinks_to_a_vertex() {
    let sites = points(&[(0.0, 0.0), (0.1, 0.0), (0.1, 2.0), (0.1, 4.0), (0.0, 1.0)]);
    for length in [1.0, 1e300, f64::INFINITY] {
        let diagram = merged(&sites, length);
        assert_eq!(diagram.delaunay_edges(), [[1, 2], [1, 3], [2, 3]]);
        assert!(diagram.faces().eq([[1, 2, 3, 0]]));
        assert!(diagram.cell(4).is_bounded() && diagram.cell(4).edges().next().is_none());
        assert_eq!(diagram.route(1, 4).unwrap().sites, [1, 0, 4]);
        assert_eq!(diagram.locate(Point::new(0.01, 3.0)), Ok(Some(0)));
        assert_eq!(diagram.merge(0.0).unwrap().delaunay_edges().len(), 6);
    }
    let refusal = Diagram::new(sites).unwrap().merge(-1.0).unwrap_err();
    assert_eq!(refusal, QueryError::InvalidDistance(-1.0));
}

/// Joins the old vertices in the plainest way, and compares.
fn check_against_unions(diagram: &Diagram, length: f64) {
    let before = diagram.unmerged();
    let mut classes = Vec::from_iter(0..before.vertices().len());
    let (short, long): (Vec<_>, Vec<_>) = before.edges().partition(|edge| edge.length() < length);
    for edge in short {
        let [End::Vertex(a), End::Vertex(b)] = edge.ends() else { panic!("an ideal end") };
        let (from, to) = (classes[a as usize], classes[b as usize]);
        classes.iter_mut().filter(|class| **class == from).for_each(|class| *class = to);
    }
    assert_eq!(diagram.edges().len(), long.len());
    assert_eq!(diagram.vertices().len(), BTreeSet::from_iter(&classes).len());
    for (edge, old) in diagram.edges().zip(&long) {
        assert_eq!((edge.sites(), edge.length()), (old.sites(), old.length()));
        for ends in edge.ends().into_iter().zip(old.ends()) {
            let (End::Vertex(vertex), End::Vertex(old)) = ends else {
                assert_eq!(ends.0, ends.1);
                continue;
            };
            let parts = (0..classes.len()).filter(|&part| classes[part] == classes[old as usize]);
            let sites =
                BTreeSet::from_iter(parts.clone().flat_map(|part| before.face(part as u32)));
            assert_eq!(BTreeSet::from_iter(diagram.face(vertex)), sites);
            assert_eq!(diagram.face(vertex).len(), sites.len());
            let innermost = parts.map(|part| before.vertices()[part].r).reduce(f64::min);
            assert_eq!(Some(diagram.vertices()[vertex as usize].r), innermost);
        }
    }
    for (cell, old) in diagram.cells().zip(before.cells()) {
        let edges = old.edges().map(|edge| before.edge(edge));
        let left = edges.filter(|edge| edge.length() >= length).map(|edge| edge.sites());
        let (left, now) = (Vec::from_iter(left), cell.edges().map(|e| diagram.edge(e).sites()));
        let now = Vec::from_iter(now);
        let is_rotation = |by| left[by..].iter().chain(&left[..by]).eq(&now);
        assert!((0..=left.len()).any(is_rotation));
    }
}

#[test]
fn any_length_on_any_order_and_engine() {
    for mut random in (0..60).map(Random::seed_from_u64) {
        let disk = RandomDisk::new(random.random_range(0.5..7.0), 1.0).unwrap();
        let mut sites =
            Vec::from_iter(disk.sites(random.random()).take(random.random_range(0..60)));
        sites.extend(grid(5).into_iter().take(random.random_range(0..=25)));
        sites.extend_from_within(..sites.len().min(2));
        let length = 10f64.powf(random.random_range(-2.0..0.7));
        let diagram = merged(&sites, length);
        check_against_unions(&diagram, length);
        assert_eq!(diagram.validate(), Ok(()));
        assert_eq!(diagram.spanning_tree(), diagram.unmerged().spanning_tree());
        assert_eq!(diagram.cell_sizes(Some(3.0)), diagram.unmerged().cell_sizes(Some(3.0)));

        let shape = |diagram: &Diagram| {
            let name = |point: Point| [point.r, point.theta].map(f64::to_bits);
            let ends = |edge: &[u32; 2]| edge.map(|site| name(diagram.sites()[site as usize]));
            let edges = diagram.delaunay_edges().iter().map(|edge| BTreeSet::from(ends(edge)));
            let vertices = diagram.vertices().iter().map(|&vertex| name(vertex));
            (BTreeSet::from_iter(edges), BTreeSet::from_iter(vertices))
        };
        sites.shuffle(&mut random);
        let other = Builder::new().engine(Engine::Sweep).build(sites).unwrap();
        assert!(shape(&other.merge(length).unwrap()) == shape(&diagram));
    }
}
