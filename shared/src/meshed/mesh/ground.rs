//! What a cell lies on: the zones and the floor that are the same all over it.

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, Xy, gap};
use crate::zoning::{COSTS, DRIFT, Zoning};

/// One combination of zones, on one floor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ground {
    /// The cost of a unit of length.
    pub cost: f64,
    /// The unit vectors that no move may have a part against.
    pub directions: Vec<Xy>,
    /// The zones that the robot would overlap here, among those that can close.
    pub doors: Vec<usize>,
    /// The floor's place in the world's list; 0 where there is none.
    pub floor: usize,
}

impl Default for Ground {
    fn default() -> Self {
        Self { cost: 1.0, directions: Vec::new(), doors: Vec::new(), floor: 0 }
    }
}

impl Ground {
    /// The ways that the robot may move.
    #[inline]
    pub fn flow(&self) -> Flow<'_> {
        Flow { directions: &self.directions, is_reversed: false }
    }

    /// Whether every move costs the same on both, while they are open.
    pub fn moves_like(&self, other: &Self) -> bool {
        self.cost == other.cost && self.directions == other.directions
    }
}

/// The directions in which one-way zones let the robot move. The default allows all.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flow<'a> {
    directions: &'a [Xy],
    is_reversed: bool,
}

impl Flow<'_> {
    /// The flow for a search that runs back from the goal.
    pub fn reversed(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }
    }

    /// Whether a straight move is allowed.
    #[inline]
    pub fn allows(self, step: Point) -> bool {
        self.directions.iter().all(|direction| {
            let ahead = f64::from(step.x) * direction[0] + f64::from(step.y) * direction[1];
            if self.is_reversed { ahead <= DRIFT } else { ahead >= -DRIFT }
        })
    }
}

/// The grounds of a mesh, as a blob stores them. The default puts every cell on plain ground.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Grounds {
    /// Each kind, once.
    pub kinds: Vec<Ground>,
    /// Each cell's index among those.
    pub of_cell: Vec<usize>,
}

impl Grounds {
    /// The index of a cell's ground, unless it is out of range.
    pub(super) fn of(&self, cell: usize) -> Option<usize> {
        if self.kinds.is_empty() {
            return Some(0);
        }
        self.of_cell.get(cell).copied().filter(|&ground| ground < self.kinds.len())
    }

    /// Whether its numbers are in range for a world.
    pub(crate) fn suit(&self, zoning: &Zoning) -> bool {
        self.kinds.iter().all(|Ground { cost, directions, doors, floor }| {
            COSTS.contains(cost)
                && directions.iter().all(|&unit| (gap([0.0; 2], unit) - 1.0).abs() < 1e-9)
                && doors.iter().all(|&door| door < zoning.zones.len())
                && *floor < zoning.floors.len().max(1)
        })
    }
}
