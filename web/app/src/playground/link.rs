//! The playground's keys in the URL. Released links must keep working: add keys, and change none.

use leptos::prelude::*;

use super::{
    edit::{self, Edit},
    model::Model,
    world::World,
};
use crate::{format, robot::State, site::Site};

const ENDS: [&str; 2] = ["from", "to"];
const SHOW: &str = "show";
const EDITS: &str = "edits";

/// The names of the [`Layers`](super::model::Layers), and whether each is shown by default.
const LAYERS: [(&str, bool); 3] = [("cells", true), ("explored", true), ("unrefined", false)];
/// Servers, chat rooms and mail cut longer links short.
const LONGEST_EDITS: usize = 4000;

/// What a link asks for, with the world's defaults for the rest.
pub struct Link {
    pub ends: [State; 2],
    pub layers: [bool; 3],
    pub edits: Vec<Edit>,
}

impl Link {
    pub fn read(Site { router, .. }: Site, world: &World) -> Self {
        let end = |index: usize| {
            let state = router.read(ENDS[index], |text| parse_state(text, world));
            state.unwrap_or_else(|| world.ends[index].clone())
        };
        Self {
            ends: [0, 1].map(end),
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
        let [from, to] = model.query.ends.map(|end| Some(format::numbers(&end.read())));
        let shown = model.layers.all().map(|layer| layer.get());
        let names = LAYERS.iter().zip(shown).filter(|(_, is_shown)| *is_shown);
        let names: Vec<_> = names.map(|((name, _), _)| *name).collect();
        let show = (shown != LAYERS.map(|(_, is_shown)| is_shown)).then(|| names.join(","));
        let values = [(ENDS[0], from), (ENDS[1], to), (SHOW, show), (EDITS, edits.get())];
        values.map(|(key, value)| (key.into(), value)).into()
    });
}

fn parse_state(text: &str, World { robot, .. }: &World) -> Result<State, String> {
    let (state, needed) = (format::parse_numbers(text)?, robot.spec().state_len());
    if state.len() != needed {
        return Err(format!("this robot needs {needed} numbers, but it has {}", state.len()));
    }
    // A handle must be within the user's reach.
    let position = robot.reference_point(&robot.to_page(&state));
    let (margin, [low, high]) =
        (robot.length() + robot.frame.longer_side() / 100.0, robot.frame.bounds);
    let is_near = (0..2).all(|i| (low[i] - margin..=high[i] + margin).contains(&position[i]));
    if is_near { Ok(state) } else { Err(format!("{text} lies outside the world")) }
}

fn parse_layers(text: &str) -> Result<[bool; 3], String> {
    let names: Vec<_> = text.split(',').filter(|name| !name.is_empty()).collect();
    let known = LAYERS.map(|(name, _)| name);
    match names.iter().find(|name| !known.contains(name)) {
        Some(name) => Err(format!("“{name}” is none of {}", known.join(", "))),
        None => Ok(known.map(|name| names.contains(&name))),
    }
}
