//! Makes links of the stairs, escalators, ramps and lifts of an indoor map.

use std::f64::consts::TAU;

use plrc_core::internal::lattice::{CONTACT, Point, Walls, Xy};
use plrc_core::{Link, Zone};

use super::properties::Properties;
use super::shape::{Kind, Shape};
use crate::error::ImportError;
use crate::world::World;

/// The properties that say what a room or a way is, in OpenStreetMap, IMDF and home-made maps.
const KIND_KEYS: [&str; 7] =
    ["highway", "room", "indoor", "buildingpart", "category", "type", "kind"];

/// The clearance that a link's end is moved to have, where there is room. Maps put such ends on walls.
const ROOM: f64 = 0.75;
/// How far outside the free space an end may lie.
const SLACK: f64 = 0.3;
/// How far apart two points may lie, on two floors, and be one shaft.
const SHAFT: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    /// Escalators too, so that closing one name leaves a step-free route.
    Stairs,
    Ramp,
    Lift,
}

impl Way {
    fn name(self) -> &'static str {
        match self {
            Self::Stairs => "stairs",
            Self::Ramp => "ramp",
            Self::Lift => "lift",
        }
    }

    /// The walk on the level that takes about as long as one floor does, with any waiting.
    fn cost_of_a_floor(self) -> f64 {
        match self {
            Self::Stairs | Self::Ramp => 10.0,
            Self::Lift => 25.0,
        }
    }
}

/// What a feature's properties say of a way between floors.
#[derive(Clone, Copy, Debug)]
pub struct Connector {
    way: Way,
    /// Whether a line's last point is its upper end.
    rises: Option<bool>,
    /// Whether a one-way line leads to its last point.
    is_forward: Option<bool>,
}

impl Connector {
    pub fn of(properties: &Properties) -> Option<Self> {
        let is = |words: &[&str]| {
            KIND_KEYS.iter().any(|key| properties.is_one_of(key, words))
                || words.iter().any(|word| properties.is_one_of(word, &["yes", "true"]))
        };
        let is_footway = properties.is_one_of("highway", &["footway", "corridor", "path"]);
        let way = if is(&["stairs", "steps", "stair", "staircase", "stairway", "escalator"]) {
            Way::Stairs
        } else if is(&["elevator", "lift"]) {
            Way::Lift
        } else if (is(&["ramp"]) || (is_footway && properties.affirms("incline")))
            && properties.levels().len() > 1
        {
            Way::Ramp
        } else {
            return None;
        };
        let rises = properties.known("incline").and_then(|incline| match incline {
            "up" | "down" => Some(incline == "up"),
            slope => slope.trim_end_matches(['%', '°']).parse().ok().map(|slope: f64| slope > 0.0),
        });
        let says = |conveying, oneway| {
            properties.is_one_of("conveying", &[conveying])
                || properties.is_one_of("oneway", &[oneway])
        };
        let is_forward = says("forward", "yes").then_some(true);
        Some(Self {
            way,
            rises,
            is_forward: is_forward.or(says("backward", "-1").then_some(false)),
        })
    }
}

/// A connector in a world.
pub struct Placed {
    pub connector: Connector,
    pub shape: Shape,
    /// From the lowest up.
    pub floors: Vec<usize>,
}

/// A position on a floor.
type End = (Xy, usize);

/// Links the floors, and counts in warnings what it leaves out or has to guess.
pub fn link_floors(world: &mut World, all: &[Placed]) -> Result<(), ImportError> {
    let mut linker =
        Linker { walls: Walls::new(&world.free), world, links: Vec::new(), guesses: 0 };
    let anchors: Vec<_> = all.iter().map(|placed| placed.shape.anchor()).collect();
    let mut is_linked = vec![false; all.len()];
    for (index, placed) in all.iter().enumerate() {
        let Some(anchor) = anchors[index] else { continue };
        match placed.floors[..] {
            [lower, .., upper] if placed.shape.kind == Kind::Line => {
                is_linked[index] = linker.flight(placed, [lower, upper]);
            }
            [floor] if placed.shape.kind != Kind::Line => {
                if let Some((above, end)) = linker.next_landing(placed, anchor, all, &anchors)
                    && linker.join(placed.connector.way, [(anchor, floor), end], None)
                {
                    (is_linked[index], is_linked[above]) = (true, true);
                }
            }
            _ => {
                // A shaft may pass a floor at which it has no door.
                let mut stops: Vec<_> =
                    placed.floors.iter().map(|&floor| (anchor, floor)).collect();
                stops.retain(|&stop| linker.settle(stop).is_some());
                for pair in stops.windows(2) {
                    is_linked[index] |= linker.join(placed.connector.way, [pair[0], pair[1]], None);
                }
            }
        }
    }
    let Linker { links, guesses, .. } = linker;
    links.iter().try_for_each(|link| world.add_link(link))?;
    let mut skipped = 0;
    for (placed, _) in all.iter().zip(is_linked).filter(|(_, is_linked)| !is_linked) {
        match placed.floors[..] {
            // Steps within one floor still bar a step-free route.
            [floor] if placed.connector.way == Way::Stairs && placed.shape.is_area() => {
                let mut zone = Zone::default();
                (zone.name, zone.floor) = (Some(Way::Stairs.name().into()), floor);
                world.add_zone_in(&zone, &placed.shape.clone().into_areas(0.0, world.stretch()))?;
            }
            _ => skipped += 1,
        }
    }
    for (what, count) in [
        ("skipped stairs and lifts that do not join the free space of two floors", skipped),
        ("stairs with no `incline`, taken to rise from their first point", guesses),
    ] {
        world.warnings.extend((count > 0).then(|| format!("{what}: {count}")));
    }
    Ok(())
}

