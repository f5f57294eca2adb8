//! A world's zones, links and floors, and those that a query closes.

use plrc_core::{Complex, Floor, Link, Options, Zone};
use serde::{Deserialize, Serialize};

use crate::{
    frame::Frame,
    plane::{Point, shifted},
};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Zoning {
    pub zones: Vec<Zone>,
    pub links: Vec<Link>,
    pub floors: Vec<Floor>,
}

/// The names that a query changes, each with whether it is closed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Closures(Vec<(String, bool)>);

impl Zoning {
    pub fn of(complex: &Complex) -> Self {
        let (links, floors) = (complex.links().to_vec(), complex.floors().to_vec());
        Self { zones: complex.zones(), links, floors }
    }

    /// Moves everything from its floor's own coordinates to the page's. A link's ends lose their floors.
    pub fn on_page(mut self, frame: Frame) -> Self {
        let offsets: Vec<_> = self.floors.iter().map(|floor| floor.offset).collect();
        let place = |point: Point, floor: usize| {
            frame.to_page(shifted(point, offsets.get(floor).copied().unwrap_or_default()))
        };
        for zone in &mut self.zones {
            for corner in zone.rings.iter_mut().flatten() {
                *corner = place(*corner, zone.floor);
            }
            zone.direction = zone.direction.map(|vector| frame.direction_to_page(vector));
        }
        for end in self.links.iter_mut().flat_map(|link| [&mut link.from, &mut link.to]) {
            *end = place([end[0], end[1]], end.get(2).map_or(0, |&floor| floor as usize)).into();
        }
        for (index, floor) in self.floors.iter_mut().enumerate() {
            floor.bounds = floor.bounds.map(|corner| place(corner, index));
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.zones.is_empty() && self.links.is_empty() && self.floors.is_empty()
    }

    pub fn has_costs(&self) -> bool {
        self.zones.iter().any(|zone| zone.cost.is_some())
    }

    /// The name of each zone and link that has one, and whether that starts closed.
    pub fn names(&self) -> impl Iterator<Item = (&str, bool)> {
        let zones = self.zones.iter().map(|zone| (&zone.name, zone.closed));
        let links = self.links.iter().map(|link| (&link.name, link.closed));
        zones.chain(links).filter_map(|(name, closed)| Some((name.as_deref()?, closed)))
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names().any(|(other, _)| other == name)
    }
}

impl Closures {
    /// The state of a zone or a link that has this name, and starts as `at_first` says.
    pub fn is_closed(&self, name: Option<&str>, at_first: bool) -> bool {
        let changed = self.0.iter().find(|(other, _)| Some(other.as_str()) == name);
        changed.map_or(at_first, |&(_, is_closed)| is_closed)
    }

    /// Closes or opens a name. It is listed only if that changes the world.
    pub fn set(&mut self, name: &str, is_closed: bool, zoning: &Zoning) {
        self.0.retain(|(other, _)| other != name);
        if zoning.names().any(|bearer| bearer == (name, !is_closed)) {
            self.0.push((name.into(), is_closed));
        }
    }

    /// The names that it closes, or those that it opens.
    pub fn names(&self, are_closed: bool) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(_, it)| *it == are_closed).map(|(name, _)| name.as_str())
    }

    pub fn apply(&self, options: Options) -> Options {
        self.names(false).fold(self.names(true).fold(options, Options::close), Options::open)
    }
}
