//! The size of safe covers, and the time to build them.

use std::time::Instant;

use anyhow::Result;
use plrc_core::RobotSpec;
use plrc_core::planners::Cover;

use crate::bench::Bench;
use crate::table::{Table, figure, row};
use crate::worlds::scene;

pub fn run(_: &mut Bench) -> Result<()> {
    let arm = |joints: usize| RobotSpec::Arm {
        base: [0.0; 2],
        links: vec![2.52 / joints as f64; joints],
        limits: vec![[-std::f64::consts::PI, std::f64::consts::PI]; joints],
    };
    // The paper's own car.
    let car = RobotSpec::Car {
        footprint: vec![[0.0, -0.125], [0.25, 0.0], [0.0, 0.125]],
        turning_radius: 1.0,
    };
    let (world, mut table) = (scene("posts")?, Table::new("Robot | ε | Cells | Build, s | MB"));
    for (robot, epsilon) in [
        (arm(2), 0.01),
        (arm(3), 0.2),
        (arm(3), 0.05),
        (arm(4), 0.3),
        (car.clone(), 0.2),
        (car, 0.15),
    ] {
        let clock = Instant::now();
        let size = Cover::new(&world.scene(&robot)?, epsilon)?.size();
        row!(
            table,
            robot,
            epsilon,
            figure(size.cells as f64),
            figure(clock.elapsed().as_secs_f64()),
            figure(size.bytes as f64 / 1e6)
        );
    }
    table.print();
    Ok(())
}
