//! What the queries that plan no path give.

use serde::Serialize;

/// How far a robot got on a [straight move](crate::Planner::raycast) or a [slide](crate::Planner::slide).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cast {
    /// Where it ends. This state is free.
    pub state: Vec<f64>,
    /// How far it went, whatever the ground costs. For a robot that turns, it is measured as its costs are.
    pub distance: f64,
    /// Whether it met an obstacle, or a one-way zone that leads the other way.
    pub hit: bool,
    /// For a point or a disc: where it last touched that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub point: Option<[f64; 2]>,
    /// With `point`: the unit vector out of the obstacle there, or the one-way zone's direction. In a
    /// world of longitude and latitude, its parts are east and north.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub normal: Option<[f64; 2]>,
}

impl Cast {
    /// A move that met nothing.
    pub(crate) fn clear(state: Vec<f64>, distance: f64) -> Self {
        Self { state, distance, hit: false, point: None, normal: None }
    }
}

/// The part of one floor that lies [within a cost](crate::Planner::within).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Region {
    /// The floor's place among the world's floors; 0 where there are none.
    pub floor: usize,
    /// Its outlines and holes, in the floor's own coordinates; fill them by the even-odd rule.
    pub rings: Vec<Vec<[f64; 2]>>,
}
