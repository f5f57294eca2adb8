//! Chooses a cell, and asks the engine for its crossings.

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::{
    jobs::{End, Inspect, Inspection},
    plane::{Point, bounds, centre},
    robot::{Grip, State},
};

use crate::{browser::Task, playground::model::Model};

/// The most places along a path at which to look for a cell worth showing.
const PLACES: usize = 24;

#[derive(Clone, Copy)]
pub struct Inspector {
    pub(super) model: Model,
    /// States in the cells to choose from; empty while the card is shut.
    pub(super) asked: RwSignal<Vec<State>>,
    /// This is `None` until the first answer. An error says why there is nothing to show.
    pub(super) shown: RwSignal<Option<Result<Arc<Inspection>, String>>>,
    pub(super) is_busy: RwSignal<bool>,
    /// The probes of entry and exit of the crossing that is pointed at.
    pub(super) crossing: RwSignal<Option<[usize; 2]>>,
}

impl Inspector {
    pub fn new(model: Model) -> Self {
        let (asked, shown, crossing) =
            (RwSignal::<Vec<State>>::default(), RwSignal::new(None), RwSignal::new(None));
        let (task, is_busy) = (Task::new(), RwSignal::new(false));
        Effect::new(move || {
            let (states, engine) = (asked.get(), model.query.blob.read().engine.clone());
            is_busy.set(!states.is_empty());
            if states.is_empty() {
                task.stop();
                return shown.set(None);
            }
            task.start(async move {
                let missing = || "There is no cell to cross here. Click a coloured one.".to_owned();
                let inspection = engine.run(Inspect(states)).await;
                crossing.set(None);
                shown.set(Some(inspection.and_then(|it| it.map(Arc::new).ok_or_else(missing))));
                is_busy.set(false);
            });
        });
        Self { model, asked, shown, is_busy, crossing }
    }

    /// Shows the cell at a point. For an arm, that is the cell that it is in when it reaches there.
    pub fn pick(self, point: Point) -> bool {
        let start = self.model.query.asked(End::Start);
        let state = self.model.robot(|robot| {
            if robot.is_arm() {
                robot.to_world(&robot.pulled(Grip::Hub, &start, point))
            } else {
                robot.to_world(&[&point, &start[2..]].concat())
            }
        });
        self.asked.set(vec![state]);
        true
    }

    /// Shows a cell that the path crosses, or else the start's.
    pub fn pick_on_path(self) {
        let Model { query, world, .. } = self.model;
        let (answer, robot) = (query.answer.read(), &world.read_value().robot);
        // A waypoint lies on a border, so the places lie between them.
        let between = |pair: &[State]| -> State {
            pair[0].iter().zip(&pair[1]).map(|(a, b)| a.midpoint(*b)).collect()
        };
        let places =
            answer.waypoints.windows(2).step_by(answer.waypoints.len() / PLACES + 1).map(between);
        self.asked.set(
            places.chain([query.reached(End::Start)]).map(|state| robot.to_world(&state)).collect(),
        );
    }

    pub(super) fn close(self) {
        self.asked.set(Vec::new());
    }

    pub(super) fn inspection(self) -> Option<Arc<Inspection>> {
        self.shown.get()?.ok()
    }

    /// Where the cell is on the map.
    pub(super) fn place(self) -> Option<Point> {
        let probes = &self.inspection()?.probes;
        let places: Vec<_> =
            self.model.robot(|robot| probes.iter().map(|it| robot.reference_point(it)).collect());
        Some(centre(bounds(&places)))
    }
}
