//! The playground's keys in the URL. Released links must keep working: add keys, and change none.

use leptos::prelude::*;
use plrc_engine::{
    jobs::{Arrival, Ends},
    robot::{Robot, State},
    zoning::{Closures, Zoning},
};

use super::{
    edit::{self, Edit},
    model::Model,
    query::Question,
    world::World,
};
use crate::{format, site::Site};

const ENDS: [&str; 2] = ["from", "to"];
const STOPS: &str = "via";
/// The goals after the first.
const OTHER_GOALS: &str = "or";
const SHOW: &str = "show";
const EDITS: &str = "edits";
const MARGIN: &str = "margin";
const HEADING: &str = "heading";
/// Each key with whether it closes the names that it lists.
const CLOSURES: [(&str, bool); 2] = [("close", true), ("open", false)];

/// The names of the [`Layers`](super::model::Layers), and whether each is shown by default.
const LAYERS: [(&str, bool); 3] = [("cells", true), ("explored", true), ("unrefined", false)];
/// Servers, chat rooms and mail cut longer links short.
const LONGEST_EDITS: usize = 4000;

/// What a link asks for, with the world's defaults for the rest.
pub struct Link {
    pub question: Question,
    pub layers: [bool; 3],
    pub edits: Vec<Edit>,
}

impl Link {
    pub fn read(Site { router, .. }: Site, world: &World) -> Self {
        let end = |index: usize| {
            let state = router.read(ENDS[index], |text| parse_state(text, world, false));
            state.unwrap_or_else(|| world.ends[index].clone())
        };
        let (zoning, mut closures) = (&world.original.chart.zoning, Closures::default());
        if zoning.names().next().is_some() {
            for (key, is_closed) in CLOSURES {
                for name in router.read(key, |text| parse_names(text, zoning)).unwrap_or_default() {
                    closures.set(&name, is_closed, zoning);
                }
            }
        }
        let stops = router.read(STOPS, |text| parse_states(text, world, true)).unwrap_or_default();
        let mut goals = vec![end(1)];
        goals.extend(
            router.read(OTHER_GOALS, |text| parse_states(text, world, false)).unwrap_or_default(),
        );
        let mut question = Question {
            ends: Ends { start: end(0), stops, goals },
            margin: 0.0,
            arrival: Arrival::Exact,
            closures,
        };
        if !world.robot.is_arm() {
            question.margin = router.read(MARGIN, parse_margin).unwrap_or_default();
        }
        if world.robot.has_heading() {
            question.arrival = router.read(HEADING, parse_arrival).unwrap_or_default();
        }
        Self {
            question,
            layers: router.read(SHOW, parse_layers).unwrap_or(LAYERS.map(|(_, is_shown)| is_shown)),
            edits: router.read(EDITS, edit::parse).unwrap_or_default(),
        }
    }
}

/// Keeps the URL up to date.
pub fn bind(site: Site, model: Model, edits: RwSignal<Vec<Edit>>) {
    let edits = Memo::new(move |_| {
        let text = edit::write(&edits.read());
        if text.len() > LONGEST_EDITS {
            site.notices
                .add("These edits no longer fit in a link. Download the blob to keep them.".into());
        }
        (1..=LONGEST_EDITS).contains(&text.len()).then_some(text)
    });
    site.router.bind(move || {
        let Ends { start, stops, goals } = model.query.ends.get();
        let (from, to) = (write_states(&[start]), write_states(&goals[..1]));
        let shown = model.layers.all().map(|layer| layer.get());
        let names = LAYERS.iter().zip(shown).filter(|(_, is_shown)| *is_shown);
        let names: Vec<_> = names.map(|((name, _), _)| *name).collect();
        let show = (shown != LAYERS.map(|(_, is_shown)| is_shown)).then(|| names.join(","));
        let mut values = vec![(ENDS[0], from), (ENDS[1], to), (SHOW, show), (EDITS, edits.get())];
        values.extend([(STOPS, write_states(&stops)), (OTHER_GOALS, write_states(&goals[1..]))]);
        let (margin, arrival) = (model.query.margin.get(), model.query.arrival.get());
        if !model.robot(Robot::is_arm) {
            values.push((MARGIN, (margin > 0.0).then(|| margin.to_string())));
        }
        if model.robot(Robot::has_heading) {
            values.push((HEADING, (arrival != Arrival::Exact).then(|| arrival.name().into())));
        }
        if model.zoning(|zoning| zoning.names().next().is_some()) {
            let closures = model.query.closures.read();
            values.extend(
                CLOSURES.map(|(key, is_closed)| (key, write_names(closures.names(is_closed)))),
            );
        }
        values.into_iter().map(|(key, value)| (key.into(), value)).collect()
    });
}

