//! Places shapes in a picture, and frames it.

use plrc_core::{Floor, RobotSpec, Scene, Status};

/// The picture's longer side, in pixels.
const SIDE: f64 = 1200.0;
const MARGIN: f64 = 16.0;
const CAPTION: f64 = 32.0;

/// Maps the world to the picture. Pixels keep the file short, and sharp far from the origin.
pub struct View {
    bounds: [[f64; 2]; 2],
    stretch: [f64; 2],
    /// Pixels in a unit of length.
    pub zoom: f64,
    pub size: [f64; 2],
    y_down: bool,
    /// What takes each floor's positions to the sheet.
    offsets: Vec<[f64; 2]>,
}

impl View {
    pub fn new(bounds @ [low, high]: [[f64; 2]; 2], stretch: [f64; 2], y_down: bool) -> Self {
        let sides = [0, 1].map(|axis| (high[axis] - low[axis]) * stretch[axis]);
        let zoom = SIDE / sides[0].max(sides[1]);
        let [width, height] = sides.map(|side| (side * zoom + 2.0 * MARGIN).ceil());
        let size = [width.max(480.0), height + CAPTION];
        Self { bounds, stretch, zoom, y_down, size, offsets: Vec::new() }
    }

    /// The same view, in which a state's third number is one of these floors.
    pub fn with_floors(self, floors: &[Floor]) -> Self {
        Self { offsets: floors.iter().map(|floor| floor.offset).collect(), ..self }
    }

    /// Of the first two numbers of a robot's states, with the rings around where those may lie.
    pub fn of_states(scene: &Scene) -> (Self, Vec<Vec<[f64; 2]>>) {
        let RobotSpec::Arm { limits, .. } = scene.robot() else {
            return (Self::new(scene.bounds(), scene.stretch(), scene.y_down()), scene.outline());
        };
        let corner = |[x, y]: [usize; 2]| [limits[0][x], limits[1][y]];
        let ring = [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner);
        (Self::new([ring[0], ring[2]], [1.0; 2], false), vec![ring.to_vec()])
    }

    /// The position that a pixel shows.
    pub fn position(&self, pixel: [f64; 2]) -> [f64; 2] {
        let ([low, high], [x, down]) =
            (self.bounds, [0, 1].map(|i| (pixel[i] - MARGIN) / self.zoom / self.stretch[i]));
        [low[0] + x, if self.y_down { low[1] + down } else { high[1] - down }]
    }

    /// The pixel that shows a state, or a position on the sheet.
    pub fn place(&self, state: &[f64]) -> [f64; 2] {
        let offset = state.get(2).and_then(|&floor| self.offsets.get(floor as usize));
        let (offset, [low, high]) = (offset.unwrap_or(&[0.0; 2]), self.bounds);
        let state = [state[0] + offset[0], state[1] + offset[1]];
        let down = if self.y_down { state[1] - low[1] } else { high[1] - state[1] };
        [(state[0] - low[0]) * self.stretch[0], down * self.stretch[1]]
            .map(|v| MARGIN + v * self.zoom)
    }

    /// The whole picture. Obstacles are all of it but the free space, and lie between two layers.
    pub fn picture(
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

    pub fn line(&self, states: impl IntoIterator<Item = impl AsRef<[f64]>>) -> String {
        let step = |(i, [x, y]): (usize, [f64; 2])| {
            format!("{}{x:.2},{y:.2}", if i == 0 { 'M' } else { ' ' })
        };
        states.into_iter().map(|state| self.place(state.as_ref())).enumerate().map(step).collect()
    }

    pub fn area(&self, rings: &[Vec<[f64; 2]>], within: &str, fill: &str) -> String {
        let outline: String = rings.iter().map(|ring| self.line(ring) + "Z").collect();
        format!(r#"<path d="{within}{outline}" fill="{fill}" fill-rule="evenodd"/>"#)
    }

    pub fn stroke(
        &self,
        states: impl IntoIterator<Item = impl AsRef<[f64]>>,
        style: &str,
    ) -> String {
        format!(r#"<path d="{}" fill="none" {style}/>"#, self.line(states))
    }

    /// The robot in a state.
    pub fn robot(&self, scene: &Scene, state: &[f64], style: &str) -> String {
        let [x, y] = self.place(state);
        let circle =
            |radius: f64| format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" {style}/>"#);
        match scene.robot() {
            RobotSpec::Point => circle(4.0),
            RobotSpec::Disc { radius } => circle(radius * self.zoom),
            RobotSpec::Arm { .. } => {
                self.stroke(scene.figure(state), &format!(r#"stroke-width="3" {style}"#))
            }
            _ => format!(r#"<path d="{}Z" {style}/>"#, self.line(scene.figure(state))),
        }
    }

    pub fn dot(&self, state: &[f64], radius: f64, fill: &str) -> String {
        let [x, y] = self.place(state);
        format!(r##"<circle cx="{x:.2}" cy="{y:.2}" r="{radius}" fill="{fill}" stroke="#fff"/>"##)
    }
}

/// A status, and those of some figures that there are.
pub fn caption<const N: usize>(status: Status, figures: [(&str, Option<f64>); N]) -> String {
    let figures =
        figures.into_iter().filter_map(|(name, value)| Some(format!(", {name} {}", value? as f32)));
    status.as_str().replace('_', " ") + &figures.collect::<String>()
}

/// A user's words at a pixel, shortened, on a halo that keeps them legible over anything.
pub fn label([x, y]: [f64; 2], words: &str, style: &str) -> String {
    let escape = |character: char| match character {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '\u{fffe}' | '\u{ffff}' => " ".to_owned(),
        _ if character.is_control() => " ".to_owned(),
        _ => character.to_string(),
    };
    let text: String = words.chars().take(60).map(escape).collect();
    format!(
        r#"<text x="{x:.1}" y="{y:.1}" font-family="sans-serif" stroke-width="3" paint-order="stroke" {style}>{text}</text>"#
    )
}
