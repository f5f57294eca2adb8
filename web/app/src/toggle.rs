//! A switch in a panel, with a line that explains it.

use leptos::prelude::*;

#[component]
pub fn Toggle(
    #[prop(into)] name: String,
    /// The class of the swatch that shows how it is drawn.
    #[prop(into)]
    key: String,
    shown: RwSignal<bool>,
    disabled: bool,
    children: Children,
) -> impl IntoView {
    view! {
        <div>
            <label>
                <span class=format!("key key-{key}")></span>
                {name}
                <input type="checkbox" role="switch" disabled=disabled bind:checked=shown />
            </label>
            <p>{children()}</p>
        </div>
    }
    .into_any()
}
