//! Tells the window what a blob holds.

use serde::{Deserialize, Serialize};

use super::job::{Job, Session};
use crate::{chart::Chart, robot::Robot};

#[derive(Serialize, Deserialize)]
pub struct Describe;

#[derive(Serialize, Deserialize)]
pub struct Description {
    pub chart: Chart,
    pub robot: Robot,
    /// The number of cells. An arm's cells are counted here, though its chart draws none.
    pub cells: usize,
}

impl Job for Describe {
    const NAME: &str = "describe";
    type Output = Description;

    fn run(self, Session { complex, robot, .. }: &mut Session) -> Result<Description, String> {
        let (chart, cells) = (Chart::of(complex, robot.frame), complex.info().cells);
        Ok(Description { chart, robot: robot.clone(), cells })
    }
}
