//! The catalog of demo worlds, and fetching their blobs.

use gloo_net::http::Request;
use plrc_core::{Complex, RobotSpec};
use serde::Deserialize;

use crate::Point;

const CATALOG: &str = "worlds/index.json";

/// What the catalog says about a world.
#[derive(Clone, Deserialize)]
pub struct Entry {
    pub id: String,
    pub name: String,
    pub description: String,
    /// The unit of length, such as "m".
    pub unit: String,
    pub start: Point,
    pub goal: Point,
    /// How far a blocked end may move to free space. It keeps a drag smooth in a dense world.
    pub snap: Option<f64>,
}

/// A world that is ready to plan on.
#[derive(Clone)]
pub struct World {
    pub entry: Entry,
    pub complex: Complex,
}

/// A file that could not be fetched or understood.
#[derive(Clone)]
pub struct LoadFailure {
    pub url: String,
    pub cause: String,
}

impl LoadFailure {
    fn new(url: &str, cause: impl ToString) -> Self {
        Self { url: url.to_owned(), cause: cause.to_string() }
    }
}

impl World {
    pub async fn load(entry: Entry) -> Result<Self, LoadFailure> {
        let url = format!("worlds/{}.plrc", entry.id);
        let bytes = fetch(&url).await?;
        let complex = Complex::from_bytes(&bytes).map_err(|error| LoadFailure::new(&url, error))?;
        Ok(Self { entry, complex })
    }

    /// The robot's radius, if it is a disc.
    pub fn radius(&self) -> Option<f64> {
        match self.complex.robot() {
            RobotSpec::Disc { radius } => Some(*radius),
            _ => None,
        }
    }
}

pub async fn load_catalog() -> Result<Vec<Entry>, LoadFailure> {
    serde_json::from_slice(&fetch(CATALOG).await?).map_err(|error| LoadFailure::new(CATALOG, error))
}

async fn fetch(url: &str) -> Result<Vec<u8>, LoadFailure> {
    let interrupted = |_| LoadFailure::new(url, "the connection failed");
    let response = Request::get(url).send().await.map_err(interrupted)?;
    if !response.ok() {
        return Err(LoadFailure::new(url, format!("the server answered {}", response.status())));
    }
    response.binary().await.map_err(interrupted)
}
