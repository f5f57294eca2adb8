//! The window's end of the engine worker. All planning happens there, so none of it blocks the page.

use js_sys::Uint8Array;
use plrc_engine::jobs::{Job, decode, encode};

use crate::browser::Worker;

/// A worker for one blob. Dropping the last clone ends it, and frees its memory.
#[derive(Clone)]
pub struct Engine(Worker);

impl Engine {
    pub async fn start() -> Result<Self, String> {
        let worker = Worker::start("engine")?;
        worker.run("start", &[], &drop).await?;
        Ok(Self(worker))
    }

    /// Decodes the blob that all later jobs are about.
    pub async fn load(&self, blob: &[u8]) -> Result<(), String> {
        self.0.run("load", &[Uint8Array::from(blob).into()], &drop).await.map(drop)
    }

    pub async fn run<J: Job>(&self, job: J) -> Result<J::Output, String> {
        let inputs = [J::NAME.into(), Uint8Array::from(&encode(&job)?[..]).into()];
        decode(&Uint8Array::new(&self.0.run("work", &inputs, &drop).await?).to_vec())
    }
}
