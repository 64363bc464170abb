//! The subcommands, one to a file.

mod cells;
mod completions;
mod delaunay;
mod draw;
mod generate;
mod mst;
mod nearest;
mod route;
mod verify;
mod voronoi;

use anyhow::Result;
use clap::Subcommand;

use crate::Status;
use crate::context::Context;

#[derive(Debug, Subcommand)]
pub enum Command {
    Delaunay(delaunay::Delaunay),
    Voronoi(voronoi::Voronoi),
    Draw(draw::Draw),
    Mst(mst::Mst),
    Nearest(nearest::Nearest),
    Cells(cells::Cells),
    Route(route::Route),
    Generate(generate::Generate),
    Verify(verify::Verify),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<Status> {
        match self {
            Self::Delaunay(command) => command.run(context)?,
            Self::Voronoi(command) => command.run(context)?,
            Self::Draw(command) => command.run(context)?,
            Self::Mst(command) => command.run(context)?,
            Self::Nearest(command) => command.run(context)?,
            Self::Cells(command) => command.run(context)?,
            Self::Route(command) => return command.run(context),
            Self::Generate(command) => command.run(context)?,
            Self::Verify(command) => return command.run(context),
            Self::Completions(command) => command.run(context)?,
        }
        Ok(Status::Success)
    }
}
