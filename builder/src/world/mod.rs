//! A world in the one form that the builder works on: rings of free space on the lattice.

mod polygons;
mod raster;

use plrc_core::RobotSpec;
use plrc_core::internal::{Frame, Ring};

pub(crate) use polygons::Polygon;
pub(crate) use raster::{Placement, Raster};

/// A 2D world, read from any of the supported formats.
#[derive(Clone, Debug)]
pub struct World {
    pub(crate) frame: Frame,
    /// They never cross, and have free space on their left.
    pub(crate) free: Vec<Ring>,
    pub(crate) robot: Option<RobotSpec>,
    pub(crate) warnings: Vec<String>,
}

impl World {
    /// The robot that the world's file names, if it names one.
    pub fn robot(&self) -> Option<&RobotSpec> {
        self.robot.as_ref()
    }

    /// What the file held that is probably not what its author meant.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
