//! OMPL, through the driver in `peers/ompl.cpp`.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail, ensure};
use plrc_core::internal::lattice::ring_edges;
use plrc_core::{Complex, RobotSpec};

use super::outcome::{Outcome, source};
use crate::bench::Bench;
use crate::process::converse;
use crate::run::Query;

/// The compiled driver.
pub struct Ompl(PathBuf);

impl Ompl {
    /// `None` where `pkg-config` does not know of OMPL.
    pub fn compile(bench: &Bench) -> Result<Option<Self>> {
        let asked = Command::new("pkg-config").args(["--cflags-only-I", "ompl"]).output();
        let Some(includes) = asked.ok().filter(|output| output.status.success()) else {
            return Ok(None);
        };
        let (source, program) = (source("ompl.cpp"), bench.file("ompl"));
        let written = |file: &PathBuf| file.metadata().and_then(|about| about.modified()).ok();
        if written(&program) < written(&source) {
            let mut compiler = Command::new("c++");
            compiler.args(String::from_utf8(includes.stdout)?.split_whitespace());
            compiler.args(["-std=c++17", "-O3", "-DNDEBUG"]).arg(source).args(["-lompl", "-o"]);
            ensure!(compiler.arg(&program).status()?.success(), "the OMPL driver did not compile");
        }
        Ok(Some(Self(program)))
    }

    /// The driver's first lines say what `arguments` may be, and what it reads.
    pub fn run(
        &self,
        arguments: [&str; 2],
        complex: &Complex,
        queries: &[Query],
    ) -> Result<Outcome> {
        let list = |numbers: &[f64]| {
            let words: Vec<_> = numbers.iter().map(f64::to_string).collect();
            format!("{} {}\n", numbers.len(), words.join(" "))
        };
        let (kind, measures, shape) = match complex.robot() {
            RobotSpec::Car { footprint, turning_radius } => {
                ("car", vec![*turning_radius], footprint)
            }
            RobotSpec::Body { footprint, turn_weight } => ("body", vec![*turn_weight], footprint),
            RobotSpec::Arm { base, links, limits } => ("arm", [&base[..], links].concat(), limits),
            other => bail!("the OMPL driver has no {other}"),
        };
        let walls: Vec<_> = complex.outline().iter().flat_map(|ring| ring_edges(ring)).collect();
        let lists = [
            list(&measures),
            list(shape.as_flattened()),
            list(complex.bounds().as_flattened()),
            list(walls.as_flattened().as_flattened()),
            list(&queries.concat().concat()),
        ];
        converse(Command::new(&self.0).args(arguments), &format!("{kind}\n{}", lists.concat()))
    }
}
