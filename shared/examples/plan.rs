//! Plans for a round robot in a hall of 20 by 10 metres, and draws the path as text.
//!
//!     cargo run -p plrc-core --example plan

use std::error::Error;

use plrc_core::{Complex, Planner, Status};

/// What `plrc build walls.json --robot disc:0.25` wrote.
const BLOB: &[u8] = include_bytes!("walls.plrc");

/// The width and the height of a character, in metres.
const CHARACTER: [f64; 2] = [0.25, 0.5];

fn main() -> Result<(), Box<dyn Error>> {
    let complex = Complex::from_bytes(BLOB)?;
    let mut planner = Planner::new(&complex);

    let plan = planner.plan(&[1.0, 1.0], &[19.0, 1.0])?;
    let (Status::Found, Some(cost)) = (plan.status, plan.cost) else {
        return Err(plan.status.as_str().into());
    };
    println!("A {} goes {cost:.2} m, through {} states.", complex.robot(), plan.path.len());

    let trail = complex.resample(&plan, 0.1);
    let [_, [width, height]] = complex.bounds();
    for row in (0..(height / CHARACTER[1]) as u32).rev() {
        for column in 0..(width / CHARACTER[0]) as u32 {
            let corner = [f64::from(column) * CHARACTER[0], f64::from(row) * CHARACTER[1]];
            let is_here = |state: &[f64]| {
                (0..2).all(|axis| (0.0..CHARACTER[axis]).contains(&(state[axis] - corner[axis])))
            };
            let middle = [0, 1].map(|axis| corner[axis] + CHARACTER[axis] / 2.0);
            let ground = if planner.snap(&middle, 0.0)?.is_some() { ' ' } else { '#' };
            print!("{}", if trail.iter().any(is_here) { '.' } else { ground });
        }
        println!();
    }
    Ok(())
}
