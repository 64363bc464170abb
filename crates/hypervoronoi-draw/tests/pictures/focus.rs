//! A focus shows a cell where it meets its neighbours, and names them.

use hypervoronoi::{Diagram, RandomDisk};
use hypervoronoi_io::picture::{Color, Options, Picture, View};

use crate::areas::{polygons, samples};
use crate::{VIEWS, outlines, random, words};

const FOCUS_CELL: Color = Color([0xff, 0x9a, 0x6b]);

fn focused(diagram: &Diagram, site: u32) -> impl Iterator<Item = Picture> {
    VIEWS.into_iter().chain([View::Strip]).map(move |view| {
        let mut options = Options::default();
        (options.view, options.focus, options.size) = (view, Some(site), 300);
        Picture::new(diagram, &options).unwrap()
    })
}

/// The share of the picture that the focused cell takes.
fn share(picture: &Picture) -> f64 {
    let own = polygons(picture, "cells").iter().filter(|cell| cell.color == FOCUS_CELL);
    let sides = own.flat_map(|cell| cell.points.iter().zip(cell.points.iter().cycle().skip(1)));
    let twice: f64 = sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum();
    0.5 * twice.abs() / f64::from(picture.width * picture.height)
}

#[test]
fn a_cell_is_large_and_its_neighbours_are_named_at_every_radius() {
    let sparse = Vec::from_iter(RandomDisk::new(55.0, 0.15).unwrap().sites(1).take(300));
    for diagram in [Diagram::new(sparse).unwrap(), random(300, 3.0, 1), random(50, 1e-9, 1)] {
        let mut sites = Vec::from_iter(0..diagram.sites().len() as u32);
        sites.sort_by(|&a, &b| {
            diagram.sites()[a as usize].r.total_cmp(&diagram.sites()[b as usize].r)
        });
        for &site in sites.iter().rev().step_by(sites.len() / 7).chain(&sites[..1]) {
            let neighbors = Vec::from_iter(diagram.cell(site).neighbors().map(|n| n.to_string()));
            for picture in focused(&diagram, site) {
                let labels = words(&picture, "labels");
                assert_eq!(labels[0], site.to_string());
                assert!(labels[1..].iter().all(|label| neighbors.contains(label)));
                assert!(labels.len() > (neighbors.len() / 2).clamp(1, 3), "{site}: {labels:?}");
                assert!(share(&picture) > 0.01, "{site} takes {}", share(&picture));
                assert!(
                    words(&picture, "caption")[0].contains(&format!("its {} n", neighbors.len()))
                );
            }
        }
    }
}

#[test]
fn any_site_can_be_the_focus() {
    for diagram in samples() {
        for site in 0..diagram.sites().len() as u32 {
            for picture in focused(&diagram, site) {
                let what = format!("{site} of {:?} in {:?}", diagram.sites(), picture.window);
                assert!(share(&picture) > 0.0, "{what}");
                assert_eq!(
                    outlines(&picture, "focus").is_empty(),
                    diagram.sites().len() == 1,
                    "{what}"
                );
            }
        }
    }
}
