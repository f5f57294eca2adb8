//! What a job is, and the state that it runs against in the worker.

use plrc_core::{Complex, Planner};
use serde::{Serialize, de::DeserializeOwned};

use crate::{frame::Frame, robot::Robot};

pub trait Job: Serialize + DeserializeOwned {
    const NAME: &str;
    type Output: Serialize + DeserializeOwned;

    /// Runs in the worker.
    fn run(self, session: &mut Session) -> Result<Self::Output, String>;
}

/// The blob that a worker has loaded.
pub struct Session {
    pub(super) complex: Complex,
    pub(super) planner: Planner,
    pub(super) robot: Robot,
}

impl Session {
    pub fn new(complex: Complex) -> Self {
        let frame = Frame::new(complex.bounds(), complex.stretch(), complex.y_down());
        let robot = Robot::new(complex.robot().clone(), frame, complex.floors().to_vec());
        Self { planner: Planner::new(&complex), complex, robot }
    }
}

/// A job or its output, as it passes between the window and the worker.
pub fn encode(value: &impl Serialize) -> Result<Vec<u8>, String> {
    postcard::to_allocvec(value).map_err(|error| error.to_string())
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    postcard::from_bytes(bytes).map_err(|error| error.to_string())
}
