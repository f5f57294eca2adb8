//! Draws a world, or a query on it, as a picture.

use plrc_builder::World;
use plrc_core::{CellShape, Complex, Plan, RobotSpec};

/// The picture's longer side, in pixels.
const SIDE: f64 = 1200.0;
const MARGIN: f64 = 16.0;
const CAPTION: f64 = 32.0;

const TINTS: [&str; 6] = ["#f6f3ea", "#e4eef6", "#e8f2e3", "#f7e8e2", "#ece7f5", "#e0f1ef"];

/// Maps the world to the picture. Pixels keep the file short, and sharp far from the origin.
struct View {
    bounds: [[f64; 2]; 2],
    stretch: [f64; 2],
    /// Pixels in a unit of length.
    zoom: f64,
    size: [f64; 2],
    y_down: bool,
}

impl View {
    fn new(bounds @ [low, high]: [[f64; 2]; 2], stretch: [f64; 2], y_down: bool) -> Self {
        let sides = [0, 1].map(|axis| (high[axis] - low[axis]) * stretch[axis]);
        let zoom = SIDE / sides[0].max(sides[1]);
        let [width, height] = sides.map(|side| (side * zoom + 2.0 * MARGIN).ceil());
        Self { bounds, stretch, zoom, y_down, size: [width.max(480.0), height + CAPTION] }
    }

    fn place(&self, state: &[f64]) -> [f64; 2] {
        let [low, high] = self.bounds;
        let down = if self.y_down { state[1] - low[1] } else { high[1] - state[1] };
        [(state[0] - low[0]) * self.stretch[0], down * self.stretch[1]]
            .map(|v| MARGIN + v * self.zoom)
    }

    /// The whole picture. Obstacles are all of it but the free space, and lie between two layers.
    fn picture(
        &self,
        under: &[String],
        outline: &[Vec<[f64; 2]>],
        over: &[String],
        caption: &str,
    ) -> String {
        let ([width, height], under, over) = (self.size, under.join("\n"), over.join("\n"));
        let obstacles = self.area(outline, &format!("M0,0H{width}V{height}H0Z"), "#2b3240");
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round" stroke-linejoin="round">
<rect width="100%" height="100%" fill="#fff"/>
{under}
{obstacles}
{over}
<text x="{MARGIN}" y="{}" fill="#fff" font-family="sans-serif" font-size="16">{caption}</text>
</svg>
"##,
            height - MARGIN
        )
    }

    fn line(&self, states: impl IntoIterator<Item = impl AsRef<[f64]>>) -> String {
        let step = |(i, [x, y]): (usize, [f64; 2])| {
            format!("{}{x:.2},{y:.2}", if i == 0 { 'M' } else { ' ' })
        };
        states.into_iter().map(|state| self.place(state.as_ref())).enumerate().map(step).collect()
    }

    fn area(&self, rings: &[Vec<[f64; 2]>], within: &str, fill: &str) -> String {
        let outline: String = rings.iter().map(|ring| self.line(ring) + "Z").collect();
        format!(r#"<path d="{within}{outline}" fill="{fill}" fill-rule="evenodd"/>"#)
    }

    fn stroke(&self, states: impl IntoIterator<Item = impl AsRef<[f64]>>, style: &str) -> String {
        format!(r#"<path d="{}" fill="none" {style}/>"#, self.line(states))
    }

    fn dot(&self, state: &[f64], radius: f64, fill: &str) -> String {
        let [x, y] = self.place(state);
        format!(r##"<circle cx="{x:.2}" cy="{y:.2}" r="{radius}" fill="{fill}" stroke="#fff"/>"##)
    }
}

/// The caption must hold no markup.
pub fn draw_world(world: &World, caption: &str) -> String {
    View::new(world.bounds(), world.stretch(), world.y_down()).picture(
        &[],
        &world.outline(),
        &[],
        caption,
    )
}

pub fn draw(complex: &Complex, plan: &Plan, ends: [&[f64]; 2]) -> String {
    let view = View::new(complex.bounds(), complex.stretch(), complex.y_down());
    let (cells, motion) =
        (draw_cells(&view, &complex.cells()), draw_motion(&view, complex, plan, ends));
    view.picture(&cells, &complex.outline(), &motion, &caption(plan))
}

/// The robot along its way, the track of its centre or its tip, and the two ends.
fn draw_motion(view: &View, complex: &Complex, plan: &Plan, given: [&[f64]; 2]) -> Vec<String> {
    let robot = complex.robot();
    let is_arm = matches!(robot, RobotSpec::Arm { .. });
    let tracked = |state: &[f64]| match complex.figure(state).last() {
        Some(&tip) if is_arm => tip,
        _ => [state[0], state[1]],
    };
    let figure = |state: &[f64], style: &str| {
        let closed = if is_arm { r#"" fill="none" stroke-width="3"# } else { "Z" };
        format!(r#"<path d="{}{closed}" {style}/>"#, view.line(complex.figure(state)))
    };
    let mut parts = Vec::new();
    let cost = plan.cost.unwrap_or(0.0);
    match robot {
        RobotSpec::Point => {}
        RobotSpec::Disc { radius } => {
            let style = format!(
                r##"stroke="#1f63d6" opacity=".2" stroke-width="{:.2}""##,
                2.0 * radius * view.zoom
            );
            parts.push(view.stroke(plan.path.iter(), &style));
        }
        _ => {
            let ghost = r##"stroke="#1f63d6" fill-opacity="0" stroke-opacity=".15""##;
            parts.extend(
                complex.resample(plan, cost / 100.0).iter().map(|state| figure(state, ghost)),
            );
        }
    }
    let route = r##"stroke="#e07b00" stroke-width="1.5" stroke-dasharray="4 4""##;
    parts.push(view.stroke(plan.waypoints.iter().map(tracked), route));
    let track = complex.resample(plan, f64::INFINITY);
    parts.push(view.stroke(track.iter().map(tracked), r##"stroke="#1f63d6" stroke-width="3""##));
    parts.extend(plan.waypoints.iter().map(|state| view.dot(&tracked(state), 3.0, "#e07b00")));
    let mut route = plan.waypoints.iter();
    let ends = [route.next().unwrap_or(given[0]), route.next_back().unwrap_or(given[1])];
    for (end, colour) in ends.into_iter().zip(["#12965a", "#d9304c"]) {
        parts.push(figure(end, &format!(r#"stroke="{colour}" fill-opacity=".15""#)));
        parts.push(view.dot(&tracked(end), 7.0, colour));
    }
    parts
}

fn draw_cells(view: &View, cells: &[CellShape]) -> Vec<String> {
    let mut tints: Vec<usize> = Vec::new();
    for cell in cells {
        let is_unused = |tint: &usize| cell.neighbours.iter().all(|&n| tints.get(n) != Some(tint));
        tints.push((0..TINTS.len()).find(is_unused).unwrap_or(0));
    }
    let portals: String =
        cells.iter().flat_map(|cell| &cell.portals).map(|p| view.line(p)).collect();
    let areas = cells.iter().zip(tints).map(|(cell, tint)| view.area(&cell.rings, "", TINTS[tint]));
    areas
        .chain([format!(r##"<path d="{portals}" stroke="#9aa5b8" stroke-width=".75"/>"##)])
        .collect()
}

fn caption(plan: &Plan) -> String {
    let figures = [("cost", plan.cost), ("estimate", plan.estimate)].into_iter();
    let figures = figures.filter_map(|(name, value)| Some(format!(", {name} {}", value? as f32)));
    plan.status.as_str().replace('_', " ") + &figures.collect::<String>()
}
