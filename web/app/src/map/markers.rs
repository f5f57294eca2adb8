//! The names of floors, zones and links. Where there is a query, a click on one closes or opens it.

use std::sync::Arc;

use leptos::prelude::*;
use plrc_core::{Floor, Link, Zone};
use plrc_engine::{
    chart::Chart,
    plane::{Point, bearing, bounds, centre, offset, shifted, widest_span},
    zoning::Closures,
};

use super::camera::Camera;

/// More elements than this would slow the camera. Links come first, and then zones in the world's order.
const MOST_MARKERS: usize = 400;
/// In pixels: the side of a marker, and the width and height of a letter, as `zones.css` has them.
const SIDE: f64 = 22.0;
const LETTER: Point = [6.5, 15.0];
const MOST_LETTERS: usize = 24;

#[derive(Clone)]
struct Marker {
    name: Option<String>,
    starts_closed: bool,
    place: Point,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    /// A zone of this width and height.
    Zone(Point),
    /// An end of a link, with the link's direction if it is one-way.
    Link(Option<Point>),
}

/// How much of a marker there is room for.
#[derive(Clone, Copy, PartialEq)]
enum Room {
    None,
    Unlabelled,
    Whole,
}

pub fn markers(
    chart: Arc<Chart>,
    camera: RwSignal<Camera>,
    closures: Option<RwSignal<Closures>>,
) -> AnyView {
    let zoning = &chart.zoning;
    let (ends, zones) = (zoning.links.iter().flat_map(Marker::of_link), zoning.zones.iter());
    let all: Vec<_> = ends.chain(zones.filter_map(Marker::of_zone)).take(MOST_MARKERS).collect();
    let laid_out = all.clone();
    let rooms = Memo::new(move |_| lay_out(&laid_out, &camera.read()));

    let marker = |(index, marker): (usize, Marker)| {
        let (name, chart) = (marker.name.clone(), chart.clone());
        let class = match marker.kind {
            Kind::Zone(_) => "marker",
            Kind::Link(None) => "marker jump",
            Kind::Link(Some(_)) => "marker jump one-way",
        };
        let marker = StoredValue::new(marker);
        let is_closed = move || {
            let Marker { name, starts_closed, .. } = &*marker.read_value();
            closures
                .map_or(*starts_closed, |it| it.read().is_closed(name.as_deref(), *starts_closed))
        };
        let toggle = move |_| {
            if let (Some(closures), Some(name)) = (closures, &marker.read_value().name) {
                let is_closed = is_closed();
                closures.write().set(name, !is_closed, &chart.zoning);
            }
        };
        let (label, is_fixed) =
            (name.clone().unwrap_or("Link".into()), closures.is_none() || name.is_none());
        view! {
            <button
                class=class
                class:unlabelled=move || rooms.read()[index] == Room::Unlabelled
                role="switch"
                title=label.clone()
                aria-label=label
                aria-checked=move || (!is_closed()).to_string()
                disabled=is_fixed
                hidden=move || rooms.read()[index] == Room::None
                style=move || marker.read_value().style(&camera.read())
                on:click=toggle
            >
                <span>{name}</span>
            </button>
        }
    };
    let caption = |Floor { name, bounds: bounds @ [low, high], .. }: &Floor| {
        let top = [centre(*bounds)[0], if chart.frame.y_down { low[1] } else { high[1] }];
        view! { <p class="floor" style=move || camera.read().placement(top)>{name.clone()}</p> }
    };
    let captions: Vec<_> = zoning.floors.iter().map(caption).collect();
    (captions, all.into_iter().enumerate().map(marker).collect::<Vec<_>>()).into_any()
}

impl Marker {
    fn of_zone(zone: &Zone) -> Option<Self> {
        let (name, around) = (zone.name.clone()?, bounds(zone.rings.iter().flatten()));
        let (width, place) = widest_span(&zone.rings, centre(around)[1])?;
        let kind = Kind::Zone([width, around[1][1] - around[0][1]]);
        Some(Self { name: Some(name), starts_closed: zone.closed, place, kind })
    }

    fn of_link(link: &Link) -> [Self; 2] {
        let ends @ [from, to] = [&link.from, &link.to].map(|end| [end[0], end[1]]);
        let kind = Kind::Link(link.one_way.then(|| offset(from, to)));
        ends.map(|place| Self { name: link.name.clone(), starts_closed: link.closed, place, kind })
    }

    fn label_size(&self) -> Point {
        let letters = self.name.as_ref().map_or(0, |name| name.chars().count().min(MOST_LETTERS));
        [LETTER[0] * letters as f64, LETTER[1]]
    }

    /// The pixels from it to its label's middle. That lies in a zone that has room, and else beside it.
    fn label_offset(&self, camera: &Camera) -> Point {
        let Kind::Zone(size) = self.kind else { return [0.0, SIDE.midpoint(LETTER[1])] };
        let ([width, height], [across, down]) =
            (size.map(|it| it * camera.scale()), self.label_size());
        if width > across && height > down {
            [0.0; 2]
        } else if width >= height {
            [0.0, height.midpoint(down) + 3.0]
        } else {
            [width.midpoint(across) + 5.0, 0.0]
        }
    }

    fn style(&self, camera: &Camera) -> String {
        let ([x, y], placement) = (self.label_offset(camera), camera.placement(self.place));
        let angle = match self.kind {
            Kind::Link(Some(way)) => bearing(camera.project([0.0; 2]), camera.project(way)),
            _ => 0.0,
        };
        format!("{placement}; --label: {x:.0}px {y:.0}px; --angle: {angle:.2}rad")
    }
}

/// Gives each marker and each label its place, unless an earlier one has taken that.
fn lay_out(markers: &[Marker], camera: &Camera) -> Vec<Room> {
    let claim = |taken: &mut Vec<[Point; 2]>, middle: Point, size: Point| {
        let overlaps = |[other, its_size]: &[Point; 2]| {
            (0..2).all(|i| (middle[i] - other[i]).abs() < size[i].midpoint(its_size[i]))
        };
        let is_free = !taken.iter().any(overlaps);
        if is_free {
            taken.push([middle, size]);
        }
        is_free
    };
    let (mut buttons, mut labels) = (Vec::new(), Vec::new());
    let room = |marker: &Marker| {
        let pixel = camera.project(marker.place);
        if !camera.sees(pixel) || !claim(&mut buttons, pixel, [0.6 * SIDE; 2]) {
            Room::None
        } else if claim(
            &mut labels,
            shifted(pixel, marker.label_offset(camera)),
            marker.label_size(),
        ) {
            Room::Whole
        } else {
            Room::Unlabelled
        }
    };
    markers.iter().map(room).collect()
}
