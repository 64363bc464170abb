//! `hypervoronoi`

use std::cmp::Ordering;

use hypervoronoi::sweep::{self, CircleEvent, ExactKernel, Kernel, Trace};
use hypervoronoi::*;

use super::*;

#[expect(dead_code, reason = "it only has to compile")]
fn signatures() {
    implements!(CircleEvent: Send, Unpin, UnwindSafe, Debug);

    implements!(ExactKernel: Send, Unpin, UnwindSafe, Debug, Kernel);
    let _: fn(Vec<Point>) -> ExactKernel = ExactKernel::new;
    let _: fn(&ExactKernel) -> f64 = ExactKernel::share_decided_by_doubles;

    implements!(Trace<u8>: Plain, Clone, Debug);
    fields!(Trace<u8> { edges: Vec<[u32; 2]>, triangles: Vec<[u32; 3]>, kernel: u8 });

    implements!(Builder: Send, Sync, Unpin, Clone, Default, Debug);
    let _: fn() -> Builder = Builder::new;
    let _: fn(Builder, Engine) -> Builder = Builder::engine;
    let _: fn(Builder, usize) -> Builder = Builder::threads;

    implements!(Engine: Plain, Copy, Debug, Default, Eq, Hash);
    cases!(Engine: Sweep {}, Divide {}, ..);

    implements!(Segment: Plain, Copy, Debug, PartialEq);
    fields!(Segment { offset: f64, angle: f64, ends: [f64; 2], middle: f64 });

    implements!(Cell<'static>: Plain, Copy, Debug);
    let _: fn(Cell<'static>) -> u32 = Cell::site;
    let _: fn(Cell<'static>) -> bool = Cell::is_bounded;
    let _: fn(Cell<'static>, Option<f64>) -> Result<CellSize, QueryError> = Cell::size;
    let _: fn(Cell<'static>, f64) -> Result<Vec<Side>, QueryError> = Cell::outline;

    implements!(Diagram: Plain, Clone, Debug);
    let _: fn(&Diagram) -> Result<(), Violation> = Diagram::validate;
    let _: fn(&'static Diagram, Option<u32>) -> Viewpoint<'static> = Diagram::seen_from;
    let _: usize = Diagram::MAX_SITES;
    let _: fn(&Diagram) -> &[Point] = Diagram::sites;
    let _: fn(&Diagram, u32) -> u32 = Diagram::representative;
    let _: fn(&Diagram) -> usize = Diagram::duplicate_count;
    let _: fn(&Diagram) -> &[[u32; 2]] = Diagram::delaunay_edges;
    let _: fn(&Diagram, u32) -> &[u32] = Diagram::face;
    let _: fn(&Diagram) -> &[Point] = Diagram::vertices;
    let _: fn(&'static Diagram, u32) -> Edge<'static> = Diagram::edge;
    let _: fn(&'static Diagram, u32) -> Cell<'static> = Diagram::cell;
    let _: fn(&Diagram, Option<f64>) -> Result<Vec<CellSize>, QueryError> = Diagram::cell_sizes;
    let _: fn(&Diagram, Point) -> Result<Option<u32>, QueryError> = Diagram::locate;
    let _: fn(&Diagram, Point, usize) -> Result<Vec<Neighbor>, QueryError> = Diagram::nearest;
    let _: fn(&Diagram, &[Point], usize) -> Result<Nearest, QueryError> = Diagram::nearest_batch;
    let _: fn(&Diagram, Point, f64) -> Result<Vec<Neighbor>, QueryError> = Diagram::within;
    let _: fn(&Diagram, u32, u32) -> Result<Route, QueryError> = Diagram::route;
    let _: fn(&Diagram) -> SpanningTree = Diagram::spanning_tree;

    implements!(Edge<'static>: Plain, Copy, Debug);
    let _: fn(Edge<'static>) -> [u32; 2] = Edge::sites;
    let _: fn(Edge<'static>) -> [End; 2] = Edge::ends;

    implements!(End: Plain, Copy, Debug, PartialEq);
    cases!(End: Vertex { 0: u32 }, Ideal { 0: f64 });

    implements!(Viewpoint<'static>: Plain, Copy, Debug);
    let _: fn(Viewpoint<'static>, u32) -> Point = Viewpoint::site;
    let _: fn(Viewpoint<'static>, [u32; 2]) -> Segment = Viewpoint::segment;
    let _: fn(Viewpoint<'static>, u32) -> Segment = Viewpoint::edge;

    implements!(Violation: Plain, Copy, Eq, StdError);
    cases!(
        Violation: Representative { 0: u32 }, Edge { 0: [u32; 2] }, Face { 0: u32 },
        CircleNotEmpty { 0: [u32; 2] }, Cell { 0: u32 }, Disconnected { 0: u32 }, ..
    );

    implements!(Error: Plain, Copy, PartialEq, StdError);
    cases!(
        Error: InvalidSite { index: usize, cause: OutOfRange }, TooManySites { count: usize },
        ..
    );

    implements!(Curvature: Plain, Copy, Debug, PartialEq, Default);
    let _: Curvature = Curvature::STANDARD;
    let _: fn(f64) -> Result<Curvature, ModelError> = Curvature::new;
    let _: fn(Curvature) -> f64 = Curvature::value;
    let _: fn(Curvature, f64, f64) -> Point = Curvature::polar;
    let _: fn(Curvature, f64, f64) -> Result<Point, ModelError> = Curvature::poincare;
    let _: fn(Curvature, f64, f64) -> Result<Point, ModelError> = Curvature::poincare_polar;
    let _: fn(Curvature, f64, f64) -> Result<Point, ModelError> = Curvature::klein;
    let _: fn(Curvature, f64, f64, f64) -> Result<Point, ModelError> = Curvature::hyperboloid;

    implements!(ModelError: Plain, Copy, PartialEq, StdError);
    cases!(
        ModelError: NotFinite {}, OutsideDisk { norm: f64, radius: f64 },
        BelowHalfPlane { 0: f64 }, OffHyperboloid { time: f64, expected: f64 },
        Curvature { 0: f64 }, ..
    );

    implements!(OutOfRange: Plain, Copy, PartialEq, StdError);
    cases!(OutOfRange: Radius { 0: f64 }, Angle { 0: f64 }, ..);

    implements!(Point: Plain, Copy, Debug, Default, PartialEq);
    fields!(Point { r: f64, theta: f64 });
    let _: fn(f64, f64) -> Point = Point::from_degrees;
    let _: fn(f64, f64) -> Result<Point, ModelError> = Point::from_poincare;
    let _: fn(f64, f64) -> Result<Point, ModelError> = Point::from_klein;
    let _: fn(f64, f64) -> Result<Point, ModelError> = Point::from_half_plane;
    let _: fn(f64, f64, f64) -> Result<Point, ModelError> = Point::from_hyperboloid;
    let _: fn(Point) -> [f64; 2] = Point::to_poincare;
    let _: fn(Point) -> [f64; 2] = Point::to_klein;
    let _: fn(Point) -> [f64; 2] = Point::to_half_plane;
    let _: fn(Point) -> [f64; 3] = Point::to_hyperboloid;
    let _: f64 = Point::MAX_RADIUS;
    let _: f64 = Point::MAX_ANGLE;
    let _: fn(f64, f64) -> Point = Point::new;
    let _: fn(Point) -> Result<(), OutOfRange> = Point::check;
    let _: fn(Point, Point) -> f64 = Point::distance;

    implements!(CellSize: Plain, Copy, Debug, PartialEq);
    fields!(CellSize { area: f64, perimeter: f64 });

    implements!(Nearest: Plain, Clone, Debug, PartialEq);
    fields!(Nearest { k: usize, sites: Vec<u32>, distances: Vec<f64> });

    implements!(Neighbor: Plain, Copy, Debug, PartialEq);
    fields!(Neighbor { site: u32, distance: f64 });

    implements!(Network: Plain, Clone, Debug);
    let _: fn(&Diagram, &[[u32; 2]]) -> Result<Network, QueryError> = Network::new;
    let _: fn(&Diagram, &[[u32; 2]]) -> Result<Network, QueryError> = Network::with_delaunay_edges;
    let _: fn(&Network) -> usize = Network::link_count;
    let _: fn(&Network, u32, u32) -> Result<Route, QueryError> = Network::route;
    let _: fn(&Network, u64, u64) -> Result<RoutingStats, QueryError> = Network::survey;

    implements!(QueryError: Plain, Copy, PartialEq, StdError);
    cases!(
        QueryError: InvalidPoint { index: usize, cause: OutOfRange }, InvalidDistance { 0: f64 },
        InvalidClip { 0: f64 }, NoSuchSite { site: u32, count: usize },
        InvalidLink { index: usize, site: u32, count: usize }, NoPairs {},
        TooLarge { queries: usize, k: usize }, ..
    );

    implements!(Route: Plain, Clone, Debug, PartialEq);
    fields!(Route { sites: Vec<u32>, arrived: bool, length: f64 });

    implements!(RoutingStats: Plain, Copy, Debug, PartialEq);
    fields!(RoutingStats {
        pairs: u64,
        connected: u64,
        arrived: u64,
        mean_hops: f64,
        mean_stretch: f64,
        max_stretch: f64,
        mean_length_stretch: f64
    });
    let _: fn(&RoutingStats) -> f64 = RoutingStats::success_rate;

    implements!(Side: Plain, Copy, Debug, PartialEq);
    cases!(Side: Edge { start: Point, neighbor: u32 }, Arc { start: Point, sweep: f64 });
    let _: fn(Side) -> Point = Side::start;

    implements!(SpanningTree: Plain, Clone, Debug, PartialEq);
    let _: fn(&SpanningTree) -> &[[u32; 2]] = SpanningTree::edges;
    let _: fn(&SpanningTree) -> &[f64] = SpanningTree::lengths;
    let _: fn(&SpanningTree) -> f64 = SpanningTree::total_length;
    let _: fn(&SpanningTree) -> Vec<usize> = SpanningTree::degree_counts;
    let _: fn(&SpanningTree) -> f64 = SpanningTree::diameter;
    let _: fn(&SpanningTree) -> usize = SpanningTree::hop_diameter;

    implements!(RandomDisk: Plain, Copy, Debug, PartialEq);
    let _: fn(f64, f64) -> Result<RandomDisk, SampleError> = RandomDisk::new;
    let _: fn(usize, f64, f64) -> Result<RandomDisk, SampleError> = RandomDisk::with_degree;
    let _: fn(RandomDisk) -> f64 = RandomDisk::radius;

    implements!(SampleError: Plain, Copy, PartialEq, StdError);
    cases!(
        SampleError: Radius { 0: f64 }, Alpha { 0: f64 }, Degree { 0: f64 },
        AlphaForDegree { 0: f64 }, RadiusForDegree { 0: f64 }, ..
    );
}

/// A kernel of a user's own, which has only the required methods.
struct Borrowed(ExactKernel);

impl Kernel for Borrowed {
    type Event = CircleEvent;

    fn compare_radii(&self, a: u32, b: u32) -> Ordering {
        self.0.compare_radii(a, b)
    }

    fn bearing(&self, from: u32, to: u32) -> Ordering {
        self.0.bearing(from, to)
    }

    fn compare_ellipses(&self, site: u32, a: u32, b: u32) -> Ordering {
        self.0.expect(site);
        self.0.compare_ellipses(site, a, b)
    }

    fn circle_event(&self, sites: [u32; 3]) -> Option<CircleEvent> {
        self.0.circle_event(sites)
    }

    fn compare_events(&self, a: &CircleEvent, b: &CircleEvent) -> Ordering {
        self.0.compare_events(a, b)
    }

    fn compare_event_to_site(&self, event: &CircleEvent, site: u32) -> Ordering {
        self.0.compare_event_to_site(event, site)
    }

    fn are_cocircular(&self, sites: [u32; 4]) -> bool {
        self.0.are_cocircular(sites)
    }
}

#[test]
fn generic_functions_take_what_they_took() -> Result<(), Box<dyn StdError>> {
    fn sized<T>(items: impl ExactSizeIterator<Item = T> + Clone) -> usize {
        items.len()
    }
    fn listed<T>(items: impl Iterator<Item = T> + Clone + Send) -> usize {
        items.take(9).count()
    }
    const SITES: [Point; 3] =
        [Point::new(1.0, 0.0), Point { r: 1.0, theta: 2.0 }, Point::new(1.0, 4.0)];
    let diagram = Builder::new().progress(|_: f64| ()).build(&SITES[..])?;
    assert_eq!(Diagram::new(SITES)?.sites(), Diagram::new(SITES.to_vec())?.sites());
    assert_eq!([sized::<&[u32]>(diagram.faces()), sized::<Edge>(diagram.edges())], [1, 3]);
    let cell = diagram.cell(0);
    assert_eq!([listed::<u32>(cell.edges()), listed::<u32>(cell.neighbors())], [2, 2]);
    assert_eq!(listed::<Cell>(diagram.cells()), 3);
    assert_eq!(listed::<Point>(RandomDisk::new(1.0, 1.0)?.sites(0)), 9);
    let trace: Trace<Borrowed> = sweep::trace(&SITES, |sites| Borrowed(ExactKernel::new(sites)))?;
    assert_eq!(trace.edges, diagram.delaunay_edges());
    Ok(())
}
