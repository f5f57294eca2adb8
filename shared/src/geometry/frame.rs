//! The map between a world file's coordinates and the lattice.

use serde::{Deserialize, Serialize};

use super::point::{EXTENT, gap};
use super::pose::{Pose, Xy};
use super::walls::Ring;

/// Places the lattice in the world: a shift, a turn, a scale, and a flat map projection.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// Where the lattice's least corner lies in the world.
    pub origin: [f64; 2],
    /// The direction of the lattice's x axis in the world, a unit vector.
    pub axis: [f64; 2],
    /// The length of one unit of each coordinate: 1, or the metres in a degree.
    pub stretch: [f64; 2],
    /// Lattice units in one unit of length.
    pub scale: f64,
    /// The world's width and height in lattice units.
    pub size: [i32; 2],
    /// Whether pictures draw y growing downwards.
    pub y_down: bool,
}

impl Frame {
    fn turn(&self) -> Pose {
        Pose { origin: [0.0; 2], axis: self.axis }
    }

    /// A distance in lattice units, or the longer side if that is less.
    pub fn length_to_lattice(&self, distance: f64) -> f64 {
        (distance * self.scale).min(self.longer_side())
    }

    /// The world's width or height, whichever is greater, in lattice units.
    pub fn longer_side(&self) -> f64 {
        self.size[0].max(self.size[1]).into()
    }

    /// A world position in lattice units, not yet rounded.
    pub fn to_lattice(&self, position: Xy) -> Xy {
        let offset = [0, 1].map(|axis| self.offset(position[axis], axis));
        self.turn().view(offset).map(|v| v * self.scale)
    }

    /// The length from the origin along one axis. Far from zero, `f64` is coarser than the lattice,
    /// so a number that is as close to a short decimal as it can be is taken as that decimal.
    /// Things that touch on paper then touch wherever the world is moved.
    fn offset(&self, coordinate: f64, axis: usize) -> f64 {
        let (offset, noise) =
            (coordinate - self.origin[axis], f64::EPSILON * self.origin[axis].abs());
        if noise * self.stretch[axis] * self.scale > 0.25 {
            let step = power_of_ten_from(4.0 * noise);
            let decimal = (offset / step).round() * step;
            if (decimal - offset).abs() <= noise {
                return decimal * self.stretch[axis];
            }
        }
        offset * self.stretch[axis]
    }

    /// A lattice position in the world.
    pub fn to_world(&self, position: Xy) -> Xy {
        let offset = self.turn().place(position.map(|v| v / self.scale));
        [0, 1].map(|axis| self.origin[axis] + offset[axis] / self.stretch[axis])
    }

    /// The change of a world position for each unit of length along a lattice direction.
    pub fn direction_to_world(&self, direction: Xy) -> Xy {
        let turned = self.turn().place(direction);
        [0, 1].map(|axis| turned[axis] / self.stretch[axis])
    }

    /// Lattice rings in the world.
    pub fn rings_to_world(&self, rings: &[Ring]) -> Vec<Vec<Xy>> {
        rings.iter().map(|ring| ring.iter().map(|p| self.to_world(p.to_f64())).collect()).collect()
    }

    /// The length of a path through world positions.
    pub fn length(&self, path: &[Xy]) -> f64 {
        let leg =
            |ends: &[Xy]| [0, 1].map(|axis| (ends[1][axis] - ends[0][axis]) * self.stretch[axis]);
        path.windows(2).map(|ends| gap([0.0; 2], leg(ends))).sum()
    }

    /// The heading of the lattice's x axis in the world.
    pub fn yaw(&self) -> f64 {
        self.turn().heading()
    }

    /// The least and greatest corner of the upright box around the world.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        let [width, height] = self.size.map(f64::from);
        let corners = [[width, 0.0], [width, height], [0.0, height]].map(|p| self.to_world(p));
        let extreme = |pick: fn(f64, f64) -> f64| {
            corners.iter().fold(self.origin, |a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
        };
        [extreme(f64::min), extreme(f64::max)]
    }

    /// Whether the numbers describe a rigid placement of finite size.
    pub fn is_sound(&self) -> bool {
        (gap([0.0; 2], self.axis) - 1.0).abs() < 1e-9
            && (1e-100..1e100).contains(&self.scale)
            && self.stretch.iter().all(|stretch| (1e-3..1e6).contains(stretch))
            && self.origin.iter().all(|v| v.abs() < 1e100)
            && self.size.iter().all(|side| (1..=EXTENT).contains(side))
    }
}

/// The least power of ten that is at least a positive number. A logarithm would add to a download.
fn power_of_ten_from(least: f64) -> f64 {
    let mut power = 1.0;
    while power < least || power * 10.0 * least <= 1.0 {
        power *= 10.0;
    }
    if least > 1.0 { power } else { power.recip() }
}
