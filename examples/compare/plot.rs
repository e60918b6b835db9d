//! The picture: one log-log panel for each table.

use std::error::Error;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::timing::Table;
use crate::workloads::Algorithm;

const PANEL: (u32, u32) = (860, 400);

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
fn style(algorithm: Algorithm) -> ShapeStyle {
    let colours = [
        (213, 94, 0),
        (230, 159, 0),
        (204, 121, 167),
        (0, 158, 115),
        (0, 114, 178),
        (86, 180, 233),
        (0, 0, 0),
    ];
    let (red, green, blue) = colours[algorithm as usize];
    RGBColor(red, green, blue).stroke_width(if algorithm == Algorithm::Automatic { 1 } else { 3 })
}

fn panel(area: &DrawingArea<SVGBackend, Shift>, table: &Table) -> Result<(), Box<dyn Error>> {
    let points = table.curves.iter().flat_map(|curve| &curve.points);
    let (least, most) = points
        .fold((f64::MAX, 0.0f64), |(least, most), point| (least.min(point.1), most.max(point.1)));
    let sizes = 0.9 * table.sizes[0] as f64..1.1 * table.sizes[table.sizes.len() - 1] as f64;
    let mut chart = ChartBuilder::on(area)
        .caption(table.title, ("sans-serif", 22))
        .margin(14)
        .x_label_area_size(44)
        .y_label_area_size(80)
        .build_cartesian_2d(sizes.log_scale(), (least / 2.0..most * 2.0).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(RGBColor(225, 225, 225))
        .label_style(("sans-serif", 16))
        .x_desc(format!("{} of each operand", table.unit))
        .y_desc("time of one product")
        .x_label_formatter(&|size| format!("{size:.0}"))
        .y_label_formatter(&|&seconds| {
            crate::report::duration(seconds).replace(".00", "").replace(".0", "")
        })
        .draw()?;
    for curve in &table.curves {
        let style = style(curve.algorithm);
        let points = curve.points.iter().map(|&(size, seconds)| (size as f64, seconds));
        chart
            .draw_series(LineSeries::new(points, style))?
            .label(curve.algorithm.name())
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 22, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .border_style(RGBColor(200, 200, 200))
        .draw()?;
    Ok(())
}

pub fn svg(tables: &[Table]) -> Result<String, Box<dyn Error>> {
    let mut svg = String::new();
    {
        let size = (PANEL.0, PANEL.1 * tables.len() as u32);
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        for (area, table) in root.split_evenly((tables.len(), 1)).iter().zip(tables) {
            panel(area, table)?;
        }
        root.present()?;
    }
    Ok(svg)
}
