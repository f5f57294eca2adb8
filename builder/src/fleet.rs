//! Plans for several robots at once: hands the core the world's walls, and builds the fields that it asks for.

use plrc_core::internal::problem::Fleet;
use plrc_core::planners::{Field, FleetError, FleetPlan, Task};
use plrc_core::{Options, RobotSpec};

use crate::error::BuildError;
use crate::field::{FieldSettings, build_field};
use crate::overlay::difference;
use crate::trainer::Progress;
use crate::world::World;

/// Plans for up to 500 points, discs, bodies, differential drives and cars, which never meet each
/// other, an obstacle or a zone that starts closed. It heeds the options' budget, stop signal, seed and guidance.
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
    plan_fleet_with_progress(world, tasks, options, |_| {})
}

/// The same, with a report after each robot's search. Its `done` is the most robots that have had a
/// way at once, so it never falls. It stays at the `total` while the ways are improved.
pub fn plan_fleet_with_progress(
    world: &World,
    tasks: &[Task],
    options: &Options,
    mut progress: impl FnMut(Progress),
) -> Result<FleetPlan, FleetError> {
    let world = walled(world);
    let mut report = |done| progress(Progress { done, total: tasks.len() });
    Ok(fleet(&world, tasks, options)?.plan(&|robot, goal| guide(&world, robot, goal), &mut report))
}

/// The tasks, checked, in a world.
pub fn fleet<'a>(
    world: &World,
    tasks: &'a [Task],
    options: &'a Options,
) -> Result<Fleet<'a>, FleetError> {
    for (index, task) in tasks.iter().enumerate() {
        if let Err(error @ (BuildError::RobotTooSmall(_) | BuildError::Setting(_))) =
            world.check_robot(&task.robot)
        {
            return Err(FleetError::Unusable(index, error.to_string()));
        }
    }
    Fleet::new(world.scene_unchecked(RobotSpec::Point), tasks, options)
}

/// The field that guides a robot to its goal. There is none for a goal in a nook too small for the mesh to hold.
pub fn guide(world: &World, robot: &RobotSpec, goal: [f64; 2]) -> Option<Field> {
    Field::from_bytes(&build_field(world, robot, &goal, &FieldSettings::default()).ok()?).ok()
}

/// The world with obstacles in place of the zones that start closed.
fn walled(world: &World) -> World {
    let mut walled = world.clone();
    let closed = walled.zoning.zones.extract_if(.., |zone| zone.closed);
    let rings: Vec<_> = closed.flat_map(|zone| zone.rings).collect();
    if !rings.is_empty() {
        walled.free = difference(&world.free, &rings);
    }
    walled
}
