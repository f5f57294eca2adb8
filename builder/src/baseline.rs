//! The paper's baseline, for the `plrc` program.

use plrc_core::internal::{Budget, prm_star, world_of};
use plrc_core::{Complex, RobotSpec};

use crate::pipeline::check_robot;
use crate::{BuildError, World};

/// One PRM* over the whole world, of `milestones` states or as many as there is time for.
pub fn global_roadmap(
    world: World,
    robot: RobotSpec,
    milestones: usize,
    seed: u64,
    should_stop: &(dyn Fn() -> bool + Send + Sync),
) -> Result<Complex, BuildError> {
    check_robot(&robot, &world)?;
    Ok(prm_star(
        world.frame,
        robot,
        world.free,
        milestones,
        Budget::new(u64::MAX, Some(should_stop)),
        seed,
    ))
}

/// The world and the robot that a complex was built from.
pub fn source_of(complex: &Complex) -> World {
    let (frame, free) = world_of(complex);
    World { frame, free, robot: Some(complex.robot().clone()), warnings: Vec::new() }
}
