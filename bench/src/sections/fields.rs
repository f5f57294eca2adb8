//! A distance field's error, size and speed, as in Table I of its paper.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use plrc_builder::{FieldSettings, Teacher, build_field};
use plrc_core::planners::Field;
use plrc_core::{Options, Planner};

use crate::bench::Bench;
use crate::run::{Run, Summary, micros_since};
use crate::table::{Table, figure, figures, row};

const STATES: usize = 4000;
const ROUNDS: usize = 50;

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "World | Teacher | Error, % of the side: mean / worst | KB | Build, s | Look-up, ns | Times faster than a query",
    );
    for case in bench.cases(&["grid-maze", "warehouse"])? {
        let (world, built) = (case.world()?, case.build(bench)?);
        let mut queries = built.free_queries(STATES);
        let (goal, [low, high]) = (queries[0][1].clone(), world.bounds());
        queries.iter_mut().for_each(|query| query[1].clone_from(&goal));
        let planned =
            Run::planning(&mut Planner::new(&built.complex), &queries, &Options::default(), 3);
        let teachers = [
            ("exact", Teacher::Exact),
            ("PRM*", Teacher::PrmStar(10_000)),
            ("complex", Teacher::Complex(built.complex.clone())),
        ];
        for (name, teacher) in teachers {
            let clock = Instant::now();
            let bytes = build_field(
                &world,
                &case.robot,
                &goal,
                &FieldSettings::default().teacher(teacher),
            )?;
            let (seconds, field) = (clock.elapsed().as_secs_f64(), Field::from_bytes(&bytes)?);
            let cost = |state: &[f64]| Some(field.at(state).ok()??.cost());
            let side = (high[0] - low[0]).max(high[1] - low[1]);
            let pairs = queries.iter().zip(&planned.costs);
            let errors = Summary::of(pairs.filter_map(|([from, _], best)| {
                Some(100.0 * (cost(from)? - (*best)?).abs() / side)
            }));
            let round = |_| {
                let clock = Instant::now();
                queries.iter().for_each(|[from, _]| _ = black_box(field.at(from)));
                micros_since(clock) / STATES as f64
            };
            let micros = (0..ROUNDS).map(round).fold(f64::INFINITY, f64::min);
            let (size, ratio) =
                (bytes.len() as f64 / 1e3, Summary::of(planned.micros.clone()).mean / micros);
            row!(
                table,
                case.name,
                name,
                figures([errors.mean, errors.worst]),
                figure(size),
                figure(seconds),
                figure(1e3 * micros),
                figure(ratio)
            );
        }
    }
    table.print();
    Ok(())
}
