//! Our npm package and navigation mesh libraries, side by side in Node.js.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use plrc_core::internal::lattice::Xy;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::outcome::{Outcome, source};
use crate::island::Island;
use crate::process::converse;
use crate::run::{Query, Run};

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Library {
    Recast,
    Navcat,
}

#[derive(Deserialize)]
pub struct Runs<Peer = Outcome> {
    pub plrc: Run,
    pub load_ms: f64,
    /// One for each library that was asked for.
    pub peers: Vec<Peer>,
}

/// What a library did. Its paths are priced here, so that every cost is by the same measure.
#[derive(Deserialize)]
struct Routes {
    paths: Vec<Option<Vec<Xy>>>,
    micros: Vec<f64>,
    build_seconds: f64,
    size: Option<f64>,
}

pub fn run(
    blob: &Path,
    island: &Island,
    queries: &[Query],
    rounds: usize,
    libraries: &[Library],
) -> Result<Runs> {
    let job = json!({
        "blob": blob,
        "queries": queries,
        "rounds": rounds,
        "island": {"triangles": island.triangles, "rates": island.rates(), "queries": island.for_peers(queries)},
        "peers": libraries,
    });
    let Runs { plrc, load_ms, peers } =
        converse(Command::new("node").arg(source("node.js")), &job.to_string())?;
    let price = |Routes { paths, micros, build_seconds, size }| {
        let costs = paths.iter().map(|path| Some(island.cost(path.as_ref()?))).collect();
        Outcome { run: Run { costs, micros }, build_seconds: Some(build_seconds), size }
    };
    Ok(Runs { plrc, load_ms, peers: peers.into_iter().map(price).collect() })
}
