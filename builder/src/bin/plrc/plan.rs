//! `plrc plan`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use plrc_builder::internal::{Queries, read_file};
use plrc_core::{Complex, GoalHeading, Options, Plan, Planner, QueryError, Refiner, Status, Timed};

use crate::border::Border;
use crate::effort::Effort;
use crate::engine::{Choice, Engine};
use crate::files::Output;
use crate::report::{NO_PATH, print};
use crate::{svg, table};

/// Plans on a blob, and prints one JSON line for each query
#[derive(clap::Args)]
pub struct Arguments {
    /// A blob; with --planner, or for a robot that no blob serves, a world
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
    /// The goal; if it is repeated, the path leads to the cheapest
    #[arg(
        long,
        value_name = "STATE",
        allow_hyphen_values = true,
        required_unless_present = "queries"
    )]
    to: Vec<String>,
    /// A stop on the way; may be repeated. Give only x,y to leave a vehicle's heading free
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    via: Vec<String>,
    /// A table whose rows are the start's numbers, then the goal's; or a Moving AI .scen
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to", "via", "svg", "geojson"])]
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
    /// Keep this distance from obstacles where there is room, and take the middle of anything narrower
    #[arg(long, value_name = "DISTANCE", default_value_t = 0.0, allow_negative_numbers = true)]
    margin: f64,
    /// The headings with which the robot may arrive
    #[arg(long, default_value = "exact")]
    goal_heading: HeadingName,
    /// Make the zones of this name obstacles, and take away the links of this name; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    close: Vec<String>,
    /// The reverse, for zones and links that start closed; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    open: Vec<String>,
    /// Draw the world, the cells and the result
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    /// Write the path as GeoJSON, for a world in longitude and latitude
    #[arg(long, value_name = "FILE", conflicts_with = "estimate_only")]
    geojson: Option<PathBuf>,
    /// Stop at the regressions' estimate, without a path
    #[arg(long)]
    estimate_only: bool,
    /// How a grid's crossings, such as an arm's, are refined [default: one, then the other]
    #[arg(long)]
    refiner: Option<RefinerName>,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    choice: Choice,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum RefinerName {
    /// Add waypoints until the crossing connects
    Optimiser,
    /// Rebuild the cell's PRM*
    Roadmap,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum HeadingName {
    /// The goal's own
    Exact,
    /// The goal's own, or its opposite
    Either,
    /// Whichever is cheapest
    Any,
}

/// A planner with the user's choices.
struct Session<'a> {
    engine: Engine,
    options: Options,
    border: Border,
    effort: &'a Effort,
}

impl<'a> Session<'a> {
    fn new(arguments: &'a Arguments) -> Result<Self> {
        let Arguments { effort, choice, .. } = arguments;
        let refiner = arguments.refiner.map_or(Refiner::Both, |name| match name {
            RefinerName::Optimiser => Refiner::Optimiser,
            RefinerName::Roadmap => Refiner::Roadmap,
        });
        let goal_heading = match arguments.goal_heading {
            HeadingName::Exact => GoalHeading::Exact,
            HeadingName::Either => GoalHeading::Either,
            HeadingName::Any => GoalHeading::Any,
        };
        let options = Options::default()
            .margin(arguments.margin)
            .goal_heading(goal_heading)
            .snap(arguments.snap)
            .nearest(arguments.nearest)
            .estimate_only(arguments.estimate_only)
            .waypoints(arguments.svg.is_some())
            .refiner(refiner);
        if let Some(name) = arguments.close.iter().find(|name| arguments.open.contains(name)) {
            bail!("`{name}` is given to both --close and --open");
        }
        let options = arguments.close.iter().fold(options, Options::close);
        let options = arguments.open.iter().fold(options, Options::open);
        let engine = choice.load(&arguments.blob, effort)?;
        ensure!(!arguments.nearest || engine.complex.is_some(), "--nearest needs a blob");
        ensure!(
            (arguments.via.is_empty() && arguments.to.len() < 2) || engine.complex.is_some(),
            "--via, and more than one --to, need a blob and its own planner"
        );
        let options = choice
            .iterations
            .into_iter()
            .fold(effort.apply(options, choice.is_bounded()), Options::iterations);
        Ok(Self { border: Border::of(&engine), engine, options, effort })
    }

