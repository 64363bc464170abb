//! The editor against fresh builds, after every edit.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use hypervoronoi::{Builder, Diagram, EditError, Editor, OutOfRange, Point, RandomDisk};
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::properties::{drawn, seeds, tied_values};
use crate::{ENGINES, assert_same, points};

/// An editor, with the sites that it should have and the edges that it has reported.
struct Watched {
    editor: Editor,
    sites: BTreeMap<u64, Point>,
    edges: BTreeSet<[u64; 2]>,
}

impl Watched {
    fn new(diagram: &Diagram) -> Self {
        let editor = Editor::from(diagram);
        let edges = BTreeSet::from_iter(editor.edges());
        Self { editor, sites: (0..).zip(diagram.sites().iter().copied()).collect(), edges }
    }

    fn insert(&mut self, point: Point) {
        let next = self.editor.next_id();
        assert_eq!(self.editor.insert(point), Ok(next));
        assert!(self.sites.insert(next, point).is_none());
        self.follow();
    }

    fn remove(&mut self, id: u64) {
        self.editor.remove(id).unwrap();
        self.sites.remove(&id);
        self.follow();
    }

    fn move_to(&mut self, id: u64, point: Point) {
        self.editor.move_to(id, point).unwrap();
        self.sites.insert(id, point);
        self.follow();
    }

    /// Inserts with this chance, and otherwise mostly removes.
    fn edit(&mut self, random: &mut Random, growth: f64, point: Point) {
        match self.sites.keys().copied().choose(random).filter(|_| !random.random_bool(growth)) {
            None => self.insert(point),
            Some(id) if random.random_bool(0.25) => self.move_to(id, point),
            Some(id) => self.remove(id),
        }
    }

    fn follow(&mut self) {
        let changes = self.editor.changes();
        assert!(changes.added.is_sorted() && changes.removed.is_sorted());
        assert!(changes.added.iter().all(|edge| self.edges.insert(*edge)));
        assert!(changes.removed.iter().all(|edge| self.edges.remove(edge)));
    }

    #[track_caller]
    fn check(&self, query: Point) {
        let Self { editor, sites, edges } = self;
        let ids = Vec::from_iter(sites.keys().copied());
        let fresh = Diagram::new(Vec::from_iter(sites.values().copied())).unwrap();
        let id = |row: u32| ids[row as usize];
        let truth = Vec::from_iter(fresh.delaunay_edges().iter().map(|edge| edge.map(id)));
        assert_eq!(editor.edges(), truth, "{sites:?}");
        assert!(edges.iter().eq(&truth), "{sites:?}");
        assert_eq!((editor.ids(), editor.len()), (ids.clone(), ids.len()));
        assert_same(&editor.diagram(), &fresh);
        for row in 0..ids.len() as u32 {
            assert_eq!(editor.representative(id(row)), Ok(id(fresh.representative(row))));
            assert_eq!(
                editor.neighbors(id(row)),
                Ok(fresh.cell(row).neighbors().map(id).collect())
            );
        }
        let nearest = fresh.nearest(query, 1).unwrap().pop().map(|found| id(found.site));
        assert_eq!(editor.nearest(query).unwrap().map(|found| found.0), nearest, "{query:?}");
    }
}

fn empty() -> Watched {
    Watched::new(&Diagram::new([]).unwrap())
}

/// Grows and shrinks in waves, which go down to no site.
fn ride_waves(random: &mut Random, steps: usize, mut draw: impl FnMut(&mut Random) -> Point) {
    let start = Vec::from_iter((0..random.random_range(0..12)).map(|_| draw(random)));
    let builder = Builder::new().engine(*ENGINES.choose(random).unwrap());
    let mut watched = Watched::new(&builder.build(start).unwrap());
    for step in 0..steps {
        let point = draw(random);
        watched.edit(random, if (step * 5 / steps).is_multiple_of(2) { 0.7 } else { 0.1 }, point);
        watched.check(draw(random));
    }
}

#[test]
fn edits_among_ties() {
    for mut random in seeds(25) {
        let [radii, angles] = tied_values(&mut random);
        ride_waves(&mut random, 120, |random| drawn(random, 1, radii, angles)[0]);
    }
}

#[test]
fn edits_on_lines_rings_and_grids() {
    let steps = |step: f64| Vec::from_iter((0..12).map(|k| f64::from(k) * step));
    let axis = [0.0, 0.0, 0.0, -0.0, 0.0, 0.0, 1.0];
    let shapes: [[&[f64]; 2]; 6] = [
        [&steps(1.0), &[0.0]],
        [&steps(0.25), &axis],
        [&steps(5.0), &[1.0]],
        [&[0.0, 3.0, 3.0, 3.0], &steps(0.5)],
        [&steps(0.25)[..5], &steps(0.5)],
        [&[1e-300, 350.0, 700.0], &[-1e-304, 0.0, 1.0]],
    ];
    for (mut random, [radii, angles]) in seeds(12).zip(shapes.iter().cycle()) {
        ride_waves(&mut random, 150, |random| drawn(random, 1, radii, angles)[0]);
    }
}

