//! All planning happens here, in a worker that runs this same module, so none of it blocks the page.
//!
//! The window gives a [`Job`] to an [`Engine`] and awaits its output. To add a job, implement the
//! trait and list it in [`work`].

mod answer;
mod arrival;
mod inspect;
mod job;
mod load;
mod solve;
mod stopwatch;
mod suggest;

use std::cell::RefCell;

use js_sys::Uint8Array;
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

use self::job::{Job, Session};
pub use self::{
    answer::{Answer, End, Segment},
    arrival::Arrival,
    inspect::{Crossing, Inspect, Inspection},
    load::{Load, Loaded},
    solve::Solve,
    suggest::Suggest,
};
use crate::browser::Worker;

/// A worker with a [`Session`] of its own. Dropping the last clone ends it, and frees its memory.
#[derive(Clone)]
pub struct Engine(Worker);

impl Engine {
    pub async fn start() -> Result<Self, String> {
        let worker = Worker::start("engine")?;
        worker.run("start", &[wasm_bindgen::module()], &drop).await?;
        Ok(Self(worker))
    }

    pub async fn run<J: Job>(&self, job: J) -> Result<J::Output, String> {
        let inputs = [J::NAME.into(), Uint8Array::from(&encode(&job)?[..]).into()];
        decode(&Uint8Array::new(&self.0.run("work", &inputs, &drop).await?).to_vec())
    }
}

/// The worker's end of [`Engine::run`].
#[wasm_bindgen]
pub fn work(name: &str, job: &[u8]) -> Result<Vec<u8>, String> {
    match name {
        Load::NAME => perform::<Load>(job),
        Solve::NAME => perform::<Solve>(job),
        Suggest::NAME => perform::<Suggest>(job),
        Inspect::NAME => perform::<Inspect>(job),
        _ => Err(format!("there is no job called {name}")),
    }
}

thread_local!(static SESSION: RefCell<Session> = RefCell::default());

fn perform<J: Job>(job: &[u8]) -> Result<Vec<u8>, String> {
    let job: J = decode(job)?;
    encode(&SESSION.with_borrow_mut(|session| job.run(session))?)
}

fn encode(value: &impl Serialize) -> Result<Vec<u8>, String> {
    postcard::to_allocvec(value).map_err(|error| error.to_string())
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    postcard::from_bytes(bytes).map_err(|error| error.to_string())
}
