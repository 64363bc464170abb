//! `hypervoronoi draw`

use anyhow::{Context as _, Result};
use clap::{Args, ValueEnum};
use hypervoronoi_draw::{Picture, View};

use super::picture::PictureArgs;
use crate::args::{DiagramArgs, Format, OutputArgs};
use crate::context::{Context, counted};

const EXAMPLES: &str = "\
Examples:
  hypervoronoi draw sites.txt -o diagram.svg
  hypervoronoi draw map.csv --view poincare --center Paris --color country -o paris.png
  hypervoronoi draw map.csv --view strip --focus Paris --links flights.txt -o paris.svg
  hypervoronoi draw sites.txt --layers cells,delaunay,sites --labels -o cells.png
  hypervoronoi generate -n 12 --radius 3 | hypervoronoi draw - --sweep-radius 2.7 -o sweep.svg";

/// With sites beyond this radius, the default view shows little but spokes.
const FAR_OUT: f64 = 15.0;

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
        let input = self.picture.load(context, &self.diagram, false)?;
        let (diagram, name) = (&input.loaded.diagram, &input.loaded.name);
        let options = self.picture.options(&input, View::Native)?;
        let picture = context.phase("draw", |_| Picture::new(diagram, &options));
        let picture = picture.with_context(|| name.clone())?;
        if picture.omitted_labels > 0 {
            let labels = counted(picture.omitted_labels, "label");
            context.warn(format_args!(
                "no room for {labels}; --focus, --center and --radius show a part"
            ));
        }
        if self.picture.is_unframed() && diagram.sites().iter().any(|site| site.r > FAR_OUT) {
            context.note("far out, cells are thin; --view strip, --focus and `explore` show them");
        }
        self.output.write(context, |out| match format {
            PictureFormat::Svg => out.write_all(picture.to_svg().as_bytes()),
            PictureFormat::Png => picture.write_png(out),
        })
    }
}
