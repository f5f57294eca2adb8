//! Plans for several robots at once: builds each one's field, and runs the search that they guide.

use plrc_core::internal::problem::Fleet;
use plrc_core::planners::{Field, FleetError, FleetPlan, Task};
use plrc_core::{Options, RobotSpec};
use rayon::prelude::*;

use crate::error::BuildError;
use crate::field::{FieldSettings, build_field};
use crate::world::World;

/// Plans for up to 64 points, discs and bodies, which never meet each other or an obstacle. It heeds
/// the options' budget, stop signal, seed and guidance, but finishes a field that it has begun.
///
/// ```
/// # use plrc_builder::{Format, ReadOptions, World, plan_fleet};
/// # use plrc_core::{Options, RobotSpec, Status, planners::Task};
/// # let world = World::parse(Format::Json, br#"{"bounds": [[0, 0], [8, 3]]}"#, &ReadOptions::default())?;
/// let (disc, left, right) = (RobotSpec::Disc { radius: 0.5 }, [1.0, 1.5], [7.0, 1.5]);
/// let tasks = [Task::new(disc.clone(), &left, &right), Task::new(disc, &right, &left)];
/// assert_eq!(plan_fleet(&world, &tasks, &Options::default())?.status, Status::Found);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plan_fleet(
    world: &World,
    tasks: &[Task],
    options: &Options,
) -> Result<FleetPlan, FleetError> {
    let fleet = fleet(world, tasks)?;
    if let Some(plan) = fleet.settled(options) {
        return Ok(plan);
    }
    let field = |(task, (robot, goal)): (usize, &(RobotSpec, [f64; 2]))| {
        match Fleet::wants_guide(options)
            .then(|| build_field(world, robot, goal, &FieldSettings::default()))
        {
            Some(Ok(bytes)) => Ok(Field::from_bytes(&bytes).ok()),
            // Such a goal is free, but in a nook too small for the mesh to hold.
            None | Some(Err(BuildError::GoalBlocked)) => Ok(None),
            Some(Err(error)) => Err(FleetError::Unusable(task, error.to_string())),
        }
    };
    let guides: Vec<_> = fleet.guides().collect();
    let fields: Vec<_> = guides.par_iter().enumerate().map(field).collect::<Result<_, _>>()?;
    Ok(fleet.plan(&fields, options))
}

/// The tasks, checked, in a world.
pub fn fleet(world: &World, tasks: &[Task]) -> Result<Fleet, FleetError> {
    for (index, task) in tasks.iter().enumerate() {
        if let Err(error @ BuildError::RobotTooSmall(_)) = world.check_robot(&task.robot) {
            return Err(FleetError::Unusable(index, error.to_string()));
        }
    }
    Fleet::new(world.scene_unchecked(RobotSpec::Point), tasks)
}
