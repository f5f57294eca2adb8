//! Building a distance field, and reading it.

use plrc_api::{Code, Result, from_json};
use plrc_builder::internal::{TEACHER_MILESTONES, usual_teacher};
use plrc_builder::{FieldSettings, Teacher, build_field};
use plrc_core::planners;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::scene::Scene;
use crate::building;

/// `FieldOptions` of `planners.d.ts`.
#[derive(Deserialize)]
struct Given {
    teacher: Option<String>,
    milestones: Option<u32>,
    error: Option<f64>,
    depth: Option<u32>,
}

#[wasm_bindgen]
pub struct Field(planners::Field);

#[wasm_bindgen]
impl Field {
    /// The bytes of a field's file.
    pub fn build(scene: &Scene, goal: &[f64], options: &str) -> Result<Vec<u8>> {
        let given: Given = from_json(options)?;
        let mut settings = FieldSettings::default().teacher(teacher(&given, scene)?);
        settings = given.error.into_iter().fold(settings, FieldSettings::error);
        settings = given.depth.into_iter().fold(settings, FieldSettings::depth);
        build_field(&scene.world, scene.scene.robot(), goal, &settings).map_err(building::failure)
    }

    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Self> {
        let field = planners::Field::from_bytes(bytes);
        field.map(Self).map_err(|cause| Code::InvalidField.because(cause))
    }

    pub fn scene(&self, robot: Option<String>) -> Result<Scene> {
        Scene::new((&self.0.scene()).into(), robot, None)
    }

    pub fn goal(&self) -> Vec<f64> {
        self.0.goal().to_vec()
    }

    pub fn pieces(&self) -> usize {
        self.0.pieces()
    }

    /// The cost, and then the way downhill.
    pub fn at(&self, state: &[f64]) -> Result<Option<Vec<f64>>> {
        Ok(self.0.at(state)?.map(|reading| [&[reading.cost()], reading.downhill()].concat()))
    }

    pub fn costs(&self, states: &[f64]) -> Result<Vec<f64>> {
        let cost = |state| Ok(self.0.at(state)?.map_or(f64::INFINITY, |reading| reading.cost()));
        states.chunks(self.0.goal().len()).map(cost).collect()
    }

    /// Whether each state moved.
    pub fn advance(&self, states: &mut [f64], cost: f64) -> Result<Vec<u8>> {
        let advance = |state| Ok(self.0.advance(state, cost)?.into());
        states.chunks_mut(self.0.goal().len()).map(advance).collect()
    }
}

fn teacher(given: &Given, scene: &Scene) -> Result<Teacher> {
    let refuse = |cause| Err(Code::InvalidArgument.because(cause));
    match (given.teacher.as_deref(), given.milestones, scene.complex.as_ref()) {
        (None, None, blob) => Ok(usual_teacher(scene.scene.robot(), blob)),
        (None | Some("prm-star"), count, _) => {
            Ok(Teacher::PrmStar(count.unwrap_or(TEACHER_MILESTONES)))
        }
        (_, Some(_), _) => refuse("`milestones` needs the teacher \"prm-star\""),
        (Some("exact"), ..) => Ok(Teacher::Exact),
        (.., Some(complex)) => Ok(Teacher::Complex(complex.clone())),
        (.., None) => refuse("the teacher \"complex\" needs a scene that was made from a blob"),
    }
}
