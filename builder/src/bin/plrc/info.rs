//! `plrc info`

use std::collections::HashSet;
use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use plrc_builder::internal::write_robot;
use plrc_core::Complex;
use serde_json::{Map, Value, json};

use crate::input::Input;
use crate::report::print;

const MAX_NAMES: usize = 12;

/// Shows what a blob holds, and where its bytes go
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "FILE.plrc")]
    blob: PathBuf,
    /// Print one JSON object instead of a table
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let complex = Input::read(&arguments.blob)?.into_complex(&arguments.blob)?;
    let mut table = String::new();
    write_table(&complex, &mut table)?;
    print(&if arguments.json { as_json(&complex).to_string() } else { table })?;
    Ok(ExitCode::SUCCESS)
}

fn as_json(complex: &Complex) -> Value {
    let info = complex.info();
    let sections: Map<_, _> =
        info.sections.iter().map(|&(name, n)| (name.into(), n.into())).collect();
    let mut summary = json!({
        "format": info.format,
        "robot": write_robot(complex.robot()),
        "bounds": complex.bounds(),
        "islands": info.islands,
        "triangles": info.triangles,
        "cells": info.cells,
        "portals": info.portals,
        "samples": info.samples,
        "leaves": info.leaves,
        "bytes": info.bytes,
        "sections": sections,
    });
    for (kind, names) in zoning(complex) {
        summary[kind] = names.len().into();
    }
    summary
}

/// The names of the zones, of the links and of the floors, where there are any of that kind.
fn zoning(complex: &Complex) -> impl Iterator<Item = (&'static str, Vec<Option<String>>)> {
    let kinds: [(_, Vec<_>); 3] = [
        ("zones", complex.zones().into_iter().map(|zone| zone.name).collect()),
        ("links", complex.links().iter().map(|link| link.name.clone()).collect()),
        ("floors", complex.floors().iter().map(|floor| Some(floor.name.clone())).collect()),
    ];
    kinds.into_iter().filter(|(_, names)| !names.is_empty())
}

fn write_table(complex: &Complex, out: &mut impl Write) -> std::fmt::Result {
    let (info, [low, high]) = (complex.info(), complex.bounds());
    writeln!(out, "robot        {}", complex.robot())?;
    writeln!(out, "bounds       {},{} to {},{}", low[0], low[1], high[0], high[1])?;
    for (kind, names) in zoning(complex) {
        let mut seen = HashSet::new();
        let distinct = names.iter().flatten().filter(|&name| seen.insert(name));
        let mut shown: Vec<_> = distinct.map(|name| format!("{name:?}")).collect();
        if shown.len() > MAX_NAMES {
            shown.splice(MAX_NAMES.., ["…".to_owned()]);
        }
        let colon = if shown.is_empty() { "" } else { ": " };
        writeln!(out, "{kind:<13}{}{colon}{}", names.len(), shown.join(", "))?;
    }
    if info.triangles > 0 {
        writeln!(out, "free space   {} triangles, in {} islands", info.triangles, info.islands)?;
    }
    writeln!(
        out,
        "cells        {}, with {} portals and {} samples",
        info.cells, info.portals, info.samples
    )?;
    writeln!(out, "regressions  {} leaves", info.leaves)?;
    writeln!(out, "blob         {} bytes, format {}\n", info.bytes, info.format)?;
    for (name, bytes) in info.sections {
        let share = bytes as f64 / info.bytes as f64;
        let row = format!(
            "  {name:<12}{bytes:>10}{:>7.1}%  {}",
            100.0 * share,
            "█".repeat((30.0 * share).round() as usize)
        );
        writeln!(out, "{}", row.trim_end())?;
    }
    Ok(())
}
