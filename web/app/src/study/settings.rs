//! A study's settings. Each is the text that the URL holds, and the solver gets the same.

use std::sync::Arc;

use js_sys::{Object, Reflect};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::{
    catalog::{Control, Kind},
    format::{self, parse_number},
    site::Site,
};

pub const ON: &str = "on";
pub const OFF: &str = "off";

#[derive(Clone)]
pub struct Settings(Arc<[(Control, RwSignal<String>)]>);

impl Settings {
    /// Reads the settings from the URL, and writes back those that differ from their defaults.
    pub fn new(Site { router, .. }: Site, controls: &[Control]) -> Self {
        let read = |control: &Control| {
            let linked = router.read(&control.key, |text| checked(text, &control.kind));
            (control.clone(), RwSignal::new(linked.unwrap_or_else(|| control.value.clone())))
        };
        let settings = Self(controls.iter().map(read).collect());
        let bound = settings.clone();
        router.bind(move || {
            let pair = |(control, value): &(Control, RwSignal<String>)| {
                (control.key.clone(), Some(value.get()).filter(|value| *value != control.value))
            };
            bound.iter().map(pair).collect()
        });
        settings
    }

    pub fn iter(&self) -> impl Iterator<Item = &(Control, RwSignal<String>)> {
        self.0.iter()
    }

    /// Returns an object with each value under its key, and subscribes the caller to changes.
    pub fn to_object(&self) -> JsValue {
        let object = Object::new();
        for (control, value) in self.iter() {
            _ = Reflect::set(&object, &control.key.as_str().into(), &value.get().into());
        }
        object.into()
    }
}

fn checked(text: &str, kind: &Kind) -> Result<String, String> {
    let one_of = |known: Vec<&str>| (known.contains(&text), format!("one of {}", known.join(", ")));
    let (holds, wanted) = match kind {
        Kind::Pin([low, high]) => {
            let point = format::parse_numbers(text)?;
            let is_inside =
                point.len() == 2 && (0..2).all(|i| (low[i]..=high[i]).contains(&point[i]));
            (is_inside, "a point on the map".into())
        }
        Kind::Choice(options) => one_of(options.iter().map(|[value, _]| value.as_str()).collect()),
        Kind::Slider([least, most]) => (
            parse_number(text).is_some_and(|number| (*least..=*most).contains(&number)),
            format!("a number from {least} to {most}"),
        ),
        Kind::Switch => one_of(vec![ON, OFF]),
        Kind::Counter => (text.parse::<u32>().is_ok(), "a whole number".into()),
    };
    if holds { Ok(text.into()) } else { Err(format!("“{text}” is not {wanted}")) }
}
