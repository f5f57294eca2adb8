//! Gives a world its zones and links, and checks them.

use plrc_core::internal::lattice::{Frame, Point, Ring, Xy, gap};
use plrc_core::internal::problem::Problem;
use plrc_core::internal::zoning::{COSTS, LatticeZone};
use plrc_core::{Floor, Link, RobotSpec, Zone};

use super::area::Area;
use super::drawing::border;
use super::model::World;
use super::union::merged;
use crate::error::{BuildError, ImportError};
use crate::limits::{MAX_LINKS, MAX_ZONES};
use crate::overlay::intersection;

impl World {
    /// Its zones, from the bottom up.
    pub fn zones(&self) -> Vec<Zone> {
        self.zoning.zones_in(&self.frame)
    }

    /// Its links.
    pub fn links(&self) -> &[Link] {
        &self.zoning.links
    }

    /// Its floors; none where a state has no floor.
    pub fn floors(&self) -> &[Floor] {
        &self.zoning.floors
    }

    /// Lays a zone over the others. The part of it that lies outside its floor is dropped.
    pub fn add_zone(&mut self, zone: &Zone) -> Result<(), ImportError> {
        self.add_zone_in(zone, &[Area::Filled { rings: zone.rings.clone(), even_odd: true }])
            .map_err(|error| error.at(label("zone", self.zoning.zones.len(), &zone.name)))
    }

    /// The same for a zone that covers some areas, in place of its own rings. An error does not name it.
    pub(crate) fn add_zone_in(&mut self, zone: &Zone, areas: &[Area]) -> Result<(), ImportError> {
        self.check_floor(zone.floor as f64)?;
        if !zone.rings.iter().flatten().flatten().all(|v| v.abs() < Area::MAX_COORDINATE) {
            return Err(ImportError::new(format!(
                "a coordinate must be within ±{:e}",
                Area::MAX_COORDINATE
            )));
        }
        let frame = self.zoning.frame_of(&self.frame, zone.floor);
        let rings = merged(areas.iter().map(|area| area.on_lattice(&frame)));
        self.add_zone_on_lattice(zone, &rings)
    }

    /// Adds the zone that `--zone` asks for, which lies on the left of some rings.
    pub(crate) fn add_chosen_zone(
        &mut self,
        (name, cost): &(String, Option<f64>),
        rings: &[Ring],
    ) -> Result<(), ImportError> {
        let mut zone = Zone::default();
        (zone.name, zone.cost) = (Some(name.clone()), *cost);
        let place = format!("--zone {}", String::from_iter(name.chars().take(40)));
        self.add_zone_on_lattice(&zone, rings).map_err(|error| error.at(&place))?;
        if rings.is_empty() {
            self.warnings.push(format!("{place} covers nothing"));
        }
        Ok(())
    }

    /// The same for a zone that lies on the left of some rings, on a floor that exists.
    pub(crate) fn add_zone_on_lattice(
        &mut self,
        zone: &Zone,
        rings: &[Ring],
    ) -> Result<(), ImportError> {
        let Zone { name, cost, direction, closed, floor, .. } = zone.clone();
        check_name(&name)?;
        if self.zoning.zones.len() >= MAX_ZONES {
            return Err(ImportError::new(format!(
                "there are more than the limit of {MAX_ZONES} zones"
            )));
        }
        if let Some(cost) = cost.filter(|cost| !COSTS.contains(cost)) {
            let (least, most) = COSTS.into_inner();
            let rule = if cost > 0.0 {
                format!("from {least:e} to {most:e}")
            } else {
                "above 0".to_owned()
            };
            return Err(ImportError::new(format!("its cost must be {rule}, not {cost}")));
        }
        let direction = direction.map(|vector| unit_on_lattice(&self.frame, vector)).transpose()?;
        let rings = intersection(&[self.ring_around(floor)], rings);
        self.zoning.zones.push(LatticeZone { name, rings, cost, direction, closed, floor });
        Ok(())
    }

    /// Adds a link. Whether the robot fits at its ends is checked by the build.
    pub fn add_link(&mut self, link: &Link) -> Result<(), ImportError> {
        let place = label("link", self.zoning.links.len(), &link.name);
        self.check_link(link).map_err(|error| error.at(place))?;
        self.zoning.links.push(link.clone());
        Ok(())
    }

