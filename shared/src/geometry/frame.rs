//! The map between a world file's coordinates and the lattice.

use serde::{Deserialize, Serialize};

use super::{Pose, Xy};

/// Places the lattice in the world: a shift, a turn and a scale.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// Where the lattice's least corner lies in the world.
    pub origin: [f64; 2],
    /// The direction of the lattice's x axis in the world, a unit vector.
    pub axis: [f64; 2],
    /// Lattice units in one world unit.
    pub scale: f64,
    /// The world's width and height in lattice units.
    pub size: [i32; 2],
    /// Whether pictures draw y growing downwards.
    pub y_down: bool,
}

impl Frame {
    fn pose(&self) -> Pose {
        Pose { origin: self.origin, axis: self.axis }
    }

    /// A world position in lattice units, not yet rounded.
    pub fn to_lattice(&self, position: Xy) -> Xy {
        self.pose().view(position).map(|v| v * self.scale)
    }

    /// A lattice position in the world.
    pub fn to_world(&self, position: Xy) -> Xy {
        self.pose().place(position.map(|v| v / self.scale))
    }

    /// The heading of the lattice's x axis in the world.
    pub fn yaw(&self) -> f64 {
        libm::atan2(self.axis[1], self.axis[0])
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
        (super::gap([0.0; 2], self.axis) - 1.0).abs() < 1e-9
            && (1e-100..1e100).contains(&self.scale)
            && self.origin.iter().all(|v| v.abs() < 1e100)
            && self.size.iter().all(|side| (1..=super::EXTENT).contains(side))
    }
}
