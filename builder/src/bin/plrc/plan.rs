//! `plrc plan`

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use plrc_builder::internal::read_text;
use plrc_core::{Complex, Options, Plan, Planner, Status};
use serde::Serialize;

use crate::files::{Output, load_complex};
use crate::queries::{parse_rows, parse_state};
use crate::{BAD_INPUT, NO_PATH, svg};

/// Plans on a blob, and prints one JSON line for each query
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "FILE.plrc")]
    blob: PathBuf,
    /// The start, such as -3.5,2
    #[arg(
        long,
        value_name = "STATE",
        allow_hyphen_values = true,
        required_unless_present = "queries"
    )]
    from: Option<String>,
    /// The goal
    #[arg(
        long,
        value_name = "STATE",
        allow_hyphen_values = true,
        required_unless_present = "queries"
    )]
    to: Option<String>,
    /// A CSV file; each row is the start's numbers, then the goal's
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to", "svg"])]
    queries: Option<PathBuf>,
    /// Move a blocked end to the nearest free state within this distance
    #[arg(long, value_name = "DISTANCE", default_value_t = 0.0, allow_negative_numbers = true)]
    snap: f64,
    /// Draw the world, the cells and the result
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    /// Stop at the regressions' estimate, without a path
    #[arg(long)]
    estimate_only: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let complex = load_complex(&arguments.blob)?;
    let options = Options::default()
        .snap(arguments.snap)
        .estimate_only(arguments.estimate_only)
        .waypoints(arguments.svg.is_some());
    match &arguments.queries {
        Some(queries) => batch(&complex, queries, &options),
        None => single(&complex, arguments, &options),
    }
}

fn single(complex: &Complex, arguments: &Arguments, options: &Options) -> Result<ExitCode> {
    let state =
        |flag, text: &Option<String>| parse_state(text.as_deref().unwrap_or("")).context(flag);
    let (from, to) = (state("--from", &arguments.from)?, state("--to", &arguments.to)?);
    let reserve = |path| Output::reserve(path, [arguments.blob.as_path()]);
    let picture = arguments.svg.as_deref().map(reserve).transpose()?;
    let (plan, micros) = timed(&mut Planner::new(complex), &from, &to, options)?;
    if let Some(picture) = picture {
        picture.write(svg::draw(complex, &plan, [&from, &to]).as_bytes())?;
    }
    writeln!(std::io::stdout(), "{}", as_json(&plan, micros)?)?;
    Ok(if plan.status == Status::Found { ExitCode::SUCCESS } else { NO_PATH.into() })
}

/// A bad row gets an error line in its place, so that answers stay in step with rows.
fn batch(complex: &Complex, queries: &Path, options: &Options) -> Result<ExitCode> {
    let (text, state_len) = (read_text(queries)?, complex.robot().state_len());
    let (mut planner, mut out) = (Planner::new(complex), BufWriter::new(std::io::stdout().lock()));
    let (mut exit, mut rows) = (ExitCode::SUCCESS, parse_rows(&text, state_len).peekable());
    ensure!(rows.peek().is_some(), "{}: it holds no query", queries.display());
    for (line, row) in rows {
        match row {
            Ok(numbers) => {
                let (from, to) = numbers.split_at(state_len);
                let (plan, micros) = timed(&mut planner, from, to, options)?;
                writeln!(out, "{}", as_json(&plan, micros)?)?;
            }
            Err(cause) => {
                let message = format!("{}: line {line}: {cause}", queries.display());
                writeln!(out, "{}", serde_json::json!({"status": "error", "error": message}))?;
                crate::tell("error", &message);
                exit = BAD_INPUT.into();
            }
        }
    }
    out.flush()?;
    Ok(exit)
}

fn timed(
    planner: &mut Planner,
    from: &[f64],
    to: &[f64],
    options: &Options,
) -> Result<(Plan, f64)> {
    let clock = Instant::now();
    let plan = planner.plan_with(from, to, options)?;
    Ok((plan, clock.elapsed().as_nanos() as f64 / 1e3))
}

#[derive(Serialize)]
struct Line<'a> {
    status: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    estimate: Option<f64>,
    micros: f64,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    start_snapped: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    goal_snapped: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    path: Vec<&'a [f64]>,
}

fn as_json(plan: &Plan, micros: f64) -> serde_json::Result<String> {
    let Plan { cost, estimate, start_snapped, goal_snapped, .. } = *plan;
    let (status, path) = (plan.status.as_str(), plan.path.iter().collect());
    serde_json::to_string(&Line {
        status,
        cost,
        estimate,
        micros,
        start_snapped,
        goal_snapped,
        path,
    })
}