    pub(crate) fn check_link(
        &self,
        Link { name, from, to, cost, .. }: &Link,
    ) -> Result<(), ImportError> {
        check_name(name)?;
        if self.zoning.links.len() >= MAX_LINKS {
            return Err(ImportError::new(format!(
                "there are more than the limit of {MAX_LINKS} links"
            )));
        }
        if cost.is_nan() || *cost < f64::MIN_POSITIVE {
            return Err(ImportError::new(format!("its cost must be above 0, not {cost}")));
        }
        let most = COSTS.end() * self.frame.longer_side() / self.frame.scale;
        if *cost > most {
            return Err(ImportError::new(format!(
                "its cost must be at most {most:e} in this world, not {cost:e}"
            )));
        }
        for (key, state) in [("from", from), ("to", to)] {
            let wanted = if self.zoning.floors.is_empty() { "x and y" } else { "x, y and a floor" };
            if state.len() != self.zoning.state_len(2)
                || !state.iter().all(|v| v.abs() < Area::MAX_COORDINATE)
            {
                return Err(ImportError::new(format!("`{key}` must be {wanted}, not {state:?}")));
            }
            self.check_floor(state.get(2).copied().unwrap_or(0.0))
                .map_err(|error| error.at(format!("`{key}`")))?;
        }
        Ok(())
    }

    /// Refuses a number that is not a floor's place in the list.
    pub(crate) fn check_floor(&self, number: f64) -> Result<(), ImportError> {
        let (floors, last) = (&self.zoning.floors, self.zoning.floors.len().saturating_sub(1));
        let nearest = (number.round() as usize).min(last);
        if nearest as f64 == number {
            return Ok(());
        }
        Err(ImportError::new(match floors.get(nearest) {
            Some(Floor { name, .. }) => format!(
                "it is on no floor: floors count from 0 to {last}, and the nearest to {number} is {nearest}, `{name}`"
            ),
            None => "it is on no floor: this world has none".to_owned(),
        }))
    }

    /// The box around one floor, or around a world that has none.
    pub(crate) fn ring_around(&self, floor: usize) -> Ring {
        let Some(&Floor { bounds: [low, high], .. }) = self.zoning.floors.get(floor) else {
            return border(&self.frame);
        };
        let frame = self.zoning.frame_of(&self.frame, floor);
        [low, [high[0], low[1]], high, [low[0], high[1]]]
            .map(|corner| Point::round(frame.to_lattice(corner)))
            .to_vec()
    }

    /// Refuses a robot that cannot use this world's links and floors.
    pub(crate) fn check_links(&self, robot: &RobotSpec) -> Result<(), BuildError> {
        if self.zoning.links.is_empty() && self.zoning.floors.is_empty() {
            return Ok(());
        }
        if robot.disc_radius().is_none() {
            let cause =
                format!("links and floors serve only points and discs, and not the {robot}");
            return Err(BuildError::Setting(cause));
        }
        let problem = Problem::of(&self.scene_unchecked(robot.clone()));
        for (index, link) in self.zoning.links.iter().enumerate() {
            for (key, state) in [("from", &link.from), ("to", &link.to)] {
                let floor = state.get(2).map_or(0, |&floor| floor as usize);
                let [x, y] = self.zoning.floors.get(floor).map_or([0.0; 2], |floor| floor.offset);
                let on_sheet = problem.to_lattice(&[state[0] + x, state[1] + y]);
                if !problem.space().is_free(&on_sheet)
                    || self.floor_at([on_sheet[0], on_sheet[1]]) != floor
                {
                    let link = label("link", index, &link.name);
                    return Err(BuildError::Setting(format!(
                        "{link}: `{key}` ends in a wall: the {robot} does not fit at {state:?}"
                    )));
                }
            }
        }
        Ok(())
    }
}

/// What an error calls a zone or a link.
pub(crate) fn label(kind: &str, index: usize, name: &Option<String>) -> String {
    match name {
        Some(name) => format!("{kind}s[{index}], `{}`", String::from_iter(name.chars().take(40))),
        None => format!("{kind}s[{index}]"),
    }
}

fn check_name(name: &Option<String>) -> Result<(), ImportError> {
    match name.as_deref() {
        Some("") => Err(ImportError::new("its name is empty")),
        _ => Ok(()),
    }
}

/// A direction in the world's coordinates, as a unit vector on the lattice.
fn unit_on_lattice(frame: &Frame, vector: Xy) -> Result<Xy, ImportError> {
    let largest = vector[0].abs().max(vector[1].abs());
    let [x, y] = [0, 1].map(|axis| vector[axis] / largest * frame.stretch[axis]);
    let ([cos, sin], length) = (frame.axis, gap([0.0; 2], [x, y]));
    if !length.is_finite() {
        return Err(ImportError::new(format!(
            "its direction must be a vector with some length, not {vector:?}"
        )));
    }
    Ok([(cos * x + sin * y) / length, (cos * y - sin * x) / length])
}
