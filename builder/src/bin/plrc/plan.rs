//! `plrc plan`

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result, ensure};
use plrc_builder::internal::{Queries, parse_state, read_file};
use plrc_core::{Complex, Options, Plan, Planner, Refiner, Status};

use crate::files::Output;

use crate::result::as_json;
use crate::source::Source;
use crate::{BAD_INPUT, NO_PATH, svg};

/// Plans on a blob, and prints one JSON line for each query
#[derive(clap::Args)]
pub struct Arguments {
    /// A blob; with --planner prm-star, a world will do too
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
    /// A table whose rows are the start's numbers, then the goal's; or a Moving AI .scen
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to", "svg"])]
    queries: Option<PathBuf>,
    /// Put a scenario's ends on the cells' least corners, not at their centres
    #[arg(long, requires = "queries")]
    corners: bool,
    /// Where the goal is blocked or out of reach, get as near to it as possible
    #[arg(long, conflicts_with = "planner")]
    nearest: bool,
    /// Move a blocked end to the nearest free state within this distance
    #[arg(long, value_name = "DISTANCE", default_value_t = 0.0, allow_negative_numbers = true)]
    snap: f64,
    /// Draw the world, the cells and the result
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    /// Stop at the regressions' estimate, without a path
    #[arg(long)]
    estimate_only: bool,
    /// How a car's, a body's or an arm's crossings are refined [default: one, then the other]
    #[arg(long)]
    refiner: Option<RefinerName>,
    /// The most work for one query, in steps of some tens of nanoseconds [default: 50000000]
    #[arg(long, value_name = "STEPS")]
    budget: Option<u64>,
    /// The most time for one query, and for building prm-star's roadmap
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// Seeds the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum RefinerName {
    /// Add waypoints until the crossing connects
    Optimiser,
    /// Rebuild the cell's PRM*
    Roadmap,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}

/// A planner with the user's choices.
struct Session {
    planner: Planner,
    options: Options,
    time: Option<Duration>,
}

impl Session {
    fn new(complex: &Complex, arguments: &Arguments) -> Self {
        let refiner = arguments.refiner.map_or(Refiner::Both, |name| match name {
            RefinerName::Optimiser => Refiner::Optimiser,
            RefinerName::Roadmap => Refiner::Roadmap,
        });
        let mut options = Options::default()
            .snap(arguments.snap)
            .nearest(arguments.nearest)
            .estimate_only(arguments.estimate_only)
            .waypoints(arguments.svg.is_some())
            .refiner(refiner)
            .seed(arguments.seed);
        // A time stands in for the default budget, but not for one that is given.
        if let Some(steps) = arguments.budget.or(arguments.time.map(|_| u64::MAX)) {
            options = options.budget(steps);
        }
        Self { planner: Planner::new(complex), options, time: arguments.time }
    }

    /// The plan, and the microseconds that it took.
    fn plan(&mut self, from: &[f64], to: &[f64]) -> Result<(Plan, f64)> {
        let clock = Instant::now();
        let timed =
            self.time.map(|time| self.options.clone().stop_when(move || clock.elapsed() > time));
        let plan = self.planner.plan_with(from, to, timed.as_ref().unwrap_or(&self.options))?;
        Ok((plan, clock.elapsed().as_nanos() as f64 / 1e3))
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let complex = arguments.source.load(&arguments.blob, arguments.time, arguments.seed)?;
    let session = Session::new(&complex, arguments);
    match &arguments.queries {
        Some(queries) => batch(&complex, queries, arguments.corners, session),
        None => single(&complex, arguments, session),
    }
}

fn single(complex: &Complex, arguments: &Arguments, mut session: Session) -> Result<ExitCode> {
    let state = |flag, text: &Option<String>| {
        parse_state(text.as_deref().unwrap_or("")).map_err(Error::msg).context(flag)
    };
    let (from, to) = (state("--from", &arguments.from)?, state("--to", &arguments.to)?);
    let reserve = |path| Output::reserve(path, [arguments.blob.as_path()]);
    let picture = arguments.svg.as_deref().map(reserve).transpose()?;
    let (plan, micros) = session.plan(&from, &to)?;
    if let Some(picture) = picture {
        picture.write(svg::draw(complex, &plan, [&from, &to]).as_bytes())?;
    }
    crate::print(&as_json(complex.robot(), &plan, micros)?)?;
    Ok(if plan.status == Status::Found { ExitCode::SUCCESS } else { NO_PATH.into() })
}

/// A bad row gets an error line in its place, so that answers stay in step with rows.
fn batch(complex: &Complex, path: &Path, corners: bool, mut session: Session) -> Result<ExitCode> {
    let (bytes, name, state_len) = (read_file(path)?, path.display(), complex.robot().state_len());
    let queries =
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("scen")) {
            Queries::from_scenario(&bytes, complex, if corners { 0.0 } else { 0.5 })
        } else {
            ensure!(!corners, "{name}: --corners applies only to a .scen file");
            Queries::from_table(&bytes, state_len)
        };
    let Queries { rows, skipped } = queries.map_err(Error::msg).context(name.to_string())?;
    ensure!(!rows.is_empty(), "{name}: it holds no query");
    if !skipped.is_empty() {
        crate::tell("note", &format!("{name}: skipped as headings: lines {skipped:?}"));
    }
    let mut exit = ExitCode::SUCCESS;
    for (line, row) in rows {
        let answer = match row {
            Ok(numbers) => {
                let (from, to) = numbers.split_at(state_len);
                let (plan, micros) = session.plan(from, to)?;
                as_json(complex.robot(), &plan, micros)?
            }
            Err(cause) => {
                let message = format!("{name}: line {line}: {cause}");
                crate::tell("error", &message);
                exit = BAD_INPUT.into();
                serde_json::json!({"status": "error", "error": message}).to_string()
            }
        };
        crate::print(&answer)?;
    }
    Ok(exit)
}
