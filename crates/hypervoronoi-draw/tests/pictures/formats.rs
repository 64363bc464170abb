//! Texts, legends, and what SVG and PNG make of a picture.

use std::collections::HashSet;
use std::io::Cursor;

use hypervoronoi_io::Texts;
use hypervoronoi_io::picture::{
    ColorScale, Coloring, Layer, Measure, Options, Picture, Shapes, View,
};

use crate::{diagram, options, outlines, random};

/// The texts of a group, as an XML parser reads them.
fn texts(picture: &Picture, group: &str) -> Vec<String> {
    let svg = picture.to_svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let plain = ["svg", "rect", "g", "polygon", "polyline", "circle", "text"];
    let mut elements = document.descendants().filter(|node| node.is_element());
    assert!(elements.clone().all(|node| plain.contains(&node.tag_name().name())));
    let group = elements.find(|node| node.attribute("id") == Some(group)).unwrap();
    let texts = group.children().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

fn pixels(picture: &Picture) -> Vec<[u8; 3]> {
    let mut file = Vec::new();
    picture.write_png(&mut file).unwrap();
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    assert_eq!(reader.info().size(), (picture.width, picture.height));
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut bytes).unwrap();
    bytes.as_chunks().0.to_vec()
}

fn legend(values: &str, scale: ColorScale) -> Vec<String> {
    let values: Texts = values.split('|').collect();
    let mut options = Options::default();
    options.coloring = Some(Coloring::new("title", &values, scale));
    texts(&Picture::new(&random(values.len(), 2.0, 0), &options).unwrap(), "legend").split_off(1)
}

#[test]
fn labels_stay_text() {
    let names = ["</text><script>x()</script>", "AT&T \"é\" ]]>", "東京 Москва", "a\0b\nc"];
    let labels: Texts = names.into_iter().collect();
    let mut options = Options::default();
    options.labels = Some(&labels);
    options.coloring = Some(Coloring::new("<b>", &labels, ColorScale::Auto));
    let sites = diagram(&[(0.0, 0.0), (1.0, 1.0), (2.0, 2.0), (3.0, 4.0)]);
    let picture = Picture::new(&sites, &options).unwrap();
    assert_eq!(texts(&picture, "labels"), [names[0], names[1], names[2], "a b c"]);
    assert_eq!(texts(&picture, "legend"), ["<b>", names[0], names[1], "a b c", names[2]]);
}

#[test]
fn labels_without_room_are_counted() {
    let picture =
        Picture::new(&diagram(&[(1.0, 1.0); 100]), &options(View::Native, &[Layer::Labels]));
    let picture = picture.unwrap();
    let mut places = outlines(&picture, "labels");
    places.sort_by(|a, b| a.partial_cmp(b).unwrap());
    places.dedup();
    assert!(places.len() > 8 && picture.omitted_labels > 0);
    assert_eq!(places.len() + picture.omitted_labels, 100);
}

#[test]
fn legends_suit_the_values() {
    assert_eq!(legend("10|2|2|NA", ColorScale::Auto), ["2", "10", "missing"]);
    assert_eq!(legend("0,1|0.32|inf", ColorScale::Auto), ["0.1", "0.15", "0.2", "0.25", "0.3"]);
    assert_eq!(legend("1|3000|7", ColorScale::Log), ["1", "10", "100", "1000"]);
    assert_eq!(legend("2.5|2.5", ColorScale::Linear), ["2.5"]);
    assert_eq!(legend("-1e308|1e308", ColorScale::Linear).len(), 5);
    let names = Vec::from_iter((10..72).map(|number| format!("c{number}")));
    let many = legend(&(names.join("|") + "|c71"), ColorScale::Auto);
    assert_eq!(many, [&names[..59], &["c71".into(), "2 more".into()]].concat());
}

#[test]
fn sixty_categories_have_a_colour_each_and_a_legend_that_fits() {
    let values: Texts = (0..60).map(|number| format!("category {number}")).collect();
    let mut options = options(View::Native, &[Layer::Sites]);
    options.coloring = Some(Coloring::new("kind", &values, ColorScale::Auto));
    let picture = Picture::new(&random(60, 2.0, 0), &options).unwrap();
    let swatches = crate::areas::polygons(&picture, "legend-colors");
    assert_eq!(HashSet::<_>::from_iter(swatches.iter().map(|swatch| swatch.color.0)).len(), 60);
    let fits =
        |&[x, y]: &[f64; 2]| x < picture.width.into() && 0.0 < y && y < picture.height.into();
    assert!(swatches.iter().flat_map(|swatch| &swatch.points).all(fits));
    assert!(outlines(&picture, "legend").iter().flatten().all(fits));
}

#[test]
fn links_are_drawn_once_each_and_count_for_the_degree() {
    let sites = diagram(&[(1.0, 1.0), (1.0, 2.0), (2.0, 4.0), (3.0, 5.0)]);
    let mut options = options(View::Klein, &[Layer::Sites]);
    options.links = Some(&[[0, 1], [1, 0], [2, 2], [3, 1]]);
    options.coloring = Some(Coloring::by(Measure::Degree, ColorScale::Categorical));
    let picture = Picture::new(&sites, &options).unwrap();
    let (dots, links) = (outlines(&picture, "sites"), outlines(&picture, "links"));
    assert_eq!(links.len(), 2);
    for (link, [a, b]) in links.iter().zip([[0, 1], [1, 3]]) {
        assert!(
            crate::distance(link[0], &dots[a]) + crate::distance(link[link.len() - 1], &dots[b])
                < 1e-6
        );
    }
    assert_eq!(texts(&picture, "legend"), ["degree", "0", "1", "2"]);
}

