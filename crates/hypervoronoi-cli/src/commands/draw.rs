//! `hypervoronoi draw`

use anyhow::{Context as _, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use hypervoronoi_draw::{ColorScale, Coloring, Layer, Options, Picture, View};
use hypervoronoi_io::SiteFinder;

use crate::args::{DiagramArgs, Format, Keep, Loaded, OutputArgs};
use crate::context::{Context, counted};

const EXAMPLES: &str = "\
Examples:
  hypervoronoi draw sites.txt -o diagram.svg
  hypervoronoi draw map.csv --view poincare --center Paris --color country -o paris.png
  hypervoronoi draw sites.txt --layers cells,delaunay,sites --labels -o cells.png
  hypervoronoi generate -n 12 --radius 3 | hypervoronoi draw - --sweep-radius 2.7 -o sweep.svg";

/// Draw the diagram as SVG or PNG
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Draw {
    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    diagram: DiagramArgs,
    #[command(flatten)]
    output: OutputArgs,

    /// The format, whatever the extension [default: svg]
    #[arg(long, value_enum)]
    format: Option<PictureFormat>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Drawing")]
struct PictureArgs {
    /// How to show the plane; native takes r and theta as they are
    #[arg(long, ignore_case = true, default_value_t = View::Native)]
    #[arg(value_parser = PossibleValuesParser::new(View::NAMES).try_map(|name| name.parse::<View>()))]
    view: View,

    /// What to draw, separated by commas [default: by the number of sites]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(Layer::NAMES).try_map(|name| name.parse::<Layer>()))]
    layers: Option<Vec<Layer>>,

    /// Also draw the labels, or row numbers if the file has none
    #[arg(long)]
    labels: bool,

    /// Colour the cells, or the sites if no cells are drawn, by a column's name or number from 1
    #[arg(long, alias = "colour", value_name = "COLUMN")]
    color: Option<String>,

    /// How values become colours
    #[arg(long, alias = "colour-scale", value_name = "SCALE", requires = "color")]
    #[arg(ignore_case = true, default_value_t = ColorScale::Auto)]
    #[arg(value_parser = PossibleValuesParser::new(ColorScale::NAMES).try_map(|name| name.parse::<ColorScale>()))]
    color_scale: ColorScale,

    /// Move a site to the middle, by its label or else its row number from 0
    #[arg(long, alias = "centre", value_name = "SITE", allow_negative_numbers = true)]
    center: Option<String>,

    /// Show the plane up to this distance from the middle [default: all sites, or those near
    /// --center]
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    radius: Option<f64>,

    /// Show the algorithm at the moment when its circle around the middle has this radius
    #[arg(long, value_name = "RHO", allow_negative_numbers = true)]
    sweep_radius: Option<f64>,

    /// The height in pixels
    #[arg(long, value_name = "PIXELS", default_value_t = Options::default().size)]
    size: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum PictureFormat {
    Svg,
    Png,
}

impl Format for PictureFormat {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Svg => &["svg"],
            Self::Png => &["png"],
        }
    }
}

impl Draw {
    pub fn run(&self, context: &Context) -> Result<()> {
        let format = self.output.format(self.format)?;
        let args = &self.picture;
        let mut options = Options::default();
        options.view = args.view;
        options.layers = args.layers.clone();
        options.extra_layers.extend(args.labels.then_some(Layer::Labels));
        options.radius = args.radius;
        options.sweep_radius = args.sweep_radius;
        options.size = args.size;
        options.check()?;

        let keep = Keep { labels: true, columns: Vec::from_iter(args.color.clone()) };
        let Loaded { name, diagram, labels, columns } = self.diagram.load(context, keep)?;
        options.labels = labels.as_ref();
        if let Some(center) = &args.center {
            let site =
                SiteFinder::new(diagram.sites().len(), options.labels).find_label_or_row(center);
            options.center = Some(site.with_context(|| format!("{name}: --center"))?);
        }
        let is_number = |name: &str| name.parse::<usize>().is_ok();
        let title =
            args.color.clone().map(|n| if is_number(&n) { format!("column {n}") } else { n });
        let column = title.as_ref().zip(columns.first());
        options.coloring =
            column.map(|(title, values)| Coloring::new(title, values, args.color_scale));

        let picture = context.phase("draw", |_| Picture::new(&diagram, &options)).context(name)?;
        if picture.omitted_labels > 0 {
            let labels = counted(picture.omitted_labels, "label");
            context.warn(format_args!("no room for {labels}; --center and --radius show a part"));
        }
        self.output.write(context, |out| match format {
            PictureFormat::Svg => out.write_all(picture.to_svg().as_bytes()),
            PictureFormat::Png => picture.write_png(out),
        })
    }
}
