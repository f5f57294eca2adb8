//! Decodes a blob.

use plrc_core::{Complex, Planner};
use serde::{Deserialize, Serialize};

use super::job::{Job, OpenBlob, Session};
use crate::{chart::Chart, robot::Robot};

#[derive(Serialize, Deserialize)]
pub struct Load(pub Vec<u8>);

#[derive(Serialize, Deserialize)]
pub struct Loaded {
    pub chart: Chart,
    pub robot: Robot,
    /// The number of cells. An arm's cells are counted here, though its chart draws none.
    pub cells: usize,
}

impl Job for Load {
    const NAME: &str = "load";
    type Output = Loaded;

    fn run(self, session: &mut Session) -> Result<Loaded, String> {
        let complex = Complex::from_bytes(&self.0).map_err(|error| error.to_string())?;
        let (chart, cells) = (Chart::of(&complex), complex.info().cells);
        let robot = Robot::new(complex.robot().clone(), chart.frame);
        let planner = Planner::new(&complex);
        session.blob = Some(OpenBlob { complex, planner, robot: robot.clone() });
        Ok(Loaded { chart, robot, cells })
    }
}