fn write_states(states: &[State]) -> Option<String> {
    let states: Vec<_> = states.iter().map(|state| format::numbers(state)).collect();
    (!states.is_empty()).then(|| states.join(";"))
}

/// Parses the stops, or the goals after the first.
fn parse_states(text: &str, world: &World, are_stops: bool) -> Result<Vec<State>, String> {
    let states = text.split(';').filter(|state| !state.is_empty());
    let most = if are_stops { Ends::MOST } else { Ends::MOST - 1 };
    if states.clone().count() > most {
        return Err(format!("it has more than {most} states"));
    }
    states.map(|state| parse_state(state, world, are_stops)).collect()
}

fn parse_state(text: &str, World { robot, .. }: &World, is_stop: bool) -> Result<State, String> {
    let (state, needed) = (format::parse_numbers(text)?, robot.state_len());
    if state.len() != needed && !(is_stop && robot.is_heading_free(&state)) {
        return Err(format!("this robot needs {needed} numbers, but it has {}", state.len()));
    }
    if let (&[_, _, floor], count @ 1..) = (&state[..], robot.floors().len())
        && !(0..count).any(|index| index as f64 == floor)
    {
        return Err(format!("{floor} is not a floor from 0 to {}", count - 1));
    }
    // A handle must be within the user's reach.
    let position = robot.reference_point(&robot.to_page(&state));
    let (margin, [low, high]) =
        (robot.length() + robot.frame.longer_side() / 100.0, robot.frame.bounds);
    let is_near = (0..2).all(|i| (low[i] - margin..=high[i] + margin).contains(&position[i]));
    if is_near { Ok(state) } else { Err(format!("{text} lies outside the world")) }
}

/// Commas part the names, so those within a name are escaped.
fn write_names<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    let names: Vec<_> = names.map(|name| name.replace("%", "%25").replace(",", "%2C")).collect();
    (!names.is_empty()).then(|| names.join(","))
}

fn parse_names(text: &str, zoning: &Zoning) -> Result<Vec<String>, String> {
    let known = |escaped: &str| {
        let name = escaped.replace("%2C", ",").replace("%25", "%");
        if zoning.has_name(&name) {
            Ok(name)
        } else {
            Err(format!("no zone or link is named “{name}”"))
        }
    };
    text.split(',').filter(|name| !name.is_empty()).map(known).collect()
}

fn parse_margin(text: &str) -> Result<f64, String> {
    match format::parse_numbers(text)?[..] {
        [margin] if margin >= 0.0 => Ok(margin),
        _ => Err(format!("“{text}” is not a distance of zero or more")),
    }
}

fn parse_arrival(text: &str) -> Result<Arrival, String> {
    let arrival = Arrival::ALL.into_iter().find(|arrival| arrival.name() == text);
    arrival.ok_or_else(|| format!("“{text}” is none of exact, either, any"))
}

fn parse_layers(text: &str) -> Result<[bool; 3], String> {
    let names: Vec<_> = text.split(',').filter(|name| !name.is_empty()).collect();
    let known = LAYERS.map(|(name, _)| name);
    match names.iter().find(|name| !known.contains(name)) {
        Some(name) => Err(format!("“{name}” is none of {}", known.join(", "))),
        None => Ok(known.map(|name| names.contains(&name))),
    }
}
