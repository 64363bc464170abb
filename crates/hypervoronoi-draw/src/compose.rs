//! From a diagram to its picture, layer by layer.

use hypervoronoi::{Diagram, End, Point, Segment, Viewpoint};
use rayon::prelude::*;

use crate::canvas::Canvas;
use crate::style::{self, Pen, Sizes};
use crate::sweep::Sweep;
use crate::{
    Color, Dot, Layer, Line, Options, Picture, PictureError, Polygon, Shapes, View, Xy, cells,
    colors, labels, legend, line,
};

impl Picture {
    /// Draws a diagram, on the current rayon thread pool.
    ///
    /// # Errors
    /// If an option is out of range or does not fit the diagram.
    pub fn new(diagram: &Diagram, options: &Options) -> Result<Self, PictureError> {
        options.check_with(diagram)?;
        let colored = options.coloring.as_ref().map(colors::by_value).transpose()?;
        let (values, key) = colored.unzip();
        let painter = Painter::new(diagram, options);
        let Canvas { middle, frame, radius, .. } = painter.canvas;
        let (width, height) = (options.size, options.size);
        let mut picture =
            Self { width, height, middle, frame, radius, groups: Vec::new(), omitted_labels: 0 };

        let has_cells = painter.has(Layer::Cells);
        let sweep = options
            .sweep_radius
            .map(|rho| Sweep::new(diagram, &painter.sites, &painter.edges, rho));
        painter.add_areas(&mut picture, values.as_deref(), sweep.as_ref());
        painter.add_lines(&mut picture, sweep.as_ref());
        painter.add_dots(&mut picture, values.as_deref().filter(|_| !has_cells), sweep.as_ref());
        if let Some((coloring, key)) = options.coloring.zip(key) {
            let pallor = if has_cells { style::CELL_PALLOR } else { 0.0 };
            legend::add(&mut picture, coloring.title, &key, pallor);
        }
        Ok(picture)
    }
}

/// A diagram as seen from the middle of its picture.
struct Painter<'a> {
    diagram: &'a Diagram,
    options: &'a Options<'a>,
    viewpoint: Viewpoint<'a>,
    sites: Vec<Point>,
    /// The distinct sites, from the middle outwards.
    order: Vec<u32>,
    /// The Voronoi edges, if any layer needs them.
    edges: Vec<Segment>,
    layers: Vec<Layer>,
    canvas: Canvas,
    sizes: Sizes,
}

impl<'a> Painter<'a> {
    fn new(diagram: &'a Diagram, options: &'a Options<'a>) -> Self {
        let viewpoint = diagram.seen_from(options.center);
        let rows = (0..diagram.sites().len() as u32).into_par_iter();
        let sites: Vec<_> = rows.map(|site| viewpoint.site(site)).collect();
        let mut order: Vec<_> = diagram.cells().map(|cell| cell.site()).collect();
        order.par_sort_by(|&a, &b| sites[a as usize].r.total_cmp(&sites[b as usize].r));

        let radius = style::frame_radius(options, &sites, &order);
        let count = order.partition_point(|&site| sites[site as usize].r <= radius);
        let layers = style::layers(options, count);
        let half = 0.5 * f64::from(options.size);
        let frame = half * if layers.contains(&Layer::Labels) { 0.92 } else { 0.97 };
        let canvas = Canvas { view: options.view, radius, middle: [half; 2], frame };

        let of_edges = [Layer::Cells, Layer::Voronoi, Layer::Vertices];
        let needs_edges =
            options.sweep_radius.is_some() || of_edges.iter().any(|l| layers.contains(l));
        let edges = 0..if needs_edges { diagram.delaunay_edges().len() as u32 } else { 0 };
        let edges = edges.into_par_iter().map(|edge| viewpoint.edge(edge)).collect();
        let inner = order[..count].partition_point(|&site| sites[site as usize].r <= style::INNER);
        let sizes = Sizes::new(options.size, count, inner);
        Self { diagram, options, viewpoint, sites, order, edges, layers, canvas, sizes }
    }

    fn has(&self, layer: Layer) -> bool {
        self.layers.contains(&layer)
    }