#[test]
fn edits_in_random_disks() {
    for (mut random, radius) in seeds(5).zip([1e-9, 1.0, 6.0, 26.0, 55.0].into_iter().cycle()) {
        let mut sites = RandomDisk::new(radius, 0.6).unwrap().sites(random.random());
        ride_waves(&mut random, 300, |_| sites.next().unwrap());
    }
}

/// Enough sites for the search tree to split, lean, be built again and wither.
#[test]
fn long_runs_in_hostile_orders() {
    const COUNT: usize = 3000;
    let disk = |radius| Vec::from_iter(RandomDisk::new(radius, 0.6).unwrap().sites(1).take(COUNT));
    let each =
        |site: fn(f64) -> (f64, f64)| points(&Vec::from_iter((0..COUNT).map(|k| site(k as f64))));
    let sorted = |mut sites: Vec<Point>, key: fn(&Point) -> f64| {
        sites.sort_by(|a, b| key(a).total_cmp(&key(b)));
        sites
    };
    let orders = [
        sorted(disk(20.0), |site| site.r),
        sorted(disk(1.0), |site| site.theta),
        each(|k| (k / 60.0, 1.0)),
        each(|k| (k / 60.0, 0.0)),
        each(|k| (if k == 1500.0 { 0.0 } else { 9.0 }, k * TAU / COUNT as f64)),
        each(|k| (1.0 + (k / 50.0).floor() / 8.0, k % 50.0 / 8.0)),
    ];
    for (mut random, sites) in seeds(6).zip(orders) {
        let mut watched = empty();
        sites.iter().for_each(|&site| watched.insert(site));
        watched.check(Point::new(0.0, 1.0));
        let mut ids = watched.editor.ids();
        ids.shuffle(&mut random);
        for ids in ids.chunks(COUNT / 3) {
            ids.iter().for_each(|&id| watched.remove(id));
            ids.iter().step_by(5).for_each(|&id| watched.insert(sites[id as usize]));
            watched
                .check(Point::new(random.random_range(0.0..12.0), random.random_range(0.0..7.0)));
        }
    }
}

#[test]
fn a_hub_comes_and_goes() {
    let rim = |k: u32| (8.0 + f64::from(k % 7) * 1e-9, f64::from(k) * TAU / 2000.0);
    let mut watched =
        Watched::new(&Diagram::new(points(&Vec::from_iter((0..2000).map(rim)))).unwrap());
    watched.insert(Point::default());
    assert_eq!(watched.editor.changes().added.len(), 2000);
    watched.remove(2000);
    watched.check(Point::default());
}

#[test]
fn a_batch_is_one_edit() {
    let sites = Vec::from_iter(RandomDisk::new(4.0, 1.0).unwrap().sites(2).take(60));
    let mut watched = empty();
    assert_eq!(watched.editor.insert_batch(&sites[..40]), Ok(0..40));
    watched.sites.extend((0..40).zip(sites.iter().copied()));
    watched.follow();
    let moves = Vec::from_iter((0..20).map(|k| (k % 15, sites[40 + k as usize])));
    watched.editor.move_batch(&moves).unwrap();
    watched.sites.extend(moves);
    watched.follow();
    watched.editor.remove_batch(&[3, 30, 3]).unwrap();
    watched.sites.retain(|id, _| ![3, 30].contains(id));
    watched.follow();
    watched.check(sites[3]);
    watched.move_to(5, watched.sites[&5]);
    assert!(
        watched.editor.changes().added.is_empty() && watched.editor.changes().removed.is_empty()
    );
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut watched = Watched::new(&Diagram::new(points(&[(1.0, 0.0), (1.0, 2.0)])).unwrap());
    watched.insert(Point::new(2.0, 4.0));
    let (good, bad) = (Point::new(1.0, 1.0), Point::new(701.0, 0.0));
    let (far, missing) =
        (EditError::InvalidPoint(OutOfRange::Radius(701.0)), EditError::NoSuchSite(3));
    let editor = &mut watched.editor;
    assert_eq!(editor.insert_batch(&[good, bad]), Err(far));
    assert_eq!(editor.remove_batch(&[0, 3]), Err(missing));
    assert_eq!(editor.move_batch(&[(0, good), (1, bad)]), Err(far));
    assert_eq!(editor.move_to(3, good), Err(missing));
    assert_eq!((editor.nearest(bad), editor.neighbors(3)), (Err(far), Err(missing)));
    assert_eq!((editor.next_id(), editor.changes().added), (3, &[[0, 2], [1, 2]][..]));
    watched.check(good);
}

#[test]
fn an_editor_is_restored_from_its_diagram_and_ids() {
    let diagram = Diagram::new(points(&[(1.0, 0.0), (2.0, 0.0), (1.0, 0.0)])).unwrap();
    let mut editor = Editor::restore(&diagram, &[4, 1 << 40, 1 << 41], 1 << 42).unwrap();
    editor.remove(4).unwrap();
    assert_eq!(editor.edges(), [[1 << 40, 1 << 41]]);
    assert_eq!(editor.insert(Point::default()), Ok(1 << 42));
    for (ids, next, fault) in
        [([0, 2, 2], 3, 2), ([0, 1, 5], 5, 5), ([0, 1, 2], u64::MAX, u64::MAX)]
    {
        assert_eq!(Editor::restore(&diagram, &ids, next).err(), Some(EditError::InvalidId(fault)));
    }
}
