//! The gallery's list of exhibits, and the scenery that some have.

use plrc_engine::{
    plane::{Point, Ring},
    robot::State,
};
use serde::Deserialize;

use crate::browser::files::{LoadFailure, fetch_json};

const CATALOG: &str = "worlds/index.json";

/// One item of the gallery.
#[derive(Clone, Deserialize)]
pub struct Entry {
    pub id: String,
    pub name: String,
    pub description: String,
    /// The unit of length, such as "m".
    pub unit: String,
    pub exhibit: Exhibit,
}

/// The kinds of exhibit, each with its own settings.
#[derive(Clone, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Exhibit {
    /// A blob to plan on.
    Playground(Setup),
    /// One of the other planners at work.
    Study(Study),
}

#[derive(Clone, Default, Deserialize)]
pub struct Setup {
    /// The start and the goal of the first query.
    pub ends: Option<[State; 2]>,
    /// How far a blocked end may move to free space. It keeps a drag smooth in a dense world.
    pub snap: Option<f64>,
    /// Whether the world has a file of [`Scenery`].
    #[serde(default)]
    pub scenery: bool,
    /// What the legend calls the ground of each cost.
    #[serde(default)]
    pub grounds: Vec<(f64, String)>,
}

#[derive(Clone, Deserialize)]
pub struct Study {
    /// The study's folder in `www/studies/`.
    pub script: String,
    /// The scene that the solver is given when it starts.
    #[serde(default)]
    pub scene: String,
    /// Changes to the controls are debounced by this many milliseconds, for a slow solver.
    #[serde(default)]
    pub rest: u64,
    pub controls: Vec<Control>,
}

/// One setting of a study.
#[derive(Clone, Deserialize)]
pub struct Control {
    /// The setting's name in the URL and for the solver.
    pub key: String,
    /// The default, as the URL would hold it.
    pub value: String,
    pub name: String,
    #[serde(default)]
    pub note: String,
    pub kind: Kind,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// A point within these corners, on the study's last map.
    Pin([Point; 2]),
    /// One of these values, each with its label.
    Choice(Vec<[String; 2]>),
    /// A number from the first to the second, on a logarithmic scale.
    Slider([f64; 2]),
    /// A switch whose value is `on` or `off`.
    Switch,
    /// A button that adds one to a whole number.
    Counter,
}

/// What is drawn besides the blob's own outline. The planner knows nothing of it.
#[derive(Default, Deserialize)]
pub struct Scenery {
    /// These shapes are drawn on the map, the lowest first.
    pub props: Vec<Patch>,
    /// The same for each floor, in its own coordinates.
    #[serde(default)]
    pub floors: Vec<Vec<Patch>>,
    /// These shapes are drawn on the robot, in its own frame.
    pub trim: Vec<Patch>,
    /// The middle and direction of each vacant parking bay.
    pub bays: Vec<[f64; 3]>,
    /// The robot steers as a car does, but is drawn without wheels.
    #[serde(default)]
    pub hides_wheels: bool,
}

/// A shape, and the name of its colour in `theme.css`.
#[derive(Clone, PartialEq, Deserialize)]
pub struct Patch {
    pub colour: String,
    pub ring: Ring,
}

pub async fn load() -> Result<Vec<Entry>, LoadFailure> {
    let entries: Vec<Entry> = fetch_json(CATALOG).await?;
    if entries.is_empty() {
        Err(LoadFailure::new(CATALOG, "it lists no worlds"))
    } else {
        Ok(entries)
    }
}
