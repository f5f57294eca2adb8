//! The car and its world in pixels. Reeds-Shepp curves and the exact overlap test are plrc's own, so
//! neither planner gains by them.

use anyhow::{Result, bail};
use plrc_core::internal::lattice::Xy;
use plrc_core::internal::problem::{self, Problem, State, ground};
use plrc_core::{RobotSpec, Scene};

use super::footprint::{Footprint, extent};
use super::pose::Pose;

/// The pixels across the car's width.
const PIXELS_ACROSS: f64 = 4.0;

pub struct Car {
    /// A pixel's side in the world's units.
    pub pixel: f64,
    pub footprint: Footprint,
    pub turning_radius: f64,
    /// The rings of the world's free space.
    pub outline: Vec<Vec<Xy>>,
    /// The world's width and height.
    pub world_size: Xy,
    problem: Problem,
    /// A pixel's side on plrc's lattice.
    unit: f64,
}

impl Car {
    pub fn new(scene: &Scene) -> Result<Self> {
        let RobotSpec::Car { footprint, turning_radius } = scene.robot() else {
            bail!("Hybrid A* cannot plan for a {}", scene.robot())
        };
        let [right, left] = extent(footprint, 1);
        let pixel = (left - right) / PIXELS_ACROSS;
        let corners: Vec<_> = footprint.iter().map(|corner| corner.map(|v| v / pixel)).collect();

        let (frame, rings, _) = ground(scene);
        let unit = pixel * frame.scale;
        let mut outline = Vec::new();
        for ring in rings {
            outline.push(ring.iter().map(|point| point.to_f64().map(|v| v / unit)).collect());
        }
        Ok(Self {
            pixel,
            footprint: Footprint::new(&corners)?,
            turning_radius: turning_radius / pixel,
            outline,
            world_size: frame.size.map(|side| f64::from(side) / unit),
            problem: Problem::of(scene),
            unit,
        })
    }

    /// The pose of a state in the world.
    pub fn pose(&self, numbers: &[f64]) -> Pose {
        self.pose_of(self.problem.to_lattice(numbers))
    }

    /// Whether the footprint's polygon meets a wall.
    pub fn overlaps_wall(&self, pose: &Pose) -> bool {
        // The robot's own clearance also asks which side of the walls it is on, which would slow the peer.
        let (pose, walls) = (problem::pose(&self.state_of(pose)), &self.problem.walls);
        self.problem.robot.footprint().is_some_and(|shape| shape.clearance(pose, walls, 1.0) <= 0.0)
    }

    pub fn reeds_shepp_length(&self, from: &Pose, to: &Pose) -> f64 {
        self.problem.robot.distance(&self.state_of(from), &self.state_of(to)) / self.unit
    }

    /// The length of the Reeds-Shepp curve, if `is_free` holds at every pixel along it.
    pub fn steer(&self, from: &Pose, to: &Pose, is_free: impl Fn(&Pose) -> bool) -> Option<f64> {
        let (robot, mut length) = (&self.problem.robot, 0.0);
        for leg in robot.steer(&self.state_of(from), &self.state_of(to)) {
            let steps = (leg.length / self.unit).ceil();
            for step in 1..=steps as usize {
                if !is_free(&self.pose_of(robot.state_at(&leg, step as f64 / steps))) {
                    return None;
                }
            }
            length += leg.length / self.unit;
        }
        Some(length)
    }

    fn pose_of(&self, state: State) -> Pose {
        Pose::new([state[0] / self.unit, state[1] / self.unit], state[2])
    }

    fn state_of(&self, pose: &Pose) -> State {
        [pose.position[0] * self.unit, pose.position[1] * self.unit, pose.heading, 0.0]
    }
}
