//! The JSON that a study's solver answers with. `www/studies/study.d.ts` describes it.

use plrc_engine::plane::{Point, Ring};
use serde::Deserialize;

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Report {
    pub status: String,
    pub figures: Vec<Figure>,
    pub problem: Option<Problem>,
    /// The slow step that the solver takes next.
    pub work: Option<String>,
    /// Whether the solver has another frame to show.
    pub is_live: bool,
}

#[derive(Clone, PartialEq, Deserialize)]
pub struct Problem {
    /// The key of the pin to move.
    pub pin: Option<String>,
    pub reason: String,
}

#[derive(Clone, Deserialize)]
pub struct Figure {
    pub name: String,
    pub value: Option<f64>,
    pub measure: Measure,
    pub note: String,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    Cost,
    Micros,
    Seconds,
    Bytes,
    Count,
    Share,
}

#[derive(Clone, Deserialize)]
pub struct Sheet {
    pub name: String,
    pub bounds: [Point; 2],
    pub outline: Vec<Ring>,
}
