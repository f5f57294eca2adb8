//! A world that has been read, but not yet built.

use std::sync::Arc;

use plrc_engine::{
    chart::Chart,
    frame::Frame,
    plane::{Point, centre, widest_span},
};

use crate::{
    builder::{Contents, Preview},
    format,
};

/// Free space is sought along horizontal lines at these fractions of the world's height.
const LEVELS: [f64; 5] = [0.3, 0.4, 0.7, 0.6, 0.5];

pub struct Survey {
    pub chart: Arc<Chart>,
    pub unit: &'static str,
    pub warnings: Vec<String>,
    /// The JSON of the robot that the file names.
    pub robot: Option<String>,
    pub contents: Contents,
    /// A free place, in the world's own coordinates.
    pub free_point: Point,
}

impl Survey {
    pub fn new(preview: Preview, unit: &'static str) -> Self {
        let Preview { bounds, stretch, y_down, outline, zoning, warnings, robot, contents } =
            preview;
        let frame = Frame::new(bounds, stretch, y_down);
        let chart = Arc::new(Chart::bare(frame, &outline, zoning));
        let free_point = frame.to_world(free_point(&chart));
        let unit = if frame.is_lon_lat() { "m" } else { unit };
        Self { chart, unit, warnings, robot, contents, free_point }
    }

    /// A world that has a unit and is not geographic, such as a ROS map, is taken to be indoors.
    pub fn is_indoors(&self) -> bool {
        !self.unit.is_empty() && !self.chart.frame.is_lon_lat()
    }

    pub fn summary(&self) -> String {
        let [width, height] = self.chart.frame.sides();
        let corners = format::count(self.chart.outline.iter().map(Vec::len).sum(), "corner");
        format!(
            "{} × {}, with {corners}.",
            format::cost(width, ""),
            format::cost(height, self.unit)
        )
    }
}

/// Finds the middle of the widest free interval on a few horizontal lines.
fn free_point(Chart { frame, outline, .. }: &Chart) -> Point {
    let levels = LEVELS.map(|share| frame.bounds[0][1] + share * frame.sides()[1]);
    let spans = levels.into_iter().filter_map(|y| widest_span(outline, y));
    spans.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(centre(frame.bounds), |(_, middle)| middle)
}
