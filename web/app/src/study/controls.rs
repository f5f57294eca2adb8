//! The settings that stand in a study's panel.

use leptos::prelude::*;

use super::settings::{OFF, ON, Settings};
use crate::{
    catalog::{Control, Kind},
    format::{self, parse_number},
    toggle::Toggle,
};

/// A slider's range is divided into this many steps.
const STOPS: f64 = 40.0;

pub fn view(settings: &Settings) -> AnyView {
    let controls: Vec<_> =
        settings.iter().filter_map(|(control, value)| one(control.clone(), *value)).collect();
    let has_any = !controls.is_empty();
    has_any.then(|| view! { <section class="toggles settings">{controls}</section> }).into_any()
}

fn one(Control { key, name, note, kind, .. }: Control, value: RwSignal<String>) -> Option<AnyView> {
    let input = match kind {
        Kind::Pin(_) => return None,
        Kind::Switch => return Some(switch(key, name, note, value)),
        Kind::Choice(options) => choice(key, name, options, value),
        Kind::Slider(range) => slider(name, range, value),
        Kind::Counter => {
            let next = move || value.read().parse().map_or(0, |it: u32| it.wrapping_add(1));
            view! { <button class="button" on:click=move |_| value.set(next().to_string())>{name}</button> }
                .into_any()
        }
    };
    Some(view! { <div>{input} <p>{note}</p></div> }.into_any())
}

fn switch(key: String, name: String, note: String, value: RwSignal<String>) -> AnyView {
    let shown = RwSignal::new(value.get_untracked() == ON);
    Effect::new(move |last: Option<()>| {
        let text = if shown.get() { ON } else { OFF };
        if last.is_some() {
            value.set(text.into());
        }
    });
    view! { <Toggle name key shown disabled=false>{note}</Toggle> }.into_any()
}

fn choice(
    key: String,
    name: String,
    options: Vec<[String; 2]>,
    value: RwSignal<String>,
) -> AnyView {
    let option = |[option, label]: [String; 2]| {
        let is_checked = value.get_untracked() == option;
        view! {
            <label>
                <input type="radio" name=key.clone() prop:checked=is_checked on:change=move |_| value.set(option.clone()) />
                {label}
            </label>
        }
    };
    let options: Vec<_> = options.into_iter().map(option).collect();
    view! { <div class="segments" role="radiogroup" aria-label=name>{options}</div> }.into_any()
}

fn slider(name: String, [least, most]: [f64; 2], value: RwSignal<String>) -> AnyView {
    let stop =
        (parse_number(&value.get_untracked()).unwrap_or(least) / least).log(most / least) * STOPS;
    let slide = move |event| {
        let stop = parse_number(&event_target_value(&event)).unwrap_or(0.0);
        value.set(format::significant(least * (most / least).powf(stop / STOPS), 2));
    };
    let text = move || value.get();
    view! {
        <label class="slider">
            {name}
            <input type="range" max=STOPS prop:value=stop.round() aria-valuetext=text on:input=slide />
            <span aria-hidden="true">{text}</span>
        </label>
    }
    .into_any()
}
