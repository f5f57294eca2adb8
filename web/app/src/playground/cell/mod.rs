//! Looks inside one cell: the cost of every crossing, as its regression has it and in truth.

mod card;
mod heat_map;

use std::sync::Arc;

use leptos::prelude::*;

pub use self::card::CellCard;
use super::Stage;
use crate::{
    Point, State,
    browser::Task,
    engine::{End, Inspect, Inspection},
    map::{Layer, svg},
    plane::centre,
    robot::{Grip, Robot},
};

/// The most places along a path at which to look for a cell worth showing.
const PLACES: usize = 24;
/// The colours that tell a cell's sides apart.
const SIDE_COLOURS: usize = 6;

#[derive(Clone, Copy)]
pub struct Inspector {
    stage: Stage,
    /// States in the cells to choose from; empty while the card is shut.
    asked: RwSignal<Vec<State>>,
    /// `None` until the first answer. The error says why there is nothing to show.
    shown: RwSignal<Option<Result<Arc<Inspection>, String>>>,
    is_busy: RwSignal<bool>,
    /// The probes of entry and exit of the crossing that is pointed at.
    crossing: RwSignal<Option<[usize; 2]>>,
}

impl Inspector {
    pub fn new(stage: Stage) -> Self {
        let (asked, shown, crossing) =
            (RwSignal::<Vec<State>>::default(), RwSignal::new(None), RwSignal::new(None));
        let (task, is_busy) = (Task::new(), RwSignal::new(false));
        Effect::new(move || {
            let (states, engine) = (asked.get(), stage.query.blob.read().engine.clone());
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
        Self { stage, asked, shown, is_busy, crossing }
    }

    /// Shows the cell at a point. For an arm, that is the cell that it is in when it reaches there.
    pub fn pick(self, point: Point) -> bool {
        let start = self.stage.query.asked(End::Start);
        let state = self.stage.robot(|robot| match start[..] {
            _ if robot.is_arm() => robot.to_world(&robot.pulled(Grip::Hub, &start, point)),
            _ => robot.to_world(&[&point, &start[2..]].concat()),
        });
        self.asked.set(vec![state]);
        true
    }

    /// Shows a cell that the path crosses, or else the start's.
    pub fn pick_on_path(self) {
        let Stage { query, world, .. } = self.stage;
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

    fn close(self) {
        self.asked.set(Vec::new());
    }

    fn inspection(self) -> Option<Arc<Inspection>> {
        self.shown.get()?.ok()
    }

    /// Where the cell is on the map.
    fn place(self) -> Option<Point> {
        let probes = &self.inspection()?.probes;
        let places: Vec<_> =
            self.stage.robot(|robot| probes.iter().map(|it| robot.tracer(it)).collect());
        Some(centre(crate::plane::bounds(&places)))
    }
}

fn side_colour(side: usize) -> String {
    format!("stroke: var(--side-{})", side % SIDE_COLOURS)
}

/// The cell, its sides in the colours of the heat map's axes, and the crossing that is pointed at.
#[component]
pub fn CellLayer(inspector: Inspector) -> impl IntoView {
    let stage = inspector.stage;
    let cell = move || {
        let Inspection { cell, probes, sides, .. } = &*inspector.inspection()?;
        let area =
            stage.query.blob.read().chart.cells.get(*cell).map(|cell| svg::area(&cell.rings));
        let side = |(index, side): (usize, &std::ops::Range<usize>)| {
            let line =
                |robot: &Robot| svg::path([probes[side.clone()].iter().map(|it| robot.tracer(it))]);
            view! { <path class="side" d=stage.robot(line) + "h0" style=side_colour(index) /> }
        };
        Some(
            view! { <path class="area" d=area /> {sides.iter().enumerate().map(side).collect_view()} },
        )
    };
    let crossing = move || {
        let (inspection, robot) = (inspector.inspection()?, &stage.world.read_value().robot);
        let [entry, exit] = inspector.crossing.get()?.map(|probe| inspection.probes.get(probe));
        let states = [entry?, exit?];
        let [entry, exit] = states.map(|state| robot.tracer(state));
        Some(view! {
            <path class="figures" d=svg::path(states.map(|state| robot.drawing(state))) />
            <path class="chord" d=svg::path([[entry, exit]]) />
            <path class="probe start" d=svg::dots([entry]) />
            <path class="probe goal" d=svg::dots([exit]) />
        })
    };
    view! { <Layer camera=stage.camera class="inspected">{cell} {crossing}</Layer> }.into_any()
}
