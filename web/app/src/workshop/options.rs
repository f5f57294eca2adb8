//! The fields that choose how a world is read.

use leptos::prelude::*;

use crate::upload::options::{Control, OPTIONS, ReadOption};

/// The fields for a format. A list suggests the items of the `#properties` element.
pub fn fields(format: &str, texts: RwSignal<[String; OPTIONS.len()]>) -> Vec<AnyView> {
    let field = |(index, option): (usize, &ReadOption)| {
        let text = texts.read_untracked()[index].clone();
        let input = |kind, hint, list: Option<&'static str>| {
            view! { <input type=kind step="any" placeholder=hint list=list value=text.clone() /> }
                .into_any()
        };
        let control = match option.control {
            Control::Text(hint) => input("text", hint, None),
            Control::List(hint) => input("text", hint, Some("properties")),
            Control::Number(hint) => input("number", hint, None),
            Control::Menu(items) => {
                let item = |&(value, label): &(&'static str, &'static str)| {
                    view! { <option value=value selected={text == value}>{label}</option> }
                };
                view! { <select>{items.iter().map(item).collect_view()}</select> }.into_any()
            }
        };
        view! {
            <label class="field" on:input=move |event| texts.write()[index] = event_target_value(&event)>
                <span>{option.label}</span>
                {control}
            </label>
        }
        .into_any()
    };
    let applies = |option: &ReadOption| option.formats.iter().any(|names| names.contains(&format));
    OPTIONS.iter().enumerate().filter(|(_, option)| applies(option)).map(field).collect()
}
