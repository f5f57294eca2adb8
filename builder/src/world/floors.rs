//! Lays the floors of a building side by side on one lattice, where links are all that joins them.

use plrc_core::Floor;
use plrc_core::internal::lattice::{Frame, Point, Ring, Xy, gap};

use super::drawing::Drawing;
use super::model::World;
use crate::error::ImportError;
use crate::limits::MAX_FLOORS;

/// The gap between two floors, as a share of a floor's longer side.
const GAP: f64 = 0.08;

/// A world of several floors that is being drawn.
pub struct Building {
    world: World,
    /// The frame in which every floor is drawn, before it is moved to its place.
    frame: Frame,
    columns: usize,
    /// From one floor's place to the next, along each axis of the lattice.
    pitch: Point,
}

impl Building {
    /// A building for `count` floors, all within `bounds`. `stretch` is the length of a unit of each coordinate.
    pub fn new(
        bounds @ [low, high]: [Xy; 2],
        stretch: Xy,
        count: usize,
    ) -> Result<Self, ImportError> {
        if !(1..=MAX_FLOORS).contains(&count) {
            return Err(ImportError::new(format!(
                "there must be 1 to {MAX_FLOORS} floors, not {count}"
            )));
        }
        Drawing::new(bounds, stretch, false)?;
        let size = [0, 1].map(|axis| (high[axis] - low[axis]) * stretch[axis]);
        let pitch = size.map(|side| side + GAP * size[0].max(size[1]));
        // The sheet comes out about as wide as a screen is.
        let columns =
            ((1.6 * count as f64 * pitch[1] / pitch[0]).sqrt().round() as usize).clamp(1, count);
        let places = [columns, count.div_ceil(columns)];
        let far =
            [0, 1].map(|axis| high[axis] + (places[axis] - 1) as f64 * pitch[axis] / stretch[axis]);
        let mut world = Drawing::new([low, far], stretch, false)?.finish();
        let Point { x, y } = Point::round(world.frame.to_lattice(high));
        let pitch = Point::round(pitch.map(|length| length * world.frame.scale));
        world.frame.size =
            [x + (places[0] - 1) as i32 * pitch.x, y + (places[1] - 1) as i32 * pitch.y];
        Ok(Self { frame: Frame { size: [x, y], ..world.frame.clone() }, world, columns, pitch })
    }

    /// A blank floor, all free or all blocked, to draw on.
    pub fn drawing(&self, is_free: bool) -> Drawing {
        Drawing::on(self.frame.clone(), is_free)
    }

    /// Adds the next floor, which was made from a [`drawing`](Self::drawing), with its zones and warnings.
    pub fn add(&mut self, name: String, bounds: [Xy; 2], floor: World) {
        let World { free, zoning, warnings, frame, .. } = &mut self.world;
        let index = zoning.floors.len();
        let (column, row) = ((index % self.columns) as i32, (index / self.columns) as i32);
        let shift = Point::new(column * self.pitch.x, row * self.pitch.y);
        let moved = |rings: Vec<Ring>| {
            rings.into_iter().map(|ring| ring.iter().map(|&p| p + shift).collect())
        };
        free.extend(moved(floor.free));
        for mut zone in floor.zoning.zones {
            (zone.rings, zone.floor) = (moved(zone.rings).collect(), index);
            zoning.zones.push(zone);
        }
        warnings.extend(floor.warnings.iter().map(|warning| format!("floor `{name}`: {warning}")));
        let mut placed = Floor::default();
        placed.offset = [0, 1].map(|axis| shift.to_f64()[axis] / frame.scale / frame.stretch[axis]);
        (placed.name, placed.bounds) = (name, bounds);
        zoning.floors.push(placed);
    }

    /// The world, which has no links yet.
    pub fn finish(self) -> World {
        self.world
    }
}

impl World {
    /// The floor that a lattice position is on, or nearest to; 0 where there are none.
    pub(crate) fn floor_at(&self, position: Xy) -> usize {
        let on_sheet = self.frame.to_world(position);
        let distance = |&Floor { bounds: [low, high], offset, .. }: &Floor| {
            let own = [0, 1].map(|axis| on_sheet[axis] - offset[axis]);
            gap(own, [0, 1].map(|axis| own[axis].min(high[axis]).max(low[axis])))
        };
        let floors = self.zoning.floors.iter().map(distance).enumerate();
        floors.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }
}