struct Linker<'a> {
    world: &'a World,
    walls: Walls,
    links: Vec<Link>,
    guesses: usize,
}

impl Linker<'_> {
    /// Links the ends of a line. Unless the map says which is the upper one, the floors may show it.
    fn flight(&mut self, placed: &Placed, [lower, upper]: [usize; 2]) -> bool {
        let Connector { way, rises, is_forward } = placed.connector;
        let Some(&[first, .., last]) = placed.shape.parts.first().map(Vec::as_slice) else {
            return false;
        };
        let (up, down) = ([(first, lower), (last, upper)], [(first, upper), (last, lower)]);
        let fits = |ends: [End; 2]| ends.iter().all(|&end| self.settle(end).is_some());
        let (fits_up, fits_down) = (fits(up), fits(down));
        self.guesses += usize::from(rises.is_none() && fits_up && fits_down);
        self.join(way, if rises.unwrap_or(fits_up) { up } else { down }, is_forward)
    }

    /// Where a shaft that is drawn once on each floor goes on: the next landing above this one.
    fn next_landing(
        &self,
        below: &Placed,
        anchor: Xy,
        all: &[Placed],
        anchors: &[Option<Xy>],
    ) -> Option<(usize, End)> {
        let landing = |(index, above): (usize, &Placed)| {
            let (&[floor], own) = (&above.floors[..], anchors[index]?) else { return None };
            let is_next = above.floors > below.floors
                && above.connector.way == below.connector.way
                && above.shape.kind != Kind::Line
                && (above.shape.holds(anchor)
                    || below.shape.holds(own)
                    || self.world.frame.length(&[anchor, own]) < SHAFT);
            is_next.then_some((index, (own, floor)))
        };
        all.iter().enumerate().filter_map(landing).min_by_key(|&(_, (_, floor))| floor)
    }

    /// Adds a link, if both ends are in free space.
    fn join(&mut self, way: Way, ends: [End; 2], is_forward: Option<bool>) -> bool {
        let [Some(from), Some(to)] = ends.map(|end| self.settle(end)) else { return false };
        let [(_, a), (_, b)] = ends;
        let cost =
            self.world.frame.length(&[from, to]) + way.cost_of_a_floor() * a.abs_diff(b) as f64;
        let mut link = Link::new(&[from[0], from[1], a as f64], &[to[0], to[1], b as f64], cost);
        if is_forward == Some(false) {
            std::mem::swap(&mut link.from, &mut link.to);
        }
        (link.name, link.one_way) = (Some(way.name().into()), is_forward.is_some());
        self.links.push(link);
        true
    }

    /// A free position near an end, away from the walls. No step is longer than the clearance, so
    /// none crosses a wall.
    fn settle(&self, (position, floor): End) -> Option<Xy> {
        let frame = self.world.zoning.frame_of(&self.world.frame, floor);
        let [wanted, slack] = [ROOM, SLACK].map(|length| frame.length_to_lattice(length));
        let room = |p: Xy| self.walls.distance(p, wanted);
        let is_free = |&p: &Xy| {
            self.walls.enclose(Point::round(p))
                && room(p) > CONTACT
                && self.world.floor_at(p) == floor
        };
        let start = frame.to_lattice(position);
        let mut here = [start].into_iter().chain(around(start, slack)).find(is_free)?;
        for _ in 0..40 {
            let steps = around(here, room(here)).map(|p| (p, room(p)));
            match steps.reduce(|best, next| if next.1 > best.1 { next } else { best }) {
                Some((next, more)) if more > 1.001 * room(here) => here = next,
                _ => break,
            }
        }
        Some(frame.to_world(here))
    }
}

/// Positions all round one, within `reach`, from the nearest outwards.
fn around([x, y]: Xy, reach: f64) -> impl Iterator<Item = Xy> {
    [0.02, 0.1, 0.3, 0.6, 0.95].into_iter().flat_map(move |share| {
        (0..16).map(move |step| {
            let (sin, cos) = libm::sincos(TAU * f64::from(step) / 16.0);
            [x + share * reach * cos, y + share * reach * sin]
        })
    })
}
