//! The regressions, against none at all and against a plain table of the same measurements.

use anyhow::{Context, Result};
use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::regression::{Leaf, Node, enter_half};
use plrc_core::{Complex, Planner};

use super::workload::{GRIDDED_QUERIES, MESHED_QUERIES};
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::lessons::{self, CellLessons};
use crate::run::{Run, best_of};
use crate::table::{Table, figure, figures, percent, row};

const CASES: &[&str] =
    &["office", "maze", "city", "depot", "heath-40", "car-doors", "flat", "work-cell"];

/// A loader allows no deeper tree.
const MAX_DEPTH: usize = 40;

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new(
        "Case | KB: none / regression / table | Over best, mean %: none / regression / table | Worst % | Mean ms",
    );
    for case in bench.cases(CASES)? {
        let built = case.build(bench)?;
        let lessons = lessons::all(&built.blob)?;
        let rewritten = |write| rewrite(&built.blob, &lessons, write);
        let none = without_excess(&rewritten(|_, tokens| flat(0).write(tokens))?, &lessons)?;
        let plain_table =
            rewritten(|entries, tokens| tokens.extend(entries.iter().map(|entry| entry.1)))?;
        let sizes = [gzipped_kb(&none)?, gzipped_kb(&built.blob)?, gzipped_kb(&plain_table)?];

        // No loader reads a table, so it is queried as a tree that gives back each entry exactly.
        let as_tree = rewritten(|entries, tokens| write_exactly(entries, MAX_DEPTH, tokens))?;
        let is_meshed =
            built.complex.robot().state_len() == 2 && built.complex.info().triangles > 0;
        let queries = built.free_queries(if is_meshed { MESHED_QUERIES } else { GRIDDED_QUERIES });
        let runs = [Complex::from_bytes(&none)?, built.complex, Complex::from_bytes(&as_tree)?]
            .map(|complex| {
                Run::planning(&mut Planner::new(&complex), &queries, &Run::options(), 1)
            });
        let best = best_of(&runs);
        let scores = runs.map(|run| run.score(&best));
        row!(
            table,
            case.name,
            figures(sizes),
            scores.each_ref().map(|score| percent(score.excess.mean)).join(" / "),
            scores.each_ref().map(|score| percent(score.excess.worst)).join(" / "),
            scores.each_ref().map(|score| figure(score.micros.mean / 1e3)).join(" / "),
        );
    }
    table.print();
    Ok(())
}

/// A crossing's variables, and its excess in its cell's quanta.
type Entry = (Vec<f64>, i32);

/// The blob, with what `write` makes of its entries in place of each regression.
fn rewrite(
    blob: &[u8],
    lessons: &[CellLessons],
    write: fn(Vec<Entry>, &mut Vec<i32>),
) -> Result<Vec<u8>> {
    let mut contents = Contents::from_bytes(blob)?;
    for (model, lessons) in contents.models.iter_mut().zip(lessons) {
        model.tokens.clear();
        for crossings in lessons {
            let quanta = |excess: f64| (excess / f64::from(model.quantum)).round() as i32;
            let entries = crossings.iter().map(|(at, excess)| (at.clone(), quanta(*excess)));
            write(entries.collect(), &mut model.tokens);
        }
    }
    contents.to_bytes().context("the blob is too large")
}

/// The blob, with none of what a vehicle's cells learned beyond its disc's costs.
fn without_excess(blob: &[u8], lessons: &[CellLessons]) -> Result<Vec<u8>> {
    let mut contents = Contents::from_bytes(blob)?;
    if let Cells::Meshed { vehicle: Some(vehicle), .. } = &mut contents.cells {
        for (model, lessons) in vehicle.excess.iter_mut().zip(lessons) {
            model.tokens.clear();
            lessons.iter().for_each(|_| flat(0).write(&mut model.tokens));
        }
    }
    contents.to_bytes().context("the blob is too large")
}

/// Flat leaves and splits are written alike in any number of variables.
fn flat(centre: i32) -> Node<1> {
    Node::Leaf(Leaf { centre, rise: [0] })
}

/// Halves the box across the entries' widest spread, until all in it are equal.
fn write_exactly(entries: Vec<Entry>, room: usize, tokens: &mut Vec<i32>) {
    let Some((first, value)) = entries.first() else { return flat(0).write(tokens) };
    if room == 0 || entries.iter().all(|entry| entry.1 == *value) {
        return flat(*value).write(tokens);
    }
    let spread = |axis: usize| {
        entries.iter().map(|(at, _)| (at[axis] - first[axis]).abs()).fold(0.0, f64::max)
    };
    let axis = (0..first.len()).max_by(|&a, &b| spread(a).total_cmp(&spread(b))).unwrap_or(0);
    Node::<1>::Split(axis).write(tokens);
    let mut halves = [Vec::new(), Vec::new()];
    for (mut at, value) in entries {
        let is_upper = enter_half(std::array::from_mut(&mut at[axis]), 0);
        halves[usize::from(is_upper)].push((at, value));
    }
    halves.into_iter().for_each(|half| write_exactly(half, room - 1, tokens));
}
