//! Zones, links and floors, in the world's frame and units.

use serde::{Deserialize, Serialize};

/// An area that has a cost of its own, is one-way, or can be closed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Zone {
    /// What [`Options::close`](crate::Options::close) and [`Options::open`](crate::Options::open) call it.
    /// Several zones and links may share a name.
    pub name: Option<String>,
    /// Its outlines and holes; fill them by the even-odd rule.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// Multiplies each length that the robot's origin travels inside. Where such zones overlap, the last
    /// one counts, and along a border the cheaper free side does.
    pub cost: Option<f64>,
    /// Inside, the origin's velocity never has a part against this vector.
    pub direction: Option<[f64; 2]>,
    /// Whether it is an obstacle until a query opens it.
    pub closed: bool,
    /// Its floor's place among the world's floors; 0 where there are none.
    pub floor: usize,
}

/// A jump between two free states of a point or a disc, such as a stair, a lift or a ferry.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// What [`Options::close`](crate::Options::close) and [`Options::open`](crate::Options::open) call it.
    pub name: Option<String>,
    /// The state at one end.
    pub from: Vec<f64>,
    /// The state at the other end.
    pub to: Vec<f64>,
    /// What the jump costs.
    pub cost: f64,
    /// Whether it leads only from `from` to `to`.
    pub one_way: bool,
    /// Whether it is gone until a query opens it.
    pub closed: bool,
}

/// One floor of a building. A state there is x, y and the floor's place in the list, from 0.
///
/// Outlines, cells and bounds show the floors side by side, as on one sheet of paper.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Floor {
    /// What people call it.
    pub name: String,
    /// The least and greatest corner of the box around it, in its own coordinates.
    pub bounds: [[f64; 2]; 2],
    /// What is added to its own coordinates to place them on the sheet.
    pub offset: [f64; 2],
}

impl Zone {
    /// A zone on floor 0 that has no effect until some of its fields are set.
    pub fn new(rings: Vec<Vec<[f64; 2]>>) -> Self {
        Self { rings, ..Self::default() }
    }
}

impl Link {
    /// An open link with no name, which leads both ways.
    pub fn new(from: &[f64], to: &[f64], cost: f64) -> Self {
        Self { from: from.to_vec(), to: to.to_vec(), cost, ..Self::default() }
    }
}
