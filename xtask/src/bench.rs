//! Prepares and runs the benchmark crate.

use anyhow::{Context, Result};
use xshell::cmd;

use crate::{package, project::Project, system, wasm::Toolchain, worlds};

/// Cities of about this many vertices show how the planner scales.
const CITIES: [(&str, usize); 2] = [("city-100k", 100_000), ("city-1m", 1_000_000)];

#[derive(clap::Args)]
pub struct Arguments {
    /// Run only these sections; a wrong name lists the right ones
    sections: Vec<String>,
    /// A folder of public maps, or one map: Moving AI, ROS, or GeoJSON with buildings. May be repeated
    #[arg(long, value_name = "PATH")]
    maps: Vec<std::path::PathBuf>,
    /// Run only the cases whose names contain this. May be repeated
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
}

pub fn run(project: &Project, Arguments { sections, maps, only }: Arguments) -> Result<()> {
    let (shell, folder) = (&project.shell, project.target.join("bench"));
    let mut flags = Vec::new();
    for map in maps {
        // The benchmark runs at the checkout's root, which may not be where the user is.
        let map = map.canonicalize().with_context(|| map.display().to_string())?;
        flags.extend(["--maps".into(), map.into_os_string()]);
    }
    flags.extend(only.into_iter().map(|text| format!("--only={text}").into()));

    if sections.is_empty() || sections.iter().any(|name| name == "node" || name == "zones") {
        system::prepare_node(shell)?;
        package::embed_modules(project, &Toolchain::prepare(shell)?.build(project)?)?;
    }
    project.copy_tree("www/worlds", &folder.join("worlds"), |_| true)?;
    let write = |id: &str, world: worlds::World| -> Result<()> {
        Ok(shell
            .write_file(folder.join(format!("worlds/{id}.json")), serde_json::to_vec(&world)?)?)
    };
    for (id, generate) in worlds::GENERATORS {
        write(id, generate()?)?;
    }
    for (id, vertices) in CITIES {
        write(id, worlds::cities(vertices))?;
    }
    let run = cmd!(shell, "cargo run --release --package plrc-bench --features polyanya --");
    Ok(run.arg("--folder").arg(folder).args(flags).args(sections).quiet().run()?)
}
