//! Output keeps its order, keeps text as text, and replaces a file only when it is whole.

use std::{fs, io};

use hypervoronoi_io::write::{self, EdgeList, TableFormat, escape};
use hypervoronoi_io::{SiteFinder, Texts, read_pairs};

use super::*;

fn escaped(escape: fn(&mut String, &str), field: &str) -> String {
    let mut text = String::new();
    escape(&mut text, field);
    text
}

#[test]
fn labels_are_neither_formulas_nor_markup() {
    for formula in ["=1+1", "+A1", "-A1", "@SUM(A1)"] {
        assert_eq!(escaped(escape::csv, formula), format!("'{formula}"));
    }
    assert_eq!(escaped(escape::csv, " =A1,\"x\""), "\"' =A1,\"\"x\"\"\"");
    assert_eq!(escaped(escape::csv, "-1.5"), "-1.5");
    assert_eq!(escaped(escape::xml, "<a b=\"&\">\u{1}"), "&lt;a b=&quot;&amp;&quot;&gt;\u{FFFD}");
    assert_eq!(escaped(escape::json, "</\"\\\n"), r#""\u003c/\"\\\u000a""#);
    assert_eq!(escaped(escape::word, "a\u{1B}[2J\nb"), "\"a [2J b\"");
}

#[test]
fn edge_lists_read_back() {
    let labels = Texts::from_iter(["New York", "a,\"b\"", "=x", "#1", "", "%p"]);
    let (sites, edges) = (sites(), [[0, 1], [2, 3], [3, 4], [5, 0]]);
    for format in [TableFormat::Text, TableFormat::Csv] {
        for names in [Some(&labels), None] {
            let mut out = Vec::new();
            let list = EdgeList::new(&sites, &edges).labels(names, true).lengths(&[0.5; 4]);
            list.write(&mut out, format).unwrap();
            let found = read_pairs(Input::new("edges", &out[..]), &SiteFinder::new(6, names));
            assert_eq!(found.unwrap(), edges);
        }
    }
}

#[test]
fn many_rows_keep_their_order() {
    let edges: Vec<_> =
        (0..200_000u32).map(|row| [row, row.wrapping_mul(row) >> (row % 32)]).collect();
    let mut out = Vec::new();
    EdgeList::new(&[], &edges).write(&mut out, TableFormat::Text).unwrap();
    let expected: String = edges.iter().map(|[i, j]| format!("{i} {j}\n")).collect();
    assert!(out == expected.as_bytes());
}

#[test]
fn a_failed_write_leaves_the_file_untouched() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("edges.txt");
    fs::write(&path, "old").unwrap();
    let fail =
        |out: &mut write::Sink| out.write_all(&[b'x'; 100_000]).and(Err(io::Error::other("full")));
    assert!(write::to_file(&path, fail).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let directory = tempfile::tempdir().unwrap();
    let [path, link] = ["file", "link"].map(|name| directory.path().join(name));
    symlink("file", &link).unwrap();
    write::to_file(&link, |out| out.write_all(b"old")).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    write::to_file(&link, |out| out.write_all(b"new")).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
}
