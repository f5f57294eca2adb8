//! Cars and bodies on whole buildings and cities, with the cars beside Hybrid A*.

mod cases;
mod trial;

use anyhow::{Context, Result};

use self::trial::Trial;
use crate::bench::Bench;
use crate::built::gzipped_kb;
use crate::probe;
use crate::table::{BLANK, Table, figure, percents, row, times};

pub fn run(bench: &mut Bench) -> Result<()> {
    beside_peer(bench)?;
    scale(bench)
}

fn beside_peer(bench: &Bench) -> Result<()> {
    let mut speed = Table::new(
        "Case | ms: mean / median / p99 | Hybrid A*, ms | Times faster | Over best, %: mean / worst | Hybrid A*, % | Missed | Its misses",
    );
    let mut footprint = Table::new(
        "Case | Robot | Pairs: joined / drawn | KB, gzipped | Build, s | Its peak, MB | Load, ms",
    );
    for case in cases::compared(bench)? {
        let built = case.build(bench)?;
        let trial = Trial::run(&case, &built).with_context(|| case.name.clone())?;
        let ours = trial.ours.score(&trial.best);
        let peer = trial.peer.map(|run| run.score(&trial.best));
        let (peer, blank) = (peer.as_ref(), || BLANK.to_owned());
        row!(
            speed,
            case.name,
            times(ours.micros, 1e3),
            peer.map_or_else(blank, |peer| times(peer.micros, 1e3)),
            figure(peer.map(|peer| peer.micros.mean / ours.micros.mean)),
            percents(ours.excess),
            peer.map_or_else(blank, |peer| percents(peer.excess)),
            ours.missed,
            peer.map_or_else(blank, |peer| peer.missed.to_string()),
        );
        row!(
            footprint,
            case.name,
            case.robot,
            format!("{} / {}", trial.best.iter().flatten().count(), trial.best.len()),
            figure(gzipped_kb(&built.blob)?),
            figure(built.building.seconds),
            figure(built.building.peak_mb),
            figure(probe::load(&built.file, &[])?.load_ms),
        );
    }
    speed.print();
    footprint.print();
    Ok(())
}

fn scale(bench: &Bench) -> Result<()> {
    let mut table = Table::new("Robot | Rooms | Build, s | Its peak, MB | KB, gzipped");
    for (rooms, case) in cases::scaled(bench)? {
        let built = case.build(bench)?;
        row!(
            table,
            case.robot,
            figure(f64::from(rooms)),
            figure(built.building.seconds),
            figure(built.building.peak_mb),
            figure(gzipped_kb(&built.blob)?),
        );
    }
    table.print();
    Ok(())
}