    /// The cells, and over them the regions that the sweep has not finished.
    fn add_areas(&self, picture: &mut Picture, values: Option<&[Color]>, sweep: Option<&Sweep>) {
        let canvas = &self.canvas;
        if self.has(Layer::Cells) {
            picture.add("cells", Shapes::Polygons(self.cells(values)));
        }
        let Some(sweep) = sweep else { return };
        let area = |points, color| Shapes::Polygons(vec![Polygon { points, color }]);
        let (beach, circle) = (sweep.beach(canvas).concat(), canvas.circle(sweep.rho));
        if !self.has(Layer::Cells) && !beach.is_empty() {
            picture.add("finished", area(beach.clone(), style::FINISHED));
        }
        picture.add("pending", area(ring(&circle, &beach), style::PENDING));
        if sweep.rho < canvas.radius {
            picture
                .add("unseen", area(ring(&canvas.circle(canvas.radius), &circle), style::UNSEEN));
        }
    }

    fn cells(&self, values: Option<&[Color]>) -> Vec<Polygon> {
        let Self { diagram, canvas, .. } = self;
        let colors = match values {
            Some(values) => values.iter().map(|color| color.paler(style::CELL_PALLOR)).collect(),
            None => colors::tints(diagram, &self.order),
        };
        let parts: Vec<_> = self.edges.par_iter().map(|&edge| canvas.clip(edge)).collect();
        let trace = |part: &Option<Segment>| part.map_or(Vec::new(), |part| canvas.segment(&part));
        let traces: Vec<_> = parts.par_iter().map(trace).collect();
        let polygon = |&site: &u32| {
            let sides = cells::sides(diagram, diagram.cell(site), &parts);
            let is_in_frame = !sides.is_empty() || site == self.order[0];
            let points = is_in_frame.then(|| cells::outline(canvas, &sides, &traces))?;
            (points.len() > 2).then(|| Polygon { points, color: colors[site as usize] })
        };
        self.order.par_iter().filter_map(polygon).collect()
    }

    fn add_lines(&self, picture: &mut Picture, sweep: Option<&Sweep>) {
        let Self { diagram, canvas, sizes, .. } = self;
        // Pairs of sites whose Voronoi edge the sweep has begun, and never a duplicate.
        let found = |pairs: &[[u32; 2]], pen| {
            let is_found = |pair: &&[u32; 2]| {
                let edge = diagram.delaunay_edges().binary_search(pair);
                edge.is_ok_and(|edge| sweep.is_none_or(|sweep| sweep.finished[edge].is_some()))
            };
            let pairs = pairs.par_iter().filter(is_found);
            self.lines(pairs.map(|&pair| self.viewpoint.segment(pair)), pen)
        };
        if let Some(sweep) = sweep {
            let ellipses = self.off_frame(sweep.ellipses(canvas, style::MAX_ELLIPSES));
            picture.add("ellipses", plain(ellipses, style::ELLIPSE, 0.55 * sizes.line));
        }
        if self.has(Layer::Delaunay) {
            picture.add("delaunay", found(diagram.delaunay_edges(), style::DELAUNAY));
        }
        if self.has(Layer::Voronoi) {
            let part =
                |(index, &whole): (usize, _)| sweep.map_or(Some(whole), |s| s.finished[index]);
            let parts = self.edges.par_iter().enumerate().filter_map(part);
            picture.add("voronoi", self.lines(parts, style::VORONOI));
        }
        if self.has(Layer::Mst) {
            picture.add("mst", found(diagram.spanning_tree().edges(), style::TREE));
        }
        let frame = vec![canvas.circle(canvas.radius)];
        picture.add("frame", plain(frame, style::FRAME, 1.2 * sizes.unit));
        if let Some(sweep) = sweep {
            let beach = self.off_frame(sweep.beach(canvas));
            picture.add("beach", plain(beach, style::BEACH, 0.5 * sizes.dot));
            let circle =
                Vec::from_iter((sweep.rho <= canvas.radius).then(|| canvas.circle(sweep.rho)));
            picture.add("sweep-circle", plain(circle, style::SWEEP_CIRCLE, 2.5 * sizes.unit));
        }
    }

    fn lines(&self, segments: impl ParallelIterator<Item = Segment>, pen: Pen) -> Shapes {
        let parts = segments.filter_map(|segment| self.canvas.clip(segment));
        let curves = parts.map(|part| (line::approach(&part), self.canvas.segment(&part)));
        Shapes::Lines(self.sizes.lines(curves.collect(), pen, !self.has(Layer::Cells)))
    }

