//! Draws the chosen shapes: as one world, or floor by floor.

use std::collections::BTreeMap;

use plrc_core::Zone;
use plrc_core::internal::lattice::Xy;

use super::connectors::{Placed, link_floors};
use super::selection::Role;
use super::shape::Shape;
use crate::error::ImportError;
use crate::import::links::UNLINKED;
use crate::limits::{MAX_FLOORS, MAX_LINKS};
use crate::world::{Area, Building, Drawing, World};

/// A shape that has a part in the world.
#[derive(Clone)]
pub struct Item {
    /// Where in the file it was found.
    pub place: String,
    pub shape: Shape,
    pub role: Role,
    /// The floors that it is on, in a world that has floors.
    pub levels: Vec<String>,
}

impl Item {
    /// Whether it is ground or a wall, and not only a way through or between those.
    pub fn takes_room(&self) -> bool {
        matches!(self.role, Role::Plain { .. }) || self.shape.is_area()
    }
}

pub struct Layout<'a> {
    pub bounds: [Xy; 2],
    pub stretch: Xy,
    /// Whether areas are the free space.
    pub walkable: bool,
    /// What [`Role::Zone`] counts in, each with the place that an error names.
    pub zones: &'a [(String, Zone)],
}

impl Layout<'_> {
    pub fn world(&self, items: Vec<Item>) -> Result<World, ImportError> {
        self.draw(Drawing::new(self.bounds, self.stretch, !self.walkable)?, items)
    }

    pub fn building(&self, items: &[Item]) -> Result<World, ImportError> {
        let names = floor_names(items)?;
        let mut building = Building::new(self.bounds, self.stretch, names.len())?;
        for &name in &names {
            let own = items.iter().filter(|item| item.levels.contains(name)).cloned();
            let floor = self.draw(building.drawing(!self.walkable), own.collect())?;
            building.add(name.clone(), self.bounds, floor);
        }
        let placed = |item: &Item| {
            let Role::Connector(connector) = item.role else { return None };
            let floors = (0..names.len()).filter(|&floor| item.levels.contains(names[floor]));
            Some(Placed { connector, shape: item.shape.clone(), floors: floors.collect() })
        };
        let connectors: Vec<_> = items.iter().filter_map(placed).collect();
        if connectors.len() > MAX_LINKS {
            let cause = format!("there are more than the limit of {MAX_LINKS} stairs and lifts");
            return Err(ImportError::new(cause));
        }
        let mut world = building.finish();
        link_floors(&mut world, &connectors)?;
        if names.len() > 1 && world.links().is_empty() {
            world.warnings.push(UNLINKED.into());
        }
        Ok(world)
    }

    fn draw(&self, mut drawing: Drawing, items: Vec<Item>) -> Result<World, ImportError> {
        let (mut areas, mut walls, mut openings) = (Vec::new(), Vec::new(), Vec::new());
        let mut zones = BTreeMap::<usize, Vec<Area>>::new();
        for Item { shape, role, .. } in items {
            let cover = |shape: Shape, width| shape.into_areas(width, self.stretch);
            match role {
                Role::Plain { width: Some(width) } if !shape.is_area() => {
                    walls.extend(cover(shape, width));
                }
                Role::Plain { .. } => areas.extend(cover(shape, 0.0)),
                Role::Opening { width } => openings.extend(cover(shape, width)),
                Role::Zone(_) | Role::Connector(_) | Role::Skipped(_) => {
                    // A doorway or a stairwell is walked on, as the rooms beside it are.
                    if self.walkable && shape.is_area() {
                        areas.extend(cover(shape.clone(), 0.0));
                    }
                    if let Role::Zone(index) = role {
                        zones.entry(index).or_default().extend(cover(shape, 0.0));
                    }
                }
            }
        }
        drawing.paint_all(areas, self.walkable);
        drawing.paint_all(walls, false);
        drawing.paint_all(openings, true);
        let mut world = drawing.finish();
        for (index, areas) in zones {
            let (place, mut zone) = self.zones[index].clone();
            zone.direction = zone.direction.map(|way| [0, 1].map(|i| way[i] / self.stretch[i]));
            world.add_zone_in(&zone, &areas).map_err(|error| error.at(place))?;
        }
        Ok(world)
    }
}

/// Numbers from the lowest up, and then other names in the file's order.
fn floor_names(items: &[Item]) -> Result<Vec<&String>, ImportError> {
    let mut names = Vec::new();
    for level in items.iter().filter(|item| item.takes_room()).flat_map(|item| &item.levels) {
        if !names.contains(&level) {
            names.push(level);
        }
        if names.len() > MAX_FLOORS {
            return Err(ImportError::new(format!(
                "it has more than the limit of {MAX_FLOORS} floors"
            )));
        }
    }
    let height = |name: &str| name.parse().unwrap_or(f64::INFINITY);
    names.sort_by(|a, b| f64::total_cmp(&height(a), &height(b)));
    Ok(names)
}
