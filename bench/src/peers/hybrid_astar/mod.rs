//! Hybrid A* for a Reeds-Shepp car, in the manner of Nav2's Smac planner (Dolgov, Thrun, Montemerlo
//! and Diebel, *Practical Search Techniques in Path Planning for Autonomous Driving*).
//!
//! All lengths inside are in pixels. A path costs its length, as plrc's does, so reversing has no
//! penalty. It checks poses and not the motions between them, and it neither traces nor smooths the
//! path whose cost it finds. That all counts in favour of its time.

mod car;
mod collision;
mod distance_grid;
mod footprint;
mod grid_search;
mod pose;
mod primitives;
mod search;
mod visited;

use std::time::{Duration, Instant};

use anyhow::Result;
use plrc_core::Scene;

use self::car::Car;
use self::collision::CollisionChecker;
use self::search::Search;
use crate::run::Query;

const TIME_LIMIT: Duration = Duration::from_secs(5);

/// A car on its grid, with the memory that queries reuse.
pub struct HybridAStar {
    checker: CollisionChecker,
    search: Search,
}

impl HybridAStar {
    /// Rasterises the world. The scene's robot must be a car.
    pub fn new(scene: &Scene) -> Result<Self> {
        let checker = CollisionChecker::new(Car::new(scene)?);
        Ok(Self { search: Search::new(&checker), checker })
    }

    /// The length of the path that it finds within the time limit, in the world's units.
    pub fn cost(&mut self, [from, to]: &Query) -> Option<f64> {
        let (car, deadline) = (&self.checker.car, Instant::now() + TIME_LIMIT);
        let pixels = self.search.run(&self.checker, car.pose(from), car.pose(to), deadline)?;
        Some(pixels * car.pixel)
    }
}
