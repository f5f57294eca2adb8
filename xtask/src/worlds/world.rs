//! The world file that every generator writes.

use serde::Serialize;
use serde_json::Value;

pub type Point = [f64; 2];
pub type Ring = Vec<Point>;

/// A world file.
#[derive(Serialize)]
pub struct World {
    #[serde(flatten)]
    pub layout: Layout,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub robot: Option<Value>,
    #[serde(skip)]
    pub scenery: Option<Scenery>,
}

impl World {
    /// A bare world, for a point robot.
    pub fn new(bounds: [Point; 2], obstacles: Vec<Obstacle>) -> Self {
        let layout = Layout::Level(Floor { name: None, bounds, obstacles, zones: Vec::new() });
        Self { layout, links: Vec::new(), robot: None, scenery: None }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Layout {
    Level(Floor),
    Building { floors: Vec<Floor> },
}

#[derive(Serialize)]
pub struct Floor {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<&'static str>,
    pub bounds: [Point; 2],
    pub obstacles: Vec<Obstacle>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub zones: Vec<Value>,
}

#[derive(Serialize)]
pub struct Obstacle {
    pub outer: Ring,
    pub holes: Vec<Ring>,
}

impl Obstacle {
    /// Rounds to hundredths, as a surveyed map would be.
    pub fn new(outer: Ring, holes: Vec<Ring>) -> Self {
        let round = |ring: Ring| -> Ring {
            ring.into_iter().map(|point| point.map(|x| (x * 100.0).round() / 100.0)).collect()
        };
        Self { outer: round(outer), holes: holes.into_iter().map(round).collect() }
    }

    pub fn solid(outer: Ring) -> Self {
        Self::new(outer, Vec::new())
    }
}

pub fn polar(radius: f64, angle: f64) -> Point {
    [radius * angle.cos(), radius * angle.sin()]
}

/// An x, a y and a heading.
pub type Pose = [f64; 3];

/// What the page draws besides the blob's own outline.
#[derive(Default, Serialize)]
pub struct Scenery {
    /// On the map, from the ground up.
    pub props: Vec<Patch>,
    /// The same for each floor.
    pub floors: Vec<Vec<Patch>>,
    /// On the robot, in its own frame.
    pub trim: Vec<Patch>,
    /// The middle and direction of each vacant parking bay.
    pub bays: Vec<Pose>,
    /// The robot steers as a car does, but is drawn without wheels.
    pub hides_wheels: bool,
}

/// A shape, and the name of its colour in `theme.css`.
#[derive(Serialize)]
pub struct Patch {
    pub colour: &'static str,
    pub ring: Ring,
}
