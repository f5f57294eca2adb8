//! What `plrc plan` does about ends that lie beyond a world's border.

use plrc_core::{Complex, RobotSpec, Status};

use crate::engine::Engine;
use crate::report::tell;

pub struct Border {
    /// Of each floor, or of the one world. An arm's states are no positions, so it has none.
    bounds: Vec<[[f64; 2]; 2]>,
    stretch: [f64; 2],
    radius: f64,
    has_explained: bool,
}

impl Border {
    pub fn of(engine: &Engine) -> Self {
        let of_blob = |blob: &Complex| (blob.bounds(), blob.stretch(), blob.floors().to_vec());
        let (whole, stretch, floors) = engine.complex.as_ref().map(of_blob).unwrap_or_else(|| {
            let scene = engine.planner.scene();
            (scene.bounds(), scene.stretch(), scene.floors().to_vec())
        });
        let robot = engine.planner.robot();
        let bounds = match robot {
            RobotSpec::Arm { .. } => Vec::new(),
            _ if floors.is_empty() => vec![whole],
            _ => floors.iter().map(|floor| floor.bounds).collect(),
        };
        Self { bounds, stretch, radius: robot.disc_radius().unwrap_or(0.0), has_explained: false }
    }

    fn is_lon_lat(&self) -> bool {
        self.stretch != [1.0; 2]
    }

    /// The state with its longitude as the world counts it, which may be past the antimeridian.
    pub fn wrapped(&self, state: &[f64]) -> Vec<f64> {
        let mut state = state.to_vec();
        if let (Some([low, _]), Some(longitude)) = (self.bounds.first(), state.first_mut())
            && self.is_lon_lat()
            && (180.0..540.0).contains(&(*longitude - low[0]).abs())
        {
            *longitude += 360_f64.copysign(low[0] - *longitude);
        }
        state
    }

    /// Says why an end is blocked if the border is the cause, once in a batch.
    pub fn explain(&mut self, status: Status, [from, to]: [&[f64]; 2]) {
        let (end, state) = match status {
            Status::StartBlocked => ("start", from),
            Status::GoalBlocked => ("goal", to),
            _ => return,
        };
        let floor = if self.bounds.len() > 1 { state[2] as usize } else { 0 };
        let Some(&[low, high]) = self.bounds.get(floor) else { return };
        let fits = |position: [f64; 2]| {
            (0..2).all(|axis| {
                let reach = self.radius / self.stretch[axis];
                (low[axis] + reach..=high[axis] - reach).contains(&position[axis])
            })
        };
        if self.has_explained || fits([state[0], state[1]]) {
            return;
        }
        let remedy = if self.is_lon_lat() && fits([state[1], state[0]]) {
            "a state is the longitude and then the latitude"
        } else {
            "for a map with no bounds of its own, `plrc build --padding LENGTH` widens it"
        };
        let bounds = format!("{},{} to {},{}", low[0], low[1], high[0], high[1]);
        tell("note", &format!("the {end} reaches beyond the world's border, {bounds}; {remedy}"));
        self.has_explained = true;
    }
}
