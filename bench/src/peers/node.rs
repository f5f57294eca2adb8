//! Our npm package and `recast-navigation`, side by side in Node.js.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde::Deserialize;
use serde_json::json;

use super::outcome::{Outcome, source};
use crate::island::Island;
use crate::process::converse;
use crate::run::{Query, Run};

#[derive(Deserialize)]
pub struct Both {
    pub plrc: Run,
    pub load_ms: f64,
    pub recast: Outcome,
}

pub fn run(blob: &Path, island: &Island, queries: &[Query], rounds: usize) -> Result<Both> {
    let job = json!({
        "blob": blob,
        "queries": queries,
        "rounds": rounds,
        "recast": {"triangles": island.triangles, "queries": island.for_peers(queries), "unit": island.unit},
    });
    converse(Command::new("node").arg(source("recast.js")), &job.to_string())
}
