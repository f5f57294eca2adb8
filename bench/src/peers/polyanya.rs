//! The `polyanya` crate: exact, and with no precomputed costs.

use super::outcome::Outcome;
use crate::island::Island;
use crate::run::Query;

/// Merges and bakes its mesh, as its documentation advises for speed.
#[cfg(feature = "polyanya")]
pub fn run(island: &Island, queries: &[Query], rounds: usize) -> anyhow::Result<Outcome> {
    let point = |position: &[f64; 2]| position.map(|v| v as f32).into();
    let clock = std::time::Instant::now();
    let outer: Vec<_> = island.rings[0].iter().map(point).collect();
    let mut triangulation = polyanya::Triangulation::from_outer_edges(&outer);
    triangulation.add_obstacles(island.rings[1..].iter().map(|ring| ring.iter().map(point)));
    let mut mesh = triangulation.as_navmesh();
    while mesh.merge_polygons() {}
    mesh.bake();
    let build_seconds = Some(clock.elapsed().as_secs_f64());
    let run = crate::run::Run::timing(&island.for_peers(queries), rounds, |[from, to]| {
        Some(f64::from(mesh.path(point(from), point(to))?.length) * island.unit)
    });
    Ok(Outcome { run, build_seconds, size: None })
}

#[cfg(not(feature = "polyanya"))]
pub fn run(_: &Island, _: &[Query], _: usize) -> anyhow::Result<Outcome> {
    anyhow::bail!("this section needs the `polyanya` feature, which `cargo xtask bench` turns on")
}
