//! The plot of time against path quality: a dot for each planner on each case.

use crate::run::Score;

const WIDTH: f64 = 930.0;
const HEIGHT: f64 = 420.0;
/// The plotting area of one panel.
const PANEL: [f64; 2] = [360.0, 270.0];
const TOP: f64 = 44.0;

/// The powers of ten that the vertical axis spans, in percent. Smaller excesses lie on its foot.
const EXCESS: [i32; 2] = [-3, 2];

/// Told apart by those who see few colours too.
const COLOURS: [&str; 4] = ["#0072b2", "#d55e00", "#cc79a7", "#009e73"];

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Meshed,
    Gridded,
}

struct Dot {
    panel: Panel,
    planner: &'static str,
    /// Both as powers of ten.
    micros: f64,
    excess: f64,
}

#[derive(Default)]
pub struct Plot(Vec<Dot>);

impl Plot {
    pub fn add(&mut self, panel: Panel, planner: &'static str, score: &Score) {
        if score.excess.mean.is_finite() {
            let excess =
                score.excess.mean.max(0.0).log10().clamp(EXCESS[0].into(), EXCESS[1].into());
            self.0.push(Dot { panel, planner, micros: score.micros.mean.log10(), excess });
        }
    }

    /// The SVG, unless there is nothing to show.
    pub fn draw(&self) -> Option<String> {
        let panels = [
            self.panel(Panel::Meshed, "Points and discs", 82.0),
            self.panel(Panel::Gridded, "Cars, bodies and arms", 535.0),
        ];
        let middle = TOP + PANEL[1] / 2.0;
        (!self.0.is_empty()).then(|| {
            format!(
                r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">
<title>Query time against path quality</title>
<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>
<text transform="translate(14 {middle}) rotate(-90)" text-anchor="middle">Mean cost over the best known</text>
{}</svg>
"##,
                panels.into_iter().flatten().collect::<String>()
            )
        })
    }

    fn panel(&self, panel: Panel, title: &str, left: f64) -> Option<String> {
        let dots: Vec<_> = self.0.iter().filter(|dot| dot.panel == panel).collect();
        let times = || dots.iter().map(|dot| dot.micros);
        let (least, most) =
            (times().reduce(f64::min)?.floor(), times().reduce(f64::max)?.floor() + 1.0);
        let [width, height] = PANEL;
        let x = |micros: f64| width * (micros - least) / (most - least);
        let y = |excess: f64| {
            height * (f64::from(EXCESS[1]) - excess) / f64::from(EXCESS[1] - EXCESS[0])
        };
        let text = |x: f64, y: f64, anchor: &str, words: &str| {
            format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{words}</text>"#)
        };
        let rule = |path: String| format!(r##"<path d="{path}" stroke="#ddd"/>"##);

        let mut lines = vec![
            format!(r#"<g transform="translate({left} {TOP})">"#),
            format!(r#"<text y="-16" font-size="15" font-weight="bold">{title}</text>"#),
            text(width / 2.0, height + 42.0, "middle", "Mean query time"),
        ];
        for power in least as i32..=most as i32 {
            let at = x(power.into());
            lines.push(rule(format!("M{at:.1} 0v{height}")));
            lines.push(text(at, height + 22.0, "middle", &duration(power)));
        }
        for power in EXCESS[0]..=EXCESS[1] {
            let (at, at_most) = (y(power.into()), if power == EXCESS[0] { "≤ " } else { "" });
            lines.push(rule(format!("M0 {at:.1}h{width}")));
            lines.push(text(-6.0, at + 4.0, "end", &format!("{at_most}{}%", 10_f64.powi(power))));
        }
        let mut planners = Vec::new();
        for dot in &dots {
            planners.extend((!planners.contains(&dot.planner)).then_some(dot.planner));
        }
        for (index, planner) in planners.into_iter().enumerate() {
            let key = [8.0 + 180.0 * (index % 2) as f64, height + 66.0 + 20.0 * (index / 2) as f64];
            let own = dots.iter().filter(|dot| dot.planner == planner);
            let places = own.map(|dot| [x(dot.micros), y(dot.excess)]).chain([key]);
            lines.extend(places.map(|place| marker(index, place)));
            lines.push(text(key[0] + 12.0, key[1] + 4.0, "start", planner));
        }
        Some(lines.join("\n") + "\n</g>\n")
    }
}

/// A power of ten of microseconds.
fn duration(power: i32) -> String {
    let (unit, size) =
        [("s", 6), ("ms", 3)].into_iter().find(|&(_, size)| power >= size).unwrap_or(("µs", 0));
    format!("{} {unit}", 10_f64.powi(power - size))
}

/// Each planner has a shape as well as a colour.
fn marker(planner: usize, [x, y]: [f64; 2]) -> String {
    const SHAPES: [&str; 4] = [
        "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
        "m-4-4h8v8h-8z",
        "m0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z",
        "m0-5.5l5.5 9.5h-11z",
    ];
    let (shape, colour) = (SHAPES[planner % SHAPES.len()], COLOURS[planner % COLOURS.len()]);
    format!(
        r##"<path d="M{x:.1} {y:.1}{shape}" fill="{colour}" fill-opacity=".85" stroke="#fff" stroke-width=".6"/>"##
    )
}
