//! From a world to a blob: cut into cells, train each cell, encode.

use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::lattice::Ring;
use plrc_core::internal::problem::{Disc, Problem, check_grid_serves, find_components};
use plrc_core::{Complex, LoadError, QueryError, RobotError, RobotSpec};

use crate::meshed::Vehicle;
use crate::trainer::Trainer;
use crate::{Progress, Settings, World, gridded, meshed};

/// Why a build failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The robot makes no sense.
    #[error(transparent)]
    Robot(#[from] RobotError),
    /// A setting makes no sense.
    #[error("{name} must be a positive number, not {value}")]
    #[non_exhaustive]
    NotPositive {
        /// Which number it is.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// The robot is lost in the rounding of the world's coordinates.
    #[error("the {0} is too small beside this world; are they in the same units?")]
    RobotTooSmall(RobotSpec),
    /// The robot fits nowhere.
    #[error(
        "no free space: the {0} fits nowhere in this world; `plrc preview` shows what was read"
    )]
    NoFreeSpace(RobotSpec),
    /// A setting or a measure does not suit the others, the robot or the world.
    #[error("{0}")]
    Setting(String),
    /// A field's goal is malformed.
    #[error(transparent)]
    Goal(#[from] QueryError),
    /// The robot does not fit at a field's goal.
    #[error("the goal is blocked: the robot overlaps an obstacle there, or is outside the world")]
    GoalBlocked,
    /// The result would pass a limit of the format, or is not sound.
    #[error("the world gives no usable complex: {0}")]
    Unusable(String),
}

/// Builds a blob, on the current rayon pool. The bytes do not depend on the number of threads.
pub fn build(world: &World, robot: &RobotSpec, settings: &Settings) -> Result<Vec<u8>, BuildError> {
    build_with_progress(world, robot, settings, |_| {})
}

/// As [`build`], calling `report` from the worker threads as each cell is trained.
pub fn build_with_progress(
    world: &World,
    robot: &RobotSpec,
    settings: &Settings,
    report: impl Fn(Progress) + Sync,
) -> Result<Vec<u8>, BuildError> {
    seal(&train(world, robot, &Trainer::new(settings, &report), None)?)
}

/// A blob, and the free space that it was built from.
pub(crate) struct Previous {
    pub contents: Contents,
    pub free: Vec<Ring>,
}

/// Cuts the world into cells and trains them, except those that `previous` has as they are.
pub(crate) fn train(
    world: &World,
    robot: &RobotSpec,
    trainer: &Trainer,
    previous: Option<&Previous>,
) -> Result<Contents, BuildError> {
    let (settings, frame) = (trainer.settings, &world.frame);
    positive("the tolerance", settings.tolerance)?;
    positive("the sample spacing", settings.spacing)?;
    settings.paper_cells.map(|cells| positive("the number of cells", cells.into())).transpose()?;
    world.check_robot(robot)?;
    robot.check_few_axes()?;
    if settings.paper_cells.is_some() {
        check_grid_serves(robot, "the paper's preset")?;
    }
    let on_mesh =
        |radius: f64| meshed::build(world, &Disc::new(radius, frame), None, trainer, previous);
    let (outline, (built, islands)) = match (robot.disc_radius(), settings.paper_cells) {
        (Some(0.0), None) => (Vec::new(), (on_mesh(0.0), None)),
        (Some(radius), None) => (world.stored_outline(), (on_mesh(radius * frame.scale), None)),
        _ => {
            let scene = world.scene_unchecked(robot.clone());
            let problem = Problem::of(&scene);
            let vehicle = Vehicle::of(&problem).filter(|_| settings.paper_cells.is_none());
            let cells = || {
                gridded::check_for_room(&mut problem.space())?;
                match &vehicle {
                    Some(vehicle) => {
                        let disc = Disc::new(vehicle.footprint.disc.radius, frame);
                        meshed::build(world, &disc, Some(vehicle), trainer, previous)
                    }
                    None => gridded::build(world, &problem, trainer, previous),
                }
            };

            (world.stored_outline(), rayon::join(cells, || find_components(&scene)))
        }
    };
    let (cells, models) = built.map_err(|failure| match failure {
        Failure::NoFreeSpace => BuildError::NoFreeSpace(robot.clone()),
        Failure::Unusable(cause) => BuildError::Unusable(cause.to_owned()),
    })?;
    let (frame, robot, detail) = (frame.clone(), robot.clone(), settings.record());
    Ok(Contents { frame, robot, outline, cells, models, detail, islands })
}

/// The blob of what [`train`] gave, once it is known to load.
pub(crate) fn seal(contents: &Contents) -> Result<Vec<u8>, BuildError> {
    match contents.cells {
        // Training has assembled the mesh and checked its size, and a load takes only one thread.
        Cells::Meshed { .. } => encode(contents, |_| contents.check_scene()),
        Cells::Gridded { .. } => seal_by_loading(contents),
    }
}

/// The blob of any contents, once it has loaded.
pub(crate) fn seal_by_loading(contents: &Contents) -> Result<Vec<u8>, BuildError> {
    encode(contents, |blob| Complex::from_bytes(blob).map(drop))
}

fn encode(
    contents: &Contents,
    check: impl FnOnce(&[u8]) -> Result<(), LoadError>,
) -> Result<Vec<u8>, BuildError> {
    let too_large = || BuildError::Unusable("the blob would pass 4 GiB".to_owned());
    let blob = contents.to_bytes().ok_or_else(too_large)?;
    check(&blob).map_err(|error| BuildError::Unusable(error.to_string()))?;
    Ok(blob)
}

/// A [`BuildError`] before it is put into words.
pub(crate) enum Failure {
    NoFreeSpace,
    Unusable(&'static str),
}

fn positive(name: &'static str, value: f64) -> Result<f64, BuildError> {
    if value > 0.0 && value.is_finite() {
        Ok(value)
    } else {
        Err(BuildError::NotPositive { name, value })
    }
}