    /// Cuts out what runs along the frame in place of lying beyond it.
    fn off_frame(&self, lines: Vec<Vec<Xy>>) -> Vec<Vec<Xy>> {
        let Canvas { middle: [x, y], frame, .. } = self.canvas;
        let is_inside = |at: &Xy| (at[0] - x).hypot(at[1] - y) < frame * (1.0 - 1e-9);
        let runs = lines.iter().flat_map(|line| line.chunk_by(|a, b| is_inside(a) || is_inside(b)));
        runs.filter(|run| run.len() > 1).map(<[Xy]>::to_vec).collect()
    }

    fn add_dots(&self, picture: &mut Picture, values: Option<&[Color]>, sweep: Option<&Sweep>) {
        if self.has(Layer::Vertices) {
            let dots = self.vertices(sweep).filter_map(|at| self.dot(at, 0.65, style::VERTEX));
            picture.add("vertices", Shapes::Dots(dots.collect()));
        }
        let dot = |site: u32| match values {
            Some(values) => self.dot(self.sites[site as usize], 1.5, values[site as usize]),
            None => self.dot(self.sites[site as usize], 1.0, style::INK),
        };
        if self.has(Layer::Sites) {
            let dots = self.diagram.cells().filter_map(|cell| dot(cell.site()));
            picture.add("sites", Shapes::Dots(dots.collect()));
        }
        if self.has(Layer::Labels) {
            // Duplicates have labels of their own.
            let mut rows: Vec<_> = (0..self.sites.len()).collect();
            rows.sort_by(|&a, &b| self.sites[a].r.total_cmp(&self.sites[b].r));
            let dots: Vec<_> = rows.iter().map_while(|&row| dot(row as u32)).collect();
            let label = |k: usize| match self.options.labels {
                Some(labels) => labels[rows[k]].to_owned(),
                None => rows[k].to_string(),
            };
            let labels::Labels { texts, leaders } =
                labels::place(&dots, label, self.sizes.font, picture.height.into());
            picture.omitted_labels = dots.len() - texts.len();
            picture.add("leaders", plain(leaders, style::INK, 0.7 * self.sizes.unit));
            picture.add("labels", Shapes::Texts(texts));
        }
    }

    /// The Voronoi vertices that the sweep has found, or all.
    fn vertices(&self, sweep: Option<&Sweep>) -> impl Iterator<Item = Point> {
        let mut vertices = vec![None; self.diagram.faces().len()];
        for (index, (edge, whole)) in self.diagram.edges().zip(&self.edges).enumerate() {
            let Some(part) = sweep.map_or(Some(*whole), |sweep| sweep.finished[index]) else {
                continue;
            };
            for (k, end) in edge.ends().into_iter().enumerate() {
                if let End::Vertex(vertex) = end
                    && part.ends[k] == whole.ends[k]
                {
                    vertices[vertex as usize] = Some(line::point(whole, whole.ends[k]));
                }
            }
        }
        vertices.into_iter().flatten()
    }

    /// A dot of a relative size, if it is in the frame. In the disks, dots shrink towards the rim.
    fn dot(&self, point: Point, size: f64, color: Color) -> Option<Dot> {
        let Sizes { dot, inner_dot, .. } = self.sizes;
        let usual = match self.canvas.view {
            View::Native => dot,
            View::Poincare | View::Klein => 0.5 * dot + inner_dot / (0.5 * point.r).cosh(),
        };
        let radius = size * usual;
        (point.r <= self.canvas.radius).then(|| Dot { at: self.canvas.place(point), radius, color })
    }
}

/// Lines that all look alike.
fn plain(curves: Vec<Vec<Xy>>, color: Color, width: f64) -> Shapes {
    Shapes::Lines(curves.into_iter().map(|points| Line { points, width, color }).collect())
}

/// The area between two counter-clockwise curves, as one outline with a slit of no width.
fn ring(outer: &[Xy], inner: &[Xy]) -> Vec<Xy> {
    let hole = inner.first().into_iter().chain(inner.iter().rev());
    outer.iter().chain(outer.first()).chain(hole).copied().collect()
}
