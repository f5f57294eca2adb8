//! The world itself, and the scenes that are made of it.

use plrc_core::internal::lattice::{Frame, Ring, Steps};
use plrc_core::internal::problem::{ground, scene, suits_world};
use plrc_core::internal::zoning::Zoning;
use plrc_core::{RobotSpec, Scene};

use crate::error::BuildError;

/// A 2D world, read from any of the supported formats.
#[derive(Clone, Debug)]
pub struct World {
    pub(crate) frame: Frame,
    /// They never cross, and have free space on their left.
    pub(crate) free: Vec<Ring>,
    pub(crate) zoning: Zoning,
    pub(crate) robot: Option<RobotSpec>,
    pub(crate) warnings: Vec<String>,
    pub(crate) layers: Vec<(String, usize)>,
}

impl World {
    /// A world that has only walls.
    pub(crate) fn new(frame: Frame, free: Vec<Ring>) -> Self {
        let (warnings, layers) = (Vec::new(), Vec::new());
        Self { frame, free, zoning: Zoning::default(), robot: None, warnings, layers }
    }

    /// The robot that the world's file names, if it names one.
    pub fn robot(&self) -> Option<&RobotSpec> {
        self.robot.as_ref()
    }

    /// The least and greatest corner of the upright box around the world.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.frame.bounds()
    }

    /// The length of one unit of each coordinate: 1, or the metres in a degree.
    pub fn stretch(&self) -> [f64; 2] {
        self.frame.stretch
    }

    /// Whether the world is drawn with y growing downwards.
    pub fn y_down(&self) -> bool {
        self.frame.y_down
    }

    /// The rings around its free space, which lies on their left.
    pub fn outline(&self) -> Vec<Vec<[f64; 2]>> {
        self.frame.rings_to_world(&self.free)
    }

    /// What was skipped, with counts, and what is probably not as the file's author meant.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A DXF drawing's layers, read or not, each with its count of shapes. The fullest come first.
    pub fn layers(&self) -> &[(String, usize)] {
        &self.layers
    }

    /// The world with a robot in it, for the planners that need no blob.
    pub fn scene(&self, robot: &RobotSpec) -> Result<Scene, BuildError> {
        self.check_robot(robot)?;
        Ok(self.scene_unchecked(robot.clone()))
    }

    /// Its rings as a blob or a field holds them.
    pub(crate) fn stored_outline(&self) -> Vec<Steps> {
        self.free.iter().map(|ring| Steps::encode(ring)).collect()
    }

    pub(crate) fn scene_unchecked(&self, robot: RobotSpec) -> Scene {
        scene(self.frame.clone(), robot, self.free.clone(), self.zoning.clone())
    }

    pub(crate) fn check_robot(&self, robot: &RobotSpec) -> Result<(), BuildError> {
        robot.validate()?;
        match suits_world(robot, &self.frame) {
            Ok(true) => Ok(()),
            Ok(false) => Err(BuildError::RobotTooSmall(robot.clone())),
            Err(error) => Err(BuildError::Setting(error.to_string())),
        }
    }
}

/// The world that a blob or a field was built from, with its robot.
impl From<&Scene> for World {
    fn from(scene: &Scene) -> Self {
        let ((frame, free, zoning), robot) = (ground(scene), Some(scene.robot().clone()));
        Self { zoning: zoning.clone(), robot, ..Self::new(frame.clone(), free.to_vec()) }
    }
}
