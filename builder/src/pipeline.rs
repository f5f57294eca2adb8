//! From a world to a blob: cut into cells, train each cell, encode.

use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::problem::{Disc, Problem, check_grid_serves, find_components};
use plrc_core::{Complex, LoadError, RobotSpec};

use crate::error::BuildError;
use crate::meshed::{Vehicle, check_disc_fits, stand_in};
use crate::settings::Settings;
use crate::trainer::{Previous, Progress, Trainer};
use crate::world::World;
use crate::{gridded, meshed};

const GRID_HAS_NO_ZONES: &str = "a grid of cells, as for an arm or the paper's preset, cannot honour costs, \
    one-way or closed zones, links or floors";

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
    if let Some(cells) = settings.paper_cells {
        positive("the number of cells", cells.into())?;
    }
    world.check_robot(robot)?;
    robot.check_few_axes()?;
    if settings.paper_cells.is_some() {
        check_grid_serves(robot, "the paper's preset")?;
    }
    world.check_links(robot)?;
    let on_mesh =
        |radius: f64| meshed::build(world, &Disc::new(radius, frame), None, trainer, previous);
    let (outline, (built, islands)) = match (robot.disc_radius(), settings.paper_cells) {
        (Some(0.0), None) if world.zoning.is_empty() => (Vec::new(), (on_mesh(0.0), None)),
        (Some(radius), None) => (world.stored_outline(), (on_mesh(radius * frame.scale), None)),
        _ => {
            let scene = world.scene_unchecked(robot.clone());
            let problem = Problem::of(&scene);
            let simpler = stand_in(robot).map(|robot| Problem::of(&world.scene_unchecked(robot)));
            let vehicle = Vehicle::of(&*problem.robot, simpler.as_ref().unwrap_or(&problem));
            let vehicle = vehicle.filter(|_| settings.paper_cells.is_none());
            if vehicle.is_none() && world.zoning.is_in_force() {
                return Err(BuildError::Setting(GRID_HAS_NO_ZONES.to_owned()));
            }
            let disc =
                vehicle.as_ref().map(|vehicle| Disc::new(vehicle.footprint.disc.radius, frame));
            let fits =
                disc.as_ref().map_or(Ok(()), |disc| check_disc_fits(&problem.walls, frame, disc));
            let fits = fits.and_then(|()| gridded::check_free_space(&mut problem.space()));
            fits.map_err(|failure| failure.about(robot))?;
            let cells = || match &disc {
                Some(disc) => meshed::build(world, disc, vehicle.as_ref(), trainer, previous),
                None => gridded::build(world, &problem, trainer, previous),
            };
            // A proof takes the robot's own footprint, and time with each of its corners.
            let components = || if simpler.is_none() { find_components(&scene) } else { None };
            (world.stored_outline(), rayon::join(cells, components))
        }
    };
    let (cells, models) = built.map_err(|failure| failure.about(robot))?;
    let (frame, robot, detail) = (frame.clone(), robot.clone(), settings.record());
    Ok(Contents {
        frame,
        robot,
        outline,
        zoning: world.zoning.clone(),
        cells,
        models,
        detail,
        islands,
    })
}

/// The blob of what [`train`] gave, once it is known to load.
pub(crate) fn seal(contents: &Contents) -> Result<Vec<u8>, BuildError> {
    match contents.cells {
        // Training has assembled the mesh and checked its size, and a load takes only one thread.
        Cells::Meshed { .. } if contents.zoning.links.is_empty() => {
            encode(contents, |_| contents.check_scene())
        }
        _ => seal_by_loading(contents),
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

fn positive(name: &'static str, value: f64) -> Result<f64, BuildError> {
    if value > 0.0 && value.is_finite() {
        Ok(value)
    } else {
        Err(BuildError::NotPositive { name, value })
    }
}
