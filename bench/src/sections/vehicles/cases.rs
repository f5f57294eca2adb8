//! Which vehicle goes on which large map.

use anyhow::Result;
use plrc_core::RobotSpec;

use crate::bench::Bench;
use crate::case::Case;

/// A demo world that has its vehicle in its file. It is left out where xtask does not write it.
const DEPOT: &str = "depot";

/// Our own worlds, and then those public maps of `--maps` that have a vehicle here.
pub fn compared(bench: &Bench) -> Result<Vec<Case>> {
    let road_car = car([-0.9, 3.6], 1.8, 4.2);
    let mut cases = vec![
        with(bench.case("building-400")?, indoor_car()),
        with(bench.case("building-400")?, trolley()),
        with(bench.case("warehouse")?, car([-0.4, 1.6], 1.0, 1.6)),
        with(bench.case("city")?, road_car.clone()),
    ];
    if bench.has_world(DEPOT) {
        cases.push(bench.case(DEPOT)?);
    }
    let public = [
        ("16room_000.map", car([-0.15, 0.55], 0.6, 0.6)),
        ("16room_000.map", body(0.6, 0.6)),
        ("Berlin_0_1024.map", road_car),
        ("warehouse.yaml", car([-0.2, 0.7], 0.6, 0.8)),
        ("willow-2010-02-18-0.10.yaml", car([-0.1, 0.35], 0.34, 0.4)),
    ];
    for (name, robot) in public {
        cases.extend(bench.public_map(name).map(|map| with(map, robot)));
    }
    cases.retain(|case| bench.wants(&case.name));
    Ok(cases)
}

/// The generated building at two sizes, each case with its count of rooms.
pub fn scaled(bench: &Bench) -> Result<Vec<(u32, Case)>> {
    let mut cases = Vec::new();
    for robot in [indoor_car(), trolley()] {
        for rooms in [100, 1000] {
            cases.push((rooms, with(bench.case(&format!("building-{rooms}"))?, robot.clone())));
        }
    }
    cases.retain(|(_, case)| bench.wants(&case.name));
    Ok(cases)
}

/// The name tells apart the vehicles on one map.
fn with(map: Case, robot: RobotSpec) -> Case {
    let kind = if matches!(robot, RobotSpec::Car { .. }) { "car" } else { "body" };
    Case { name: format!("{}, {kind}", map.name), robot, ..map }
}

fn indoor_car() -> RobotSpec {
    car([-0.25, 0.95], 0.6, 1.0)
}

fn trolley() -> RobotSpec {
    body(1.2, 0.6)
}

/// The ends are measured from the rear axle.
fn car(ends: [f64; 2], width: f64, turning_radius: f64) -> RobotSpec {
    RobotSpec::Car { footprint: rectangle(ends, width), turning_radius }
}

fn body(length: f64, width: f64) -> RobotSpec {
    RobotSpec::Body { footprint: rectangle([-length / 2.0, length / 2.0], width), turn_weight: 0.3 }
}

fn rectangle([back, front]: [f64; 2], width: f64) -> Vec<[f64; 2]> {
    let side = width / 2.0;
    vec![[back, -side], [front, -side], [front, side], [back, side]]
}
