//! The choice of world.

use leptos::prelude::*;

use crate::world::Entry;

#[component]
pub fn WorldPicker(entries: Vec<Entry>, chosen: RwSignal<Entry>) -> impl IntoView {
    let choice = move |entry: Entry| {
        let (id, name) = (entry.id.clone(), entry.name.clone());
        view! {
            <label>
                <input
                    type="radio"
                    name="world"
                    prop:checked=move || chosen.read().id == id
                    on:change=move |_| chosen.set(entry.clone())
                />
                {name}
            </label>
        }
    };
    view! {
        <section class="picker">
            <div role="radiogroup" aria-label="World">
                {entries.into_iter().map(choice).collect_view()}
            </div>
            <p>{move || chosen.read().description.clone()}</p>
        </section>
    }
}