    /// The plan, and its line of JSON.
    fn plan(&mut self, from: &[f64], to: &[f64]) -> Result<(Plan, String)> {
        let [from, to] = &[from, to].map(|end| self.border.wrapped(end));
        let (plan, micros) =
            self.effort.timed(&self.options, |options| self.engine.plan(from, to, options));
        let plan = plan?;
        self.border.explain(plan.status, [from, to]);
        let line = serde_json::to_string(&Timed { result: &plan, micros })?;
        Ok((plan, line))
    }

    /// The same through any stops, to the cheapest of the goals.
    fn plan_via(
        &mut self,
        from: &[f64],
        stops: &[Vec<f64>],
        goals: &[Vec<f64>],
    ) -> Result<(Plan, String)> {
        let is_plain = stops.is_empty() && goals.len() == 1;
        let Some(complex) = self.engine.complex.as_ref().filter(|_| !is_plain) else {
            return self.plan(from, &goals[0]);
        };
        let mut planner = Planner::new(complex);
        let (plan, micros) = self
            .effort
            .timed(&self.options, |options| planner.plan_via(from, stops, goals, options));
        let mut plan = plan?;
        plan.goal = plan.goal.filter(|_| goals.len() > 1);
        self.border.explain(plan.status, [from, plan.stop.map_or(&goals[0], |stop| &stops[stop])]);
        let line = serde_json::to_string(&Timed { result: &plan, micros })?;
        Ok((plan, line))
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let session = Session::new(arguments)?;
    let outcome = match &arguments.queries {
        Some(queries) => batch(queries, arguments.corners, session),
        None => single(arguments, session),
    };
    outcome.map_err(|error| match error.downcast_ref() {
        Some(QueryError::Damaged(_)) => error.context(arguments.blob.display().to_string()),
        _ => error,
    })
}

fn single(arguments: &Arguments, mut session: Session) -> Result<ExitCode> {
    let state = |flag, text: &str| Ok(session.border.wrapped(&table::state(flag, text)?));
    let states = |flag, texts: &[String]| -> Result<Vec<_>> {
        texts.iter().map(|text| state(flag, text)).collect()
    };
    let from = state("--from", arguments.from.as_deref().unwrap_or(""))?;
    let (stops, goals) = (states("--via", &arguments.via)?, states("--to", &arguments.to)?);
    let reserve = |path| Output::reserve(path, arguments.choice.flags.inputs(&arguments.blob));
    let picture = arguments.svg.as_deref().map(reserve).transpose()?;
    let track = arguments.geojson.as_deref().map(reserve).transpose()?;
    let (plan, line) = session.plan_via(&from, &stops, &goals)?;
    if let Some(track) = track {
        let geojson = session.engine.planner.scene().geojson(&plan).context("--geojson")?;
        track.write((serde_json::to_string(&geojson)? + "\n").as_bytes())?;
    }
    if let Some(picture) = picture {
        let cells = session.engine.complex.as_ref().map(Complex::cells).unwrap_or_default();
        let (scene, choices) =
            (session.engine.planner.scene(), [&arguments.close[..], &arguments.open]);
        let ends = [&from[..], &goals[plan.goal.unwrap_or(0)]];
        picture.write(svg::plan(&scene, &cells, &plan, ends, choices).as_bytes())?;
    }
    print(&line)?;
    Ok(if plan.status == Status::Found { ExitCode::SUCCESS } else { NO_PATH.into() })
}

fn batch(path: &Path, corners: bool, mut session: Session) -> Result<ExitCode> {
    let (bytes, state_len) = (read_file(path)?, session.engine.state_len());
    // A fault of the options is not the first row's.
    let origin = vec![0.0; state_len];
    session.engine.plan(&origin, &origin, &session.options.clone().budget(0))?;
    let queries =
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("scen")) {
            Queries::from_scenario(
                &bytes,
                &session.engine.planner.scene(),
                if corners { 0.0 } else { 0.5 },
            )
        } else {
            ensure!(!corners, "{}: --corners applies only to a .scen file", path.display());
            Queries::from_table(&bytes, state_len)
        };
    table::answer(path, queries, |numbers| {
        let (from, to) = numbers.split_at(state_len);
        Ok(session.plan(from, to)?.1)
    })
}
