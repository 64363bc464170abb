//! How time and memory grow with the number of sites.

use anyhow::Result;
use plotters::prelude::*;

use super::family::Family;
use super::job::{Job, Task, costs, sure_costs};
use super::work::Work;
use super::{row, table};

const COUNTS: [usize; 5] = [1_000, 10_000, 100_000, 1_000_000, 10_000_000];

pub fn scaling() -> Result<()> {
    let ours = [Task::Divide { threads: 1 }, Task::Divide { threads: 2 }, Task::Sweep];
    let counts = COUNTS.map(|count| format!("{count}, {}", Family::network(count)));
    table("Seconds, and bytes a site.", ["Sites".to_owned()].into_iter().chain(counts));
    let mut curves = Vec::new();
    for task in ours.into_iter().chain(Task::PEERS) {
        let (mut cells, mut curve) = (vec![task.to_string()], Vec::new());
        let jobs = COUNTS.map(|count| Job { task, family: Family::network(count), count });
        for (count, cost) in COUNTS.into_iter().zip(costs(jobs)?) {
            let Some(cost) = cost else { break };
            curve.push((count as f64, cost.seconds / count as f64 * 1e9));
            cells.push(match ours.contains(&task) && count >= 1_000_000 {
                true => format!("{:.3} s, {:.0} B", cost.seconds, cost.bytes_per_site),
                false => format!("{:.5} s", cost.seconds),
            });
        }
        cells.resize(COUNTS.len() + 1, "stopped".to_owned());
        row(cells);
        curves.push((task, curve));
    }
    plot(&curves)?;
    validate(10_000_000)
}

pub fn huge() -> Result<()> {
    let (count, task) = (50_000_000, Task::Divide { threads: 2 });
    let cost = sure_costs([Job { task, family: Family::network(count), count }])?[0];
    println!(
        "\n{count} sites, {task}: {:.2} s, {:.0} bytes a site",
        cost.seconds, cost.bytes_per_site
    );
    validate(count)
}

fn validate(count: usize) -> Result<()> {
    let family = Family::network(count);
    let task = Task::After { work: Work::Validate, threads: 2 };
    let seconds = sure_costs([Job { task, family, count }])?[0].seconds;
    println!("\n{count} sites at {family} pass validate() in {seconds:.1} s.");
    Ok(())
}

fn plot(curves: &[(Task, Vec<(f64, f64)>)]) -> Result<()> {
    let path = crate::output_folder()?.join("scaling.svg");
    let area = SVGBackend::new(&path, (760, 460)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(24)
        .x_label_area_size(44)
        .y_label_area_size(70)
        .build_cartesian_2d((8e2..1.2e7).log_scale(), (30.0..1e6).log_scale())?;
    let whole = |value: &f64| format!("{value:.0}");
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("Sites").y_desc("Nanoseconds a site").label_style(("sans-serif", 16));
    mesh.x_label_formatter(&whole)
        .y_label_formatter(&whole)
        .light_line_style(TRANSPARENT)
        .draw()?;
    for ((task, curve), colour) in curves.iter().zip(crate::COLOURS) {
        let style = colour.filled().stroke_width(2);
        chart
            .draw_series(LineSeries::new(curve.clone(), style).point_size(3))?
            .label(task.to_string())
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperRight).label_font(("sans-serif", 15));
    legend.background_style(WHITE).draw()?;
    area.present()?;
    eprintln!("wrote {}", path.display());
    Ok(())
}
