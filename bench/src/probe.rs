//! Measurements that need a fresh process: building, loading, and the memory that they take.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use plrc_builder::Settings;
use plrc_core::{Complex, Planner};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::case::Case;
use crate::process::converse;
use crate::run::{Query, Run, micros_since};

#[derive(Serialize, Deserialize)]
enum Job {
    Build { case: Case, threads: usize, output: PathBuf },
    Load { blob: PathBuf, queries: Vec<Query> },
}

/// From the world's file to the blob's bytes.
#[derive(Serialize, Deserialize)]
pub struct Building {
    pub seconds: f64,
    /// The whole process's greatest resident memory.
    pub peak_mb: Option<f64>,
}

/// From the blob's file to a warm planner.
#[derive(Serialize, Deserialize)]
pub struct Loading {
    pub load_ms: f64,
    pub first_query_micros: f64,
    /// The whole process's resident memory after all the queries.
    pub warm_mb: Option<f64>,
    /// The greatest that it has been.
    pub peak_mb: Option<f64>,
}

impl Loading {
    /// From the blob's file to the first query's answer.
    pub fn first_path_ms(&self) -> f64 {
        self.load_ms + self.first_query_micros / 1e3
    }
}

/// With 0 `threads`, there is one for each core.
pub fn build(case: &Case, threads: usize, output: &Path) -> Result<Building> {
    ask(&Job::Build { case: case.clone(), threads, output: output.to_owned() })
}

/// The quickest of three loads.
pub fn load(blob: &Path, queries: &[Query]) -> Result<Loading> {
    let job = |queries: &[Query]| Job::Load { blob: blob.to_owned(), queries: queries.to_vec() };
    let mut best: Loading = ask(&job(queries))?;
    for _ in 0..2 {
        let again: Loading = ask(&job(&queries[..queries.len().min(1)]))?;
        best.load_ms = best.load_ms.min(again.load_ms);
        best.first_query_micros = best.first_query_micros.min(again.first_query_micros);
    }
    Ok(best)
}

/// A load and one query, for each query, at its best of two.
pub fn first_paths(blob: &Path, queries: &[Query]) -> Result<Vec<Loading>> {
    let first_path = |query: &Query| {
        let job = Job::Load { blob: blob.to_owned(), queries: vec![query.clone()] };
        let [one, other]: [Loading; 2] = [ask(&job)?, ask(&job)?];
        Ok(if one.first_path_ms() < other.first_path_ms() { one } else { other })
    };
    queries.iter().map(first_path).collect()
}

fn ask<T: DeserializeOwned>(job: &Job) -> Result<T> {
    converse(Command::new(std::env::current_exe()?).arg("--probe"), &serde_json::to_string(job)?)
}

/// Does the job on standard input.
pub fn serve() -> Result<()> {
    let job = serde_json::from_reader(std::io::stdin().lock())?;
    let clock = Instant::now();
    let answer = match job {
        Job::Build { case, threads, output } => {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
            let settings = case.paper.into_iter().fold(Settings::default(), Settings::paper);
            let blob = plrc_builder::build(&case.world()?, &case.robot, &settings)?;
            let seconds = clock.elapsed().as_secs_f64();
            std::fs::write(output, blob)?;
            serde_json::to_string(&Building { seconds, peak_mb: megabytes("VmHWM:") })
        }
        Job::Load { blob, queries } => {
            let mut planner = Planner::new(&Complex::from_bytes(&std::fs::read(blob)?)?);
            let load_ms = micros_since(clock) / 1e3;
            let run = Run::planning(&mut planner, &queries, &Run::options(), 1);
            let first_query_micros = run.micros.first().copied().unwrap_or_default();
            serde_json::to_string(&Loading {
                load_ms,
                first_query_micros,
                warm_mb: megabytes("VmRSS:"),
                peak_mb: megabytes("VmHWM:"),
            })
        }
    };
    println!("{}", answer?);
    Ok(())
}

/// One of the process's memory figures, where the system has them as Linux does.
fn megabytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status.split_once(field)?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
