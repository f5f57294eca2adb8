//! Adds stops and further goals: a button chooses which, and a click on the map says where.

use leptos::prelude::*;
use plrc_engine::{
    jobs::{End, Ends},
    plane::Point,
    robot::Grip,
};

use super::model::Model;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Stop,
    Goal,
}

#[derive(Clone, Copy)]
pub struct Itinerary {
    model: Model,
    /// What the next click on the map adds.
    adding: RwSignal<Option<Kind>>,
}

impl Itinerary {
    pub fn new(model: Model) -> Self {
        Self { model, adding: RwSignal::new(None) }
    }

    pub fn is_adding(self) -> bool {
        self.adding.get().is_some()
    }

    /// Adds what was chosen at a point of the map. A new goal faces as the first does, and a
    /// stop's heading is left free.
    pub fn add_at(self, point: Point) -> bool {
        let Some(kind) = self.adding.get_untracked() else { return false };
        let query = self.model.query;
        let state = self.model.robot(|robot| match kind {
            Kind::Stop if !robot.is_arm() => point.into(),
            _ => robot.pulled(Grip::Hub, &query.asked(End::GOAL), point),
        });
        let count = self.count(kind);
        query
            .move_end(if kind == Kind::Stop { End::Stop(count) } else { End::Goal(count) }, &state);
        self.adding.set(None);
        true
    }

    pub fn buttons(self) -> AnyView {
        let button = move |kind: Kind, label: &'static str, title: &'static str| {
            let is_chosen = move || self.adding.get() == Some(kind);
            let is_full = move || self.count(kind) >= Ends::MOST;
            view! {
                <button
                    class=if kind == Kind::Stop { "button stop" } else { "button goal" }
                    title=title
                    aria-pressed=move || is_chosen().to_string()
                    disabled=is_full
                    on:click=move |_| self.adding.set((!is_chosen()).then_some(kind))
                >
                    {label}
                </button>
            }
        };
        view! {
            <section class="itinerary">
                {button(Kind::Stop, "Add a stop", "The path goes through every stop, in order")}
                {button(Kind::Goal, "Add a goal", "The path leads to the cheapest goal")}
            </section>
        }
        .into_any()
    }

    /// Says over the map what a click there will do.
    pub fn prompt(self) -> AnyView {
        let text = move || {
            let text = match self.adding.get()? {
                Kind::Stop => "Click where the path should stop on its way",
                Kind::Goal => "Click another goal. The path leads to the cheapest",
            };
            Some(view! { <p>{text}</p> })
        };
        view! { <div class="activity prompt" aria-live="polite">{text}</div> }.into_any()
    }

    fn count(self, kind: Kind) -> usize {
        let ends = self.model.query.ends.read();
        if kind == Kind::Stop { ends.stops.len() } else { ends.goals.len() }
    }
}
