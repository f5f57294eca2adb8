//! What a job is, and the state that it runs against in the worker.

use plrc_core::{Complex, Planner};
use serde::{Serialize, de::DeserializeOwned};

use crate::robot::Robot;

pub trait Job: Serialize + DeserializeOwned {
    const NAME: &str;
    type Output: Serialize + DeserializeOwned;

    /// Runs in the worker.
    fn run(self, session: &mut Session) -> Result<Self::Output, String>;
}

/// What a worker keeps between jobs.
#[derive(Default)]
pub struct Session {
    pub(super) blob: Option<OpenBlob>,
}

pub(super) struct OpenBlob {
    pub complex: Complex,
    pub planner: Planner,
    pub robot: Robot,
}

impl Session {
    pub(super) fn blob(&mut self) -> Result<&mut OpenBlob, String> {
        self.blob.as_mut().ok_or_else(|| "no blob is loaded".to_owned())
    }
}
