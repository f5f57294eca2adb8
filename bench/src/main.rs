//! Prints the tables of `docs/performance.md`. Each file of `sections/` measures one part.

mod bench;
mod built;
mod case;
mod island;
mod lessons;
mod peers;
mod plot;
mod probe;
mod process;
mod run;
mod sections;
mod table;
mod worlds;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::bench::Bench;
use crate::sections::SECTIONS;

/// xtask passes on its own arguments, and explains them.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Arguments {
    #[arg(value_parser = PossibleValuesParser::new(SECTIONS.iter().map(|section| section.name)))]
    sections: Vec<String>,
    #[arg(long)]
    maps: Vec<PathBuf>,
    #[arg(long)]
    only: Vec<String>,
    /// Where xtask has put our worlds, and where blobs and the plot go
    #[arg(long, hide = true, default_value = "target/bench")]
    folder: PathBuf,
    /// Be the fresh process of one measurement
    #[arg(long, hide = true)]
    probe: bool,
}

fn main() -> Result<()> {
    let Arguments { sections, maps, only, folder, probe } = Arguments::parse();
    if probe {
        return probe::serve();
    }
    let mut bench = Bench::new(folder, &maps, only)?;
    for section in SECTIONS {
        if sections.is_empty() || sections.iter().any(|name| name == section.name) {
            let clock = Instant::now();
            println!("## {}\n", section.title);
            (section.run)(&mut bench)?;
            eprintln!("({} took {:.0} s)", section.name, clock.elapsed().as_secs_f64());
        }
    }
    if let Some(picture) = bench.plot.draw() {
        let file = bench.file("time-and-quality.svg");
        std::fs::write(&file, picture)?;
        eprintln!("Wrote {}", file.display());
    }
    Ok(())
}