#[test]
fn the_tree_has_a_line_for_each_distinct_site_but_one() {
    let sites = diagram(&[(0.0, 0.0), (1.0, 0.0), (1.0, 2.0), (1.0, 4.0), (1.0, 2.0)]);
    let picture = Picture::new(&sites, &options(View::Native, &[Layer::Mst])).unwrap();
    assert_eq!(Vec::from_iter(outlines(&picture, "mst").iter().map(|l| l[0])), [picture.middle; 3]);
}

#[test]
fn options_must_fit_the_diagram() {
    let (sites, labels) = (random(3, 1.0, 0), Texts::from_iter(["a"]));
    let mut options = Options::default();
    options.labels = Some(&labels);
    let error = |options: &Options| Picture::new(&sites, options).unwrap_err().to_string();
    assert_eq!(error(&options), "3 sites need as many labels, not 1");
    options.center = Some(3);
    assert_eq!(error(&options), "there is no site 3 among 3 to centre");
    options.focus = Some(4);
    assert_eq!(error(&options), "give a centre or a focus, not both");
    options.center = None;
    assert_eq!(error(&options), "there is no site 4 among 3 to focus");
    (options.focus, options.links) = (None, Some(&[[0, 1], [2, 7]][..]));
    assert_eq!(error(&options), "link 1: there is no site 7 among 3");
}

#[test]
fn no_ground_shines_between_thin_cells() {
    let values = Texts::from_iter(["same"; 500]);
    let mut options = options(View::Native, &[Layer::Cells]);
    (options.size, options.coloring) = (300, Some(Coloring::new("", &values, ColorScale::Auto)));
    let picture = Picture::new(&random(500, 12.0, 0), &options).unwrap();
    let Shapes::Polygons(cells) = &picture.groups[0].shapes else { panic!("cells come first") };
    let pixels = pixels(&picture);
    let square = (50..250).flat_map(|y| (50..250).map(move |x| y * picture.width as usize + x));
    let others = square.filter(|&index| pixels[index] != cells[0].color.0).count();
    assert!(others < 400, "{others} of 40,000 pixels have another colour");
    assert_eq!(pixels[0], [255; 3]);
}

#[test]
fn png_has_lettering() {
    let labels = Texts::from_iter(["Ωmega"]);
    let mut options = options(View::Native, &[Layer::Labels]);
    options.labels = Some(&labels);
    let picture = Picture::new(&diagram(&[(0.0, 0.0)]), &options).unwrap();
    let dark = (0..).zip(pixels(&picture)).filter(|(_, pixel)| pixel[0] < 60);
    let dark: Vec<_> = dark.map(|(index, _)| [index % 1000, index / 1000]).collect();
    assert!(dark.len() > 100);
    assert!(dark.iter().all(|[x, y]| (510..600).contains(x) && (485..515).contains(y)));
}

#[test]
fn a_line_thinner_than_the_grid_leaves_its_ink() {
    let pair = diagram(&[(1.0, 0.0), (1.0, 2.0)]);
    let mut picture = Picture::new(&pair, &options(View::Klein, &[Layer::Voronoi])).unwrap();
    picture.groups.retain(|group| group.name == "voronoi");
    for end in [[500.0, 400.0], [100.0, 600.0], [400.0, 500.0], [600.0, 100.0]] {
        let Shapes::Lines(lines) = &mut picture.groups[0].shapes else { panic!("edges are lines") };
        (lines[0].points, lines[0].width) = (vec![end, [100.0, 100.0]], 0.15);
        lines[0].color.0 = [0; 3];
        let ink: f64 = pixels(&picture).iter().map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum();
        assert!((ink / (0.15 * 500.0) - 1.0).abs() < 0.03, "{ink} on the way from {end:?}");
    }
}

#[test]
fn no_ground_shines_through_the_slivers_of_a_strip() {
    let alike = Texts::from_iter(["same"; 900]);
    let mut options = options(View::Strip, &[Layer::Cells]);
    (options.size, options.coloring) = (200, Some(Coloring::new("", &alike, ColorScale::Auto)));
    let picture = Picture::new(&random(900, 30.0, 1), &options).unwrap();
    let [[left, top], [right, bottom]] =
        picture.window.unwrap().corners.map(|at| at.map(|x| x as usize));
    let pixels = pixels(&picture);
    let rows = pixels.chunks(picture.width as usize).take(bottom - 1).skip(top + 1);
    let reds: Vec<_> = rows.flat_map(|row| &row[left + 1..right - 1]).map(|rgb| rgb[0]).collect();
    // Each outline is simplified by itself, so a sample here and there falls between two.
    let pale = reds.iter().filter(|&&red| red != reds[0]).count();
    assert!(pale < reds.len() / 1000, "{pale} of {}", reds.len());
}
