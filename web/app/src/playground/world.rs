//! Loads what the playground plans on.

use std::sync::Arc;

use futures::future::try_join3;
use plrc_engine::{
    chart::Chart,
    jobs::{Describe, Description, Suggest},
    plane::shifted,
    robot::{Robot, State},
};

use crate::{
    browser::files::{LoadFailure, fetch, fetch_json},
    catalog::{Entry, Patch, Scenery, Setup},
    engine::Engine,
};

/// How far a blocked end moves where the catalog does not say: a share of the world, or radians.
const SNAP_SHARE: f64 = 0.01;
const ARM_SNAP: f64 = 0.15;

pub enum Origin {
    Url(String),
    Bytes(Arc<[u8]>),
}

/// The parts of a loaded world that no edit changes.
#[derive(Clone)]
pub struct World {
    pub entry: Entry,
    pub robot: Robot,
    pub scenery: Arc<Scenery>,
    pub snap: f64,
    /// What the legend calls the ground of each cost.
    pub grounds: Vec<(f64, String)>,
    /// The first query, in the world's own coordinates.
    pub ends: [State; 2],
    pub original: Blob,
}

/// A blob, and the engine that has loaded it.
#[derive(Clone)]
pub struct Blob {
    pub bytes: Arc<[u8]>,
    pub engine: Engine,
    pub chart: Arc<Chart>,
    pub cells: usize,
}

impl Blob {
    pub async fn load(engine: Engine, bytes: Arc<[u8]>) -> Result<(Self, Robot), String> {
        engine.load(&bytes).await?;
        let Description { chart, robot, cells } = engine.run(Describe).await?;
        Ok((Self { bytes, engine, chart: Arc::new(chart), cells }, robot))
    }
}

impl World {
    pub async fn load(mut entry: Entry, setup: Setup, origin: Origin) -> Result<Self, LoadFailure> {
        let file = if let Origin::Url(url) = &origin { url.clone() } else { entry.name.clone() };
        let blame = |cause| LoadFailure::new(&file, cause);
        let bytes = async {
            match origin {
                Origin::Url(url) => fetch(&url).await.map(Arc::from),
                Origin::Bytes(bytes) => Ok(bytes),
            }
        };
        let scenery = async {
            let url = format!("worlds/{}.scenery.json", entry.id);
            if setup.scenery { fetch_json(&url).await } else { Ok(Scenery::default()) }
        };
        let engine = async { Engine::start().await.map_err(blame) };
        let (bytes, mut scenery, engine) = try_join3(bytes, scenery, engine).await?;

        let (original, robot) = Blob::load(engine, bytes).await.map_err(blame)?;
        let ends = match setup.ends {
            Some(ends) => ends,
            None => original.engine.run(Suggest).await.map_err(blame)?,
        };
        let usual = if robot.is_arm() { ARM_SNAP } else { SNAP_SHARE * robot.frame.longer_side() };
        if robot.frame.is_lon_lat() {
            entry.unit = "m".into();
        }
        for (props, floor) in std::mem::take(&mut scenery.floors).into_iter().zip(robot.floors()) {
            for Patch { colour, ring } in props {
                let ring = ring.into_iter().map(|corner| shifted(corner, floor.offset)).collect();
                scenery.props.push(Patch { colour, ring });
            }
        }
        Ok(Self {
            entry,
            robot,
            scenery: Arc::new(scenery),
            snap: setup.snap.unwrap_or(usual),
            grounds: setup.grounds,
            ends,
            original,
        })
    }
}
