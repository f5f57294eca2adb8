//! From a world to a blob: cut into cells, train each cell, encode.

use std::sync::atomic::{AtomicUsize, Ordering};

use plrc_core::internal::{Contents, Disc, Mesh, Steps};
use plrc_core::{Complex, RobotSpec};

use crate::{Settings, World, cut, train};

/// Why a build failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The robot or a setting makes no sense.
    #[error("{name} must be a positive number, not {value}")]
    #[non_exhaustive]
    NotPositive {
        /// Which number it is.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// The builder does not know this kind of robot.
    #[error("this builder cannot build for a {0}")]
    UnsupportedRobot(RobotSpec),
    /// The robot fits nowhere.
    #[error("no free space: a {0} fits nowhere in this world")]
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
    let (radius, outline) = match *robot {
        RobotSpec::Point => (0.0, Vec::new()),
        RobotSpec::Disc { radius } => {
            let outline = world.free.iter().map(|ring| Steps::encode(ring)).collect();
            (positive("the disc's radius", radius)?, outline)
        }
        _ => return Err(BuildError::UnsupportedRobot(robot.clone())),
    };
    let disc = Disc { radius: radius * world.frame.scale };
    let unusable = |cause: &str| BuildError::Unusable(cause.to_owned());

    let patches = cut::into_cells(world, disc).map_err(unusable)?;
    if patches.is_empty() {
        return Err(BuildError::NoFreeSpace(robot.clone()));
    }
    // Training runs on the mesh as a loader decodes it, so both number the portals alike.
    let mesh = Mesh::assemble(&patches).map_err(unusable)?;
    let (done, total) = (AtomicUsize::new(0), patches.len());
    let tick = || report(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total });
    let (samples, models) = train::cells(&mesh, &disc, settings, tick);
    drop(mesh);

    let (frame, robot) = (world.frame.clone(), robot.clone());
    let contents = Contents { frame, robot, outline, patches, samples, models };
    let blob = contents.to_bytes().ok_or_else(|| unusable("the blob would pass 4 GiB"))?;
    Complex::from_bytes(&blob).map_err(|error| unusable(&error.to_string()))?;
    Ok(blob)
}

fn positive(name: &'static str, value: f64) -> Result<f64, BuildError> {
    if value > 0.0 && value.is_finite() {
        Ok(value)
    } else {
        Err(BuildError::NotPositive { name, value })
    }
}
