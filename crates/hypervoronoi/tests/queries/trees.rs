use hypervoronoi::{Builder, Diagram, Point};

use crate::assert_close;
use crate::inputs::{disk, point_sets, ring};
use crate::oracle::Oracle;

/// Kruskal's algorithm on pairs that are in order already.
fn kruskal<T>(count: usize, mut pairs: Vec<([u32; 2], T)>) -> Vec<([u32; 2], T)> {
    let mut labels = Vec::from_iter(0..count);
    pairs.retain(|(pair, _)| {
        let [a, b] = pair.map(|site| labels[site as usize]);
        if a != b {
            labels.iter_mut().filter(|label| **label == b).for_each(|label| *label = a);
        }
        a != b
    });
    pairs
}

#[test]
fn trees_equal_kruskal_on_all_pairs() {
    for sites in point_sets(40, 24) {
        let (oracle, count) = (Oracle::new(&sites), sites.len() as u32);
        let pairs = (0..count).flat_map(|i| (i + 1..count).map(move |j| [i, j]));
        let mut pairs = Vec::from_iter(pairs.map(|p| (p, oracle.cosh(p[0] as _, p[1] as _))));
        pairs.sort_by(|a, b| oracle.compare(&a.1, &b.1));
        let truth = kruskal(sites.len(), pairs);

        let tree = Diagram::new(&sites[..]).unwrap().spanning_tree();
        assert_eq!(tree.edges(), Vec::from_iter(truth.iter().map(|edge| edge.0)), "{sites:?}");
        assert!(tree.lengths().is_sorted());
        for (&length, (_, cosh)) in tree.lengths().iter().zip(&truth) {
            assert_close(length, Oracle::length(cosh), 1e-12, &sites);
        }
    }
}

#[test]
fn large_trees_on_any_number_of_threads() {
    for radius in [1.0, 17.0] {
        let sites = disk(radius, 1.0, 6000, 1);
        let diagram = Diagram::new(&sites[..]).unwrap();
        let length = |[i, j]: [u32; 2]| sites[i as usize].distance(sites[j as usize]);
        let mut pairs = Vec::from_iter(diagram.delaunay_edges().iter().map(|&e| (e, length(e))));
        pairs.sort_by(|a, b| a.1.total_cmp(&b.1));
        let tree = diagram.spanning_tree();
        assert!(tree.edges().iter().copied().eq(kruskal(6000, pairs).iter().map(|edge| edge.0)));
        assert!(tree == Builder::new().threads(1).build(sites).unwrap().spanning_tree());
    }
}

#[test]
fn equal_spokes_come_in_the_order_of_their_sites() {
    let tree =
        Diagram::new([vec![Point::default()], ring(20.0, 5000)].concat()).unwrap().spanning_tree();
    assert!(tree.edges().iter().copied().eq((1..=5000).map(|site| [0, site])));
    assert_eq!((tree.total_length(), tree.diameter(), tree.hop_diameter()), (1e5, 40.0, 2));
}

#[test]
fn the_summary_matches_all_paths() {
    for sites in point_sets(20, 30) {
        let (tree, count) = (Diagram::new(&sites[..]).unwrap().spanning_tree(), sites.len());
        let (mut diameter, mut hop_diameter, mut counts) = (0.0f64, 0, Vec::new());
        for source in 0..count as u32 {
            let mut pending = vec![(source, source, 0.0, 0)];
            while let Some((site, parent, length, hops)) = pending.pop() {
                (diameter, hop_diameter) = (diameter.max(length), hop_diameter.max(hops));
                for (&[i, j], step) in tree.edges().iter().zip(tree.lengths()) {
                    if (i == site || j == site) && i ^ j ^ site != parent {
                        pending.push((i ^ j ^ site, site, length + step, hops + 1));
                    }
                }
            }
            let degree = tree.edges().iter().filter(|edge| edge.contains(&source)).count();
            counts.resize(counts.len().max(degree + 1), 0);
            counts[degree] += 1;
        }
        assert_eq!((tree.hop_diameter(), tree.degree_counts()), (hop_diameter, counts));
        assert_close(tree.diameter(), diameter, 1e-14, &sites);
        assert_close(tree.total_length(), tree.lengths().iter().sum(), 1e-14, &sites);
    }
}

#[test]
fn no_site_and_one_site() {
    for (count, degrees) in [(0, vec![]), (1, vec![1])] {
        let tree = Diagram::new(ring(1.0, count)).unwrap().spanning_tree();
        assert_eq!((tree.edges().len(), tree.degree_counts()), (0, degrees));
        assert_eq!((tree.total_length().to_bits(), tree.diameter()), (0, 0.0));
    }
}
