//! From a world to a blob: cut into cells, train each cell, encode.

use std::sync::atomic::{AtomicUsize, Ordering};

use plrc_core::internal::{CONTACT, Contents, Disc, Stage, Steps, gap};
use plrc_core::{Complex, RobotError, RobotSpec};

use crate::{Settings, World, gridded, meshed};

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
    /// The result would pass a limit of the format, or is not sound.
    #[error("the world gives no usable complex: {0}")]
    Unusable(String),
}

/// How far training has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Cells that are trained.
    pub done: usize,
    /// Cells in all.
    pub total: usize,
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
    positive("the tolerance", settings.tolerance)?;
    positive("the sample spacing", settings.spacing)?;
    settings.paper_cells.map(|cells| positive("the number of cells", cells.into())).transpose()?;
    check_robot(robot, world)?;
    let tally = Tally { done: AtomicUsize::new(0), report: &report };
    let disc = |radius: f64| Disc::new(radius * world.frame.scale, &world.frame);
    let outline = || world.free.iter().map(|ring| Steps::encode(ring)).collect();
    let (outline, built) = match (robot, settings.paper_cells) {
        (RobotSpec::Point, None) => {
            (Vec::new(), meshed::build(world, &disc(0.0), settings, &tally))
        }
        (RobotSpec::Disc { radius }, None) => {
            (outline(), meshed::build(world, &disc(*radius), settings, &tally))
        }
        _ => (
            outline(),
            gridded::build(&Stage::new(&world.frame, robot, &world.free), settings, &tally),
        ),
    };
    let unusable = |cause: &str| BuildError::Unusable(cause.to_owned());
    let (cells, models) = built.map_err(|failure| match failure {
        Failure::NoFreeSpace => BuildError::NoFreeSpace(robot.clone()),
        Failure::Unusable(cause) => unusable(cause),
    })?;
    let contents =
        Contents { frame: world.frame.clone(), robot: robot.clone(), outline, cells, models };
    let blob = contents.to_bytes().ok_or_else(|| unusable("the blob would pass 4 GiB"))?;
    Complex::from_bytes(&blob).map_err(|error| unusable(&error.to_string()))?;
    Ok(blob)
}

/// A [`BuildError`] before it is put into words.
pub(crate) enum Failure {
    NoFreeSpace,
    Unusable(&'static str),
}

/// Counts trained cells, from any thread.
pub(crate) struct Tally<'a> {
    done: AtomicUsize,
    report: &'a (dyn Fn(Progress) + Sync),
}

impl Tally<'_> {
    pub fn count_one_of(&self, total: usize) {
        (self.report)(Progress { done: self.done.fetch_add(1, Ordering::Relaxed) + 1, total });
    }
}

pub(crate) fn check_robot(robot: &RobotSpec, world: &World) -> Result<(), BuildError> {
    robot.validate()?;
    let is_visible = |length: f64| length * world.frame.scale > 100.0 * CONTACT;
    let is_large_enough = match robot {
        RobotSpec::Body { footprint, .. } | RobotSpec::Car { footprint, .. } => {
            footprint.iter().any(|&corner| is_visible(gap(footprint[0], corner)))
        }
        RobotSpec::Arm { links, .. } => links.iter().all(|&length| is_visible(length)),
        _ => true,
    };
    if is_large_enough { Ok(()) } else { Err(BuildError::RobotTooSmall(robot.clone())) }
}

fn positive(name: &'static str, value: f64) -> Result<f64, BuildError> {
    if value > 0.0 && value.is_finite() {
        Ok(value)
    } else {
        Err(BuildError::NotPositive { name, value })
    }
}
