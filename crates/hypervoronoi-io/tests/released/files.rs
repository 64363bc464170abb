//! `hypervoronoi_io`, apart from its pictures.

use std::path::Path;

use hypervoronoi::{CellSize, Curvature, Diagram, Nearest, Point, RoutingStats, SpanningTree};
use hypervoronoi_io::write::{EdgeList, QueryTable, Sink, TableFormat};
use hypervoronoi_io::*;

use super::*;

#[expect(dead_code, reason = "it only has to compile")]
fn signatures() {
    let _: (usize, u32) = (MAX_LINE_BYTES, write::JSON_VERSION);
    let _: fn(&'static mut (dyn io::Write + Send)) -> &'static mut Sink<'static> = |out| out;
    let _: [OptionError; 3] =
        any::<(<Columns as FromStr>::Err, <Encoding as FromStr>::Err, <Model as FromStr>::Err)>()
            .into();

    let _: fn(&mut String, &str) = write::escape::word;
    let _: fn(&mut String, &str) = write::escape::csv;
    let _: fn(&mut String, &str) = write::escape::xml;
    let _: fn(&mut String, &str) = write::escape::json;

    implements!(EdgeList<'static>: Plain, Copy, Debug);
    let _: fn(&'static [Point], &'static [[u32; 2]]) -> EdgeList<'static> = EdgeList::new;
    let _: fn(EdgeList<'static>, &'static [f64]) -> EdgeList<'static> = EdgeList::lengths;
    let _: fn(EdgeList<'static>, Option<&'static Texts>, bool) -> EdgeList<'static> =
        EdgeList::labels;
    let _: fn(&EdgeList<'static>, &mut Sink, TableFormat) -> io::Result<()> = EdgeList::write;

    implements!(TableFormat: Plain, Copy, Debug, Eq);
    cases!(TableFormat: Text {}, Csv {}, GraphMl {}, ..);
    let _: fn(TableFormat, &mut String, u32, Option<&Texts>) = TableFormat::push_site;

    implements!(QueryTable<'static>: Plain, Copy, Debug);
    let _: fn(Option<&'static Texts>) -> QueryTable<'static> = QueryTable::text;
    let _: fn(Option<&'static Texts>) -> QueryTable<'static> = QueryTable::csv;
    let _: fn(QueryTable<'static>, &mut Sink, usize, bool) -> io::Result<()> =
        QueryTable::nearest_header;
    let _: fn(QueryTable<'static>, &mut Sink, &Nearest, bool) -> io::Result<()> =
        QueryTable::nearest;
    let _: fn(QueryTable<'static>, &mut Sink, &Diagram, &[CellSize]) -> io::Result<()> =
        QueryTable::cells;
    let _: fn(QueryTable<'static>, &mut Sink, &[u32]) -> io::Result<()> = QueryTable::path;
    let _: fn(QueryTable<'static>, &mut Sink, &[(&str, usize, RoutingStats)]) -> io::Result<()> =
        QueryTable::surveys;
    let _: fn(&SpanningTree) -> String = write::tree_summary;
    let _: fn(&mut Sink, &Diagram, Option<&Texts>) -> io::Result<()> = write::voronoi_json;
    let _: fn(&mut Sink, &[Point], char) -> io::Result<()> = write::points;
    let _: fn(&mut String, u32) = write::push_integer;
    let _: fn(&mut String, f64) = write::push_float;

    implements!(OptionError: Plain, Clone, Eq, StdError);

    implements!(ReadError: Plain, From<io::Error>, StdError);
    fields!(
        ReadError { file: String, line: Option<u64>, column: Option<usize>, cause: String,
        io_kind: Option<io::ErrorKind> }
    );

    implements!(LookupError: Plain, Clone, Eq, StdError);
    cases!(
        LookupError: UnknownLabel { 0: String }, SharedLabel { label: String, rows: [u32; 2] },
        UnknownRow { name: String, count: usize }, ..
    );

    implements!(SiteFinder<'static>: Plain, Clone, Debug);
    let _: fn(usize, Option<&'static Texts>) -> SiteFinder<'static> = SiteFinder::new;
    let _: fn(&SiteFinder<'static>, &str) -> Result<u32, LookupError> = SiteFinder::find;
    let _: fn(&SiteFinder<'static>, &str) -> Result<u32, LookupError> =
        SiteFinder::find_label_or_row;

    implements!(Texts: Plain, Clone, Debug, Default, Eq, Index<usize>, FromIterator<String>);
    let _: fn(&Texts) -> usize = Texts::len;
    let _: fn(&Texts) -> bool = Texts::is_empty;
    let _: fn(&Texts) -> Option<&str> = Texts::first_repeat;
    let _: fn(Input<'static>, &SiteFinder<'static>) -> Result<Vec<[u32; 2]>, ReadError> =
        read_pairs;

    implements!(Columns: Plain, Clone, Debug, Eq, Display, FromStr);

    implements!(Model: Plain, Copy, Debug, Eq, Display, FromStr);
    cases!(Model: Polar {}, Poincare {}, Klein {}, HalfPlane {}, Hyperboloid {}, ..);
    let _: &[&str] = Model::NAMES;

    implements!(ReadOptions: Plain, Clone, Debug, PartialEq, Default);
    fields!(
        ReadOptions { columns: Option<Columns>, model: Option<Model>, degrees: bool,
        curvature: Option<Curvature>, labels: bool, extra_columns: Vec<String> }
    );

    implements!(SiteFile: Plain, Clone, Debug, Default, PartialEq);
    fields!(
        SiteFile { sites: Vec<Point>, labels: Option<Texts>, extra_columns: Vec<Texts>,
        description: String, warnings: Vec<String> }
    );
    let _: fn(Input<'static>, &ReadOptions) -> Result<SiteFile, ReadError> = read;

    implements!(Encoding: Plain, Copy, Debug, Eq, FromStr);

    implements!(Input<'static>: Send, Unpin);
    let _: fn(Input<'static>, Option<Encoding>) -> Input<'static> = Input::encoding;
    let _: fn(&'static Input<'static>) -> &'static str = Input::name;
}

#[test]
fn generic_functions_take_what_they_took() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let (path, labels) = (folder.path().join("sites"), Texts::from_iter(["a", "b"]));
    write::to_file(&path, |out| {
        writeln!(out, "name r theta")?;
        write::rows(out, labels.iter().len(), |text, row| text.extend([&labels[row], " 9 1\n"]))
    })?;
    let bytes = std::fs::read(&path)?;
    for input in [Input::file(Path::new(&path)), Input::new(String::from("sites"), &bytes[..])] {
        assert_eq!(read(input, &ReadOptions::default()).unwrap().labels.as_ref(), Some(&labels));
    }
    Ok(())
}
