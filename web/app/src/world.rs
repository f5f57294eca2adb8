//! The catalog of demo worlds, and fetching their blobs.

use std::sync::Arc;

use gloo_net::http::Request;
use plrc_core::Complex;
use serde::{Deserialize, de::DeserializeOwned};

use crate::{Point, State, robot::Robot};

const CATALOG: &str = "worlds/index.json";

/// What the catalog says about a world.
#[derive(Clone, Deserialize)]
pub struct Entry {
    pub id: String,
    pub name: String,
    pub description: String,
    /// The unit of length, such as "m".
    pub unit: String,
    pub start: State,
    pub goal: State,
    /// How far a blocked end may move to free space. It keeps a drag smooth in a dense world.
    pub snap: Option<f64>,
    /// Whether the world has a file of [`Scenery`].
    #[serde(default)]
    pub scenery: bool,
}

/// What is drawn besides the blob's own outline. The planner knows nothing of it.
#[derive(Default, Deserialize)]
pub struct Scenery {
    /// On the map, from the ground up.
    pub props: Vec<Patch>,
    /// On the robot, in its own frame.
    pub trim: Vec<Patch>,
    /// The middle and direction of each vacant parking bay.
    pub bays: Vec<[f64; 3]>,
}

/// A shape, and the name of its colour in `theme.css`.
#[derive(Deserialize)]
pub struct Patch {
    pub colour: String,
    pub ring: Vec<Point>,
}

/// A world that is ready to plan on.
#[derive(Clone)]
pub struct World {
    pub entry: Entry,
    pub complex: Complex,
    pub robot: Robot,
    pub scenery: Arc<Scenery>,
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
        let robot = Robot { complex: complex.clone() };
        let scenery = if entry.scenery {
            fetch_json(&format!("worlds/{}.scenery.json", entry.id)).await?
        } else {
            Scenery::default()
        };
        Ok(Self { entry, complex, robot, scenery: Arc::new(scenery) })
    }
}

pub async fn load_catalog() -> Result<Vec<Entry>, LoadFailure> {
    fetch_json(CATALOG).await
}

async fn fetch_json<T: DeserializeOwned>(url: &str) -> Result<T, LoadFailure> {
    serde_json::from_slice(&fetch(url).await?).map_err(|error| LoadFailure::new(url, error))
}

async fn fetch(url: &str) -> Result<Vec<u8>, LoadFailure> {
    let interrupted = |_| LoadFailure::new(url, "the connection failed");
    let response = Request::get(url).send().await.map_err(interrupted)?;
    if !response.ok() {
        return Err(LoadFailure::new(url, format!("the server answered {}", response.status())));
    }
    response.binary().await.map_err(interrupted)
}
