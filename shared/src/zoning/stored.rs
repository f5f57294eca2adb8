//! Zones, links and floors as a blob or a field holds them.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::model::{Floor, Link, Zone};
use crate::format::{LoadError, Section};
use crate::geometry::{Frame, Ring, Xy, gap};
use crate::query::{QueryError, check_state};

/// The costs that a zone may have. Past them, single precision would lose the rest of a path.
pub const COSTS: RangeInclusive<f64> = 1e-6..=1e6;

/// A world's zones, links and floors. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Zoning {
    /// The zones, from the bottom up.
    pub zones: Vec<LatticeZone>,
    /// The links.
    pub links: Vec<Link>,
    /// The floors. It is empty where a state has no floor.
    pub floors: Vec<Floor>,
}

/// A [`Zone`] on the lattice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LatticeZone {
    /// See [`Zone::name`].
    pub name: Option<String>,
    /// They never cross, and have the zone on their left.
    #[serde(with = "as_steps")]
    pub rings: Vec<Ring>,
    /// See [`Zone::cost`].
    pub cost: Option<f64>,
    /// A unit vector on the lattice.
    pub direction: Option<Xy>,
    /// See [`Zone::closed`].
    pub closed: bool,
    /// See [`Zone::floor`].
    pub floor: usize,
}

impl LatticeZone {
    /// Whether it is an obstacle for any query.
    pub fn can_close(&self) -> bool {
        self.closed || self.name.is_some()
    }

    /// Whether it changes what moving through it costs, or forbids some ways.
    pub fn is_terrain(&self) -> bool {
        self.cost.is_some() || self.direction.is_some()
    }
}

impl Zoning {
    /// Whether the world has none of the three.
    pub fn is_empty(&self) -> bool {
        self.zones.is_empty() && self.links.is_empty() && self.floors.is_empty()
    }

    /// Whether a planner that knows only walls would answer wrongly, even with nothing closed by a query.
    pub fn is_in_force(&self) -> bool {
        let matters = |zone: &LatticeZone| zone.closed || zone.is_terrain();
        self.zones.iter().any(matters) || !self.links.is_empty() || !self.floors.is_empty()
    }

    /// The frame that takes a floor's own coordinates to the lattice.
    pub fn frame_of(&self, sheet: &Frame, floor: usize) -> Frame {
        let [x, y] = self.floors.get(floor).map_or([0.0; 2], |floor| floor.offset);
        Frame { origin: [sheet.origin[0] - x, sheet.origin[1] - y], ..sheet.clone() }
    }

    /// The zones in the world's frame.
    pub fn zones_in(&self, sheet: &Frame) -> Vec<Zone> {
        let zone = |zone: &LatticeZone| {
            let frame = self.frame_of(sheet, zone.floor);
            Zone {
                name: zone.name.clone(),
                rings: frame.rings_to_world(&zone.rings),
                cost: zone.cost,
                direction: zone.direction.map(|direction| frame.direction_to_world(direction)),
                closed: zone.closed,
                floor: zone.floor,
            }
        };
        self.zones.iter().map(zone).collect()
    }

    /// The numbers in a state of a robot that has `own` of them on one floor.
    pub fn state_len(&self, own: usize) -> usize {
        own + usize::from(!self.floors.is_empty())
    }

    /// The floor of a point's or a disc's state, called `end`. It refuses a malformed state.
    pub fn floor_of(&self, end: &'static str, state: &[f64]) -> Result<usize, QueryError> {
        check_state(end, state, self.state_len(2))?;
        let Some(&number) = state.get(2) else { return Ok(0) };
        let floor = number as usize;
        if floor as f64 == number && floor < self.floors.len() {
            Ok(floor)
        } else {
            Err(QueryError::NoSuchFloor { end, floors: self.floors.len() })
        }
    }

    /// Refuses numbers that no build gives.
    pub(crate) fn check(&self) -> Result<(), LoadError> {
        let is_sound_zone = |zone: &LatticeZone| {
            zone.cost.is_none_or(|cost| COSTS.contains(&cost))
                && zone.direction.is_none_or(|unit| (gap([0.0; 2], unit) - 1.0).abs() < 1e-9)
                && zone.floor < self.floors.len().max(1)
        };
        let is_sound_link = |link: &Link| {
            (f64::MIN_POSITIVE..1e100).contains(&link.cost)
                && [&link.from, &link.to].iter().all(|end| self.floor_of("state", end).is_ok())
        };
        let is_sound_floor = |floor: &Floor| floor.offset.iter().all(|v| v.abs() < 1e100);
        if self.zones.iter().all(is_sound_zone)
            && self.links.iter().all(is_sound_link)
            && self.floors.iter().all(is_sound_floor)
        {
            Ok(())
        } else {
            Err(Section::Zones.malformed("its numbers are out of range"))
        }
    }
}

mod as_steps {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use crate::geometry::{Ring, Steps};

    pub fn serialize<S: Serializer>(rings: &[Ring], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(rings.iter().map(|ring| Steps::encode(ring)))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Ring>, D::Error> {
        let rings: Option<_> =
            Vec::<Steps>::deserialize(deserializer)?.iter().map(Steps::decode).collect();
        rings.ok_or_else(|| de::Error::custom("a ring leaves the world"))
    }
}
