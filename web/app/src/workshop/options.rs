//! The fields that choose how a world is read.

use leptos::prelude::*;

use crate::{
    builder::Contents,
    upload::options::{COMMON, Control, OPTIONS},
};

type Texts = RwSignal<[String; OPTIONS.len()]>;

/// The fields for a file. The rarer ones are folded away, unless one of them is set.
pub fn fields(contents: &Contents, texts: Texts) -> AnyView {
    let among = |indices: std::ops::Range<usize>| {
        let fitting = indices.filter(|&index| OPTIONS[index].applies_to(&contents.format));
        Vec::from_iter(fitting.map(|index| field(index, contents, texts)))
    };
    let (mut fields, rare) = (among(0..COMMON), among(COMMON..OPTIONS.len()));
    if !rare.is_empty() {
        let is_set = texts.read_untracked()[COMMON..].iter().any(|text| !text.is_empty());
        let more = view! { <details open=is_set><summary>"More options"</summary>{rare}</details> };
        fields.push(more.into_any());
    }
    let suggestion = |name: &String| view! { <option value=name.clone()></option> }.into_any();
    let suggestions = Vec::from_iter(contents.properties.iter().map(suggestion));
    view! { {fields} <datalist id="properties">{suggestions}</datalist> }.into_any()
}

fn field(index: usize, contents: &Contents, texts: Texts) -> AnyView {
    let (option, text) = (&OPTIONS[index], texts.read_untracked()[index].clone());
    let input = |kind, hint, list: Option<&'static str>| {
        view! { <input type=kind step="any" placeholder=hint list=list value=text.clone() /> }
            .into_any()
    };
    let control = match option.control {
        Control::Layers if contents.layers.len() > 1 => return layers(index, contents, texts),
        Control::Layers => input("text", "automatic", None),
        Control::Text(hint) => input("text", hint, None),
        Control::Properties(hint) => input("text", hint, Some("properties")),
        Control::Number(hint) => input("number", hint, None),
        Control::Menu(items) => {
            let item = |&(value, label): &(&'static str, &'static str)| {
                view! { <option value=value selected={text == value}>{label}</option> }.into_any()
            };
            view! { <select>{Vec::from_iter(items.iter().map(item))}</select> }.into_any()
        }
    };
    view! {
        <label class="field" on:input=move |event| texts.write()[index] = event_target_value(&event)>
            <span>{option.label}</span>
            {control}
        </label>
    }
    .into_any()
}

/// A box to tick for each layer. A DXF layer's name has no comma.
fn layers(index: usize, contents: &Contents, texts: Texts) -> AnyView {
    let row = |(name, shapes): &(String, usize)| {
        let item = format!("{name},");
        let is_chosen = texts.read_untracked()[index].split_inclusive(',').any(|it| it == item);
        let toggle = move |event| {
            let text = &mut texts.write()[index];
            *text = text.split_inclusive(',').filter(|it| *it != item).collect();
            if event_target_checked(&event) {
                text.push_str(&item);
            }
        };
        view! {
            <label>
                <input type="checkbox" checked=is_chosen on:input=toggle />
                <span>{name.clone()}</span>
                <small>{shapes.to_string()}</small>
            </label>
        }
        .into_any()
    };
    view! {
        <div class="layers" role="group" aria-label="Layers">
            <h3>"Layers"</h3>
            <p>"Tick those that block. With none, all visible ones do."</p>
            <div>{Vec::from_iter(contents.layers.iter().map(row))}</div>
        </div>
    }
    .into_any()
}
