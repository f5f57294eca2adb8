//! Draws zones, links and floors, with their names.

use plrc_builder::internal::interior_point;
use plrc_core::{Floor, Link, Zone};

use super::view::{View, label};

/// Past this many zones, or links, their names would hide the map.
const MAX_LABELS: usize = 60;

const LINK: &str = "#9a4fd0";
const CLOSED: &str = "#d9304c";

/// What lies under the obstacles, and what over them.
#[derive(Default)]
pub struct Layers {
    pub under: Vec<String>,
    pub over: Vec<String>,
}

pub fn draw(view: &View, zones: &[Zone], links: &[Link], floors: &[Floor]) -> Layers {
    let mut layers = Layers::default();
    layers.add_zones(view, zones, floors);
    for (index, floor) in floors.iter().enumerate() {
        layers.add_floor(view, index, floor);
    }
    for link in links {
        layers.add_link(view, link, links.len() <= MAX_LABELS);
    }
    layers
}

/// A link that a path takes.
pub fn link_taken(view: &View, ends: [&[f64]; 2]) -> String {
    let arc = arc(ends.map(|end| view.place(end)));
    format!(
        r##"<path d="{arc}" fill="none" stroke="#4f9bff" stroke-width="3" stroke-dasharray="1 7"/>"##
    )
}

impl Layers {
    fn add_zones(&mut self, view: &View, zones: &[Zone], floors: &[Floor]) {
        // Costs hide each other, as only the last one counts. Marks show through all of them.
        let mut marks = Vec::new();
        for (index, zone) in zones.iter().enumerate() {
            let [dx, dy] = floors.get(zone.floor).map_or([0.0; 2], |floor| floor.offset);
            let on_sheet =
                |ring: &Vec<[f64; 2]>| ring.iter().map(|[x, y]| [x + dx, y + dy]).collect();
            let rings: Vec<Vec<_>> = zone.rings.iter().map(on_sheet).collect();
            let Some(middle @ [x, y]) = interior_point(&rings) else { continue };
            self.under.extend(zone.cost.map(|cost| view.area(&rings, "", &tint(cost))));
            let mut patterned = |kind: &str, side: u32, angle: f64, mark: &str| {
                let id = format!("{kind}{index}");
                marks.push(format!(
                    r#"<pattern id="{id}" width="{side}" height="{side}" patternUnits="userSpaceOnUse" patternTransform="rotate({angle:.1})">{mark}</pattern>"#
                ));
                marks.push(view.area(&rings, "", &format!("url(#{id})")));
            };
            if let Some([u, v]) = zone.direction {
                let (from, to) = (view.place(&middle), view.place(&[x + u, y + v]));
                let angle = (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees();
                let arrow = r##"<path d="M3,9H14M10,5l4,4l-4,4" fill="none" stroke="#55627a" stroke-width="1.3"/>"##;
                patterned("way", 18, angle, arrow);
            }
            if zone.closed {
                let stripes = format!(
                    r##"<path d="M0,0h6v6H0z" fill="#fbe0e4"/><path d="M0,0h2v6H0z" fill="{CLOSED}"/>"##
                );
                patterned("closed", 6, 45.0, &stripes);
            }
            if zone.closed || zone.cost.is_none() {
                let outline: String = rings.iter().map(|ring| view.line(ring) + "Z").collect();
                let colour = if zone.closed { CLOSED } else { "#55627a" };
                marks.push(format!(r#"<path d="{outline}" fill="none" stroke="{colour}"/>"#));
            }
            let cost = zone.cost.map(|cost| format!("×{}", (cost * 100.0).round() / 100.0));
            let words = zone.name.iter().cloned().chain(cost).collect::<Vec<_>>().join(" ");
            if zones.len() <= MAX_LABELS && !words.is_empty() {
                let style =
                    r##"font-size="13" text-anchor="middle" dy="4" fill="#2b3240" stroke="#fff""##;
                self.over.push(label(view.place(&middle), &words, style));
            }
        }
        self.under.extend(marks);
    }

    fn add_floor(&mut self, view: &View, index: usize, floor: &Floor) {
        let [a, b] = floor.bounds.map(|[x, y]| view.place(&[x, y, index as f64]));
        let ([left, top], [right, bottom]) = ([a[0], a[1].min(b[1])], [b[0], a[1].max(b[1])]);
        self.over.push(format!(
            r##"<path d="M{left:.1},{top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z" fill="none" stroke="#66718a"/>"##
        ));
        let style = r##"font-size="15" font-weight="bold" fill="#fff" stroke="#2b3240""##;
        let name: String = floor.name.chars().take(40).collect();
        self.over.push(label([left + 6.0, top + 18.0], &format!("{name} (x,y,{index})"), style));
    }

    fn add_link(&mut self, view: &View, link: &Link, has_label: bool) {
        let ends @ [from, to] = [&link.from, &link.to].map(|end| view.place(end));
        let (colour, dashes) = if link.closed { (CLOSED, "2 5") } else { (LINK, "none") };
        self.over.push(format!(
            r#"<path d="{}" fill="none" stroke="{colour}" stroke-dasharray="{dashes}" opacity=".7"/>"#,
            arc(ends)
        ));
        self.over.extend([&link.from, &link.to].map(|end| view.dot(end, 4.0, colour)));
        let [x, y] = bend(ends, 0.5);
        if link.one_way {
            let angle = (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees();
            self.over.push(format!(
                r#"<path d="M-6,-5L6,0L-6,5Z" fill="{colour}" transform="translate({x:.1},{y:.1}) rotate({angle:.1})"/>"#
            ));
        }
        if let Some(name) = link.name.as_ref().filter(|_| has_label) {
            let style =
                format!(r##"font-size="12" text-anchor="middle" fill="{colour}" stroke="#fff""##);
            self.over.push(label([x, y - 7.0], name, &style));
        }
    }
}

/// Towards amber for dear ground, and towards green for cheap ground.
fn tint(cost: f64) -> String {
    let full = if cost > 1.0 { [214.0, 140.0, 50.0] } else { [80.0, 185.0, 130.0] };
    let depth = cost.ln().abs().sqrt();
    let [red, green, blue] =
        full.map(|channel| (255.0 + (channel - 255.0) * depth / (depth + 0.8)) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// A link is drawn bent, so that it is not taken for a motion.
fn arc(ends: [[f64; 2]; 2]) -> String {
    let ([[x0, y0], [x1, y1]], [x, y]) = (ends, bend(ends, 1.0));
    format!("M{x0:.1},{y0:.1}Q{x:.1},{y:.1} {x1:.1},{y1:.1}")
}

/// With a `share` of 1 the arc's control point, and of a half its middle. Both ways give one arc.
fn bend([a, b]: [[f64; 2]; 2], share: f64) -> [f64; 2] {
    let ([x0, y0], [x1, y1]) = if a < b { (a, b) } else { (b, a) };
    let lift = 0.15 * share;
    [(x0 + x1) / 2.0 + lift * (y1 - y0), (y0 + y1) / 2.0 - lift * (x1 - x0)]
}
