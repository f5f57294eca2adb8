//! `plrc field`

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use plrc_builder::internal::{Queries, TEACHER_MILESTONES, read_file, usual_teacher};
use plrc_builder::{FieldSettings, Teacher, build_field};
use plrc_core::planners::{Field, FieldError};
use serde_json::json;

use crate::files::Output;
use crate::input::Input;
use crate::report::{NO_PATH, print, seconds_since};
use crate::world::WorldFlags;
use crate::{svg, table};

/// Builds a field of the cost to one goal, or looks states up in one
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("job").args(["goal", "at", "queries", "svg"]).multiple(true).required(true)))]
pub struct Arguments {
    /// A world or a blob to build from, or a field to look up
    #[arg(value_name = "WORLD|FILE.plrc|FIELD")]
    input: PathBuf,
    /// Build the field to this state, such as -3.5,2
    #[arg(long, value_name = "STATE", allow_hyphen_values = true, requires = "output")]
    goal: Option<String>,
    /// The field to write
    #[arg(short, long, value_name = "FIELD", requires = "goal")]
    output: Option<PathBuf>,
    /// [default: exact for points and discs; otherwise complex for a blob, or prm-star]
    #[arg(long, requires = "goal")]
    teacher: Option<TeacherName>,
    /// For the prm-star teacher: the size of its roadmap [default: 10000]
    #[arg(long, value_name = "N", requires = "goal")]
    milestones: Option<u32>,
    /// Split pieces until they are within this cost of the teacher
    #[arg(long, value_name = "COST", requires = "goal", allow_negative_numbers = true)]
    error: Option<f64>,
    /// Split each triangle or box this many times; with --error, at most this many
    #[arg(long, value_name = "N", requires = "goal")]
    depth: Option<u32>,
    /// Look up one state
    #[arg(long, value_name = "STATE", allow_hyphen_values = true, conflicts_with_all = ["goal", "queries"])]
    at: Option<String>,
    /// Look up a table with one state in each row
    #[arg(long, value_name = "FILE", conflicts_with = "goal")]
    queries: Option<PathBuf>,
    /// Draw the field as a heat map
    #[arg(long, value_name = "PICTURE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    flags: WorldFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TeacherName {
    /// The visibility graph, for points and discs
    Exact,
    /// One roadmap over the whole world
    PrmStar,
    /// The paths of the blob that is given
    Complex,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let inputs = || arguments.flags.inputs(&arguments.input).chain(arguments.queries.as_deref());
    let reserve = |path: &Option<PathBuf>| {
        path.as_deref().map(|path| Output::reserve(path, inputs())).transpose()
    };
    ensure!(
        arguments.svg.is_none() || arguments.svg != arguments.output,
        "--svg and --output name the same file"
    );
    let (output, picture) = (reserve(&arguments.output)?, reserve(&arguments.svg)?);
    let (input, name) = (Input::read(&arguments.input)?, arguments.input.display());
    let field = match (&arguments.goal, output, input) {
        (Some(goal), Some(output), input) => {
            build(arguments, &input, &table::state("--goal", goal)?, &output)?
        }
        (.., Input::Field(field)) => {
            ensure!(
                arguments.flags == WorldFlags::default(),
                "{name}: a field has its world and robot built in"
            );
            *field
        }
        _ => {
            let error = FieldError::from(plrc_core::LoadError::NotABlob);
            bail!("{name}: {error}; --goal and --output make one from a world or a blob")
        }
    };
    if let Some(picture) = picture {
        picture.write(svg::field(&field).as_bytes())?;
    }
    let look_up = |state: &[f64]| -> Result<_> {
        let reading = field.at(state)?;
        let line = reading.map_or(
            json!({"cost": null}),
            |at| json!({"cost": at.cost(), "downhill": at.downhill()}),
        );
        Ok((line.to_string(), reading.is_some()))
    };
    if let Some(path) = &arguments.queries {
        let queries = Queries::from_states(&read_file(path)?, field.goal().len());
        return table::answer(path, queries, |state| Ok(look_up(state)?.0));
    }
    let Some(state) = &arguments.at else { return Ok(ExitCode::SUCCESS) };
    let (line, has_cost) = look_up(&table::state("--at", state)?)?;
    print(&line)?;
    Ok(if has_cost { ExitCode::SUCCESS } else { NO_PATH.into() })
}

fn build(arguments: &Arguments, input: &Input, goal: &[f64], output: &Output) -> Result<Field> {
    let (clock, name) = (Instant::now(), arguments.input.display());
    let (world, robot) = input.world(&arguments.input, &arguments.flags)?;
    let blob = if let Input::Blob(complex) = input { Some(complex) } else { None };
    let teacher = match (arguments.teacher, arguments.milestones, blob) {
        (Some(TeacherName::PrmStar), count, _) | (None, count @ Some(_), _) => {
            Teacher::PrmStar(count.unwrap_or(TEACHER_MILESTONES))
        }
        (_, Some(_), _) => bail!("--milestones needs --teacher prm-star"),
        (Some(TeacherName::Exact), ..) => Teacher::Exact,
        (Some(TeacherName::Complex), _, Some(complex)) => Teacher::Complex(complex.clone()),
        (Some(TeacherName::Complex), ..) => {
            bail!("{name}: --teacher complex needs a blob; `plrc build` makes one")
        }
        (None, ..) => usual_teacher(&robot, blob),
    };
    let mut settings = FieldSettings::default().teacher(teacher);
    settings = arguments.error.into_iter().fold(settings, FieldSettings::error);
    settings = arguments.depth.into_iter().fold(settings, FieldSettings::depth);
    let bytes = build_field(&world, &robot, goal, &settings).context(name.to_string())?;
    output.write(&bytes)?;
    let field = Field::from_bytes(&bytes)?;
    let summary = json!({
        "output": output.given.to_string_lossy(),
        "bytes": bytes.len(),
        "pieces": field.pieces(),
        "seconds": seconds_since(clock),
    });
    print(&summary.to_string())?;
    Ok(field)
}
