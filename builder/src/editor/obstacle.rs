//! One thing that an editor can move or remove.

use plrc_core::internal::lattice::{Frame, Ring};

use crate::world::Area;

/// Names an obstacle in one [`Editor`](crate::Editor). They are handed out in order, so the same
/// edits to the same blob give the same ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObstacleId(pub u32);

/// A blocked area, or an opening through the obstacles before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Obstacle {
    /// The handle by which it is moved or removed.
    pub id: ObstacleId,
    /// Its outline, and then its holes.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// Whether it frees its area instead of blocking it.
    pub is_opening: bool,
    pub(super) on_lattice: Vec<Ring>,
}

/// Why an edit was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The id was never handed out, or its obstacle is removed.
    #[error("there is no obstacle {}", .0.0)]
    NoSuchObstacle(ObstacleId),
    /// The polygon has fewer than three corners, or all on one line.
    #[error("the polygon has no area: it needs 3 corners that are not on one line")]
    NoArea,
    /// A coordinate is a NaN, or too large.
    #[error("a coordinate must be a number within ±{:e}", Area::MAX_COORDINATE)]
    NotFinite,
}

impl Obstacle {
    /// A piece of the blob's world. It stays exactly on its lattice points until it is moved.
    pub(super) fn traced(id: ObstacleId, on_lattice: Vec<Ring>, frame: &Frame) -> Self {
        Self { id, rings: frame.rings_to_world(&on_lattice), is_opening: false, on_lattice }
    }

    /// A user's polygon. There must be at least one ring.
    pub(super) fn drawn(
        id: ObstacleId,
        rings: Vec<Vec<[f64; 2]>>,
        is_opening: bool,
        frame: &Frame,
    ) -> Result<Self, EditError> {
        if !rings.iter().flatten().flatten().all(|v| v.abs() < Area::MAX_COORDINATE) {
            return Err(EditError::NotFinite);
        }
        if Area::is_flat(&rings[0]) {
            return Err(EditError::NoArea);
        }
        let area = Area::Polygon { outer: rings[0].clone(), holes: rings[1..].to_vec() };
        Ok(Self { id, rings, is_opening, on_lattice: area.on_lattice(frame) })
    }
}
