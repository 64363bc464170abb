//! The explorer's file. `web/tests` drives it in a browser.

use hypervoronoi::{Diagram, Point};
use hypervoronoi_io::Texts;
use hypervoronoi_io::picture::{Explorer, Options};

use crate::areas::samples;
use crate::diagram;

#[test]
fn any_diagram_gives_a_page_that_needs_nothing_else() {
    for diagram in samples().into_iter().chain([diagram(&[])]) {
        let explorer = Explorer::new(&diagram, &Options::default()).unwrap();
        let html = explorer.html();
        assert!(
            html.contains(r#"<div id="data" data-version="1""#) && html.contains("class Caster")
        );
        assert!(!html.contains("://") && !html.contains("\nimport ") && !html.contains("<!--"));
    }
}

#[test]
fn no_text_of_a_user_meets_the_parser() {
    let labels = Texts::from_iter(["</script><marquee>"]);
    let mut options = Options::default();
    (options.labels, options.title) = (Some(&labels), Some(&labels[0]));
    options.columns = vec![(&labels[0], &labels)];
    assert!(!Explorer::new(&diagram(&[(1.0, 1.0)]), &options).unwrap().html().contains("marquee"));
    let error = Explorer::new(&diagram(&[]), &options).unwrap_err().to_string();
    assert_eq!(error, "0 sites need as many labels, not 1");
}

#[test]
fn too_many_sites_are_refused() {
    let diagram = Diagram::new(vec![Point::new(1.0, 1.0); Explorer::MAX_SITES + 1]).unwrap();
    let error = Explorer::new(&diagram, &Options::default()).unwrap_err().to_string();
    assert!(error.starts_with("a page holds at most 1000000 sites, not 1000001"), "{error}");
}
