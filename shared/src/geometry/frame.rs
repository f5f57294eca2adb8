//! The map between a world file's coordinates and the lattice.

use serde::{Deserialize, Serialize};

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
    /// A world position in lattice units, not yet rounded.
    pub fn to_lattice(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let ([cos, sin], x, y) = (self.axis, x - self.origin[0], y - self.origin[1]);
        [(cos * x + sin * y) * self.scale, (cos * y - sin * x) * self.scale]
    }

    /// A lattice position in the world.
    pub fn to_world(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let ([cos, sin], x, y) = (self.axis, x / self.scale, y / self.scale);
        [self.origin[0] + (cos * x - sin * y), self.origin[1] + (sin * x + cos * y)]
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
