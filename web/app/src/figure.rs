//! One figure of a panel's readout.

use leptos::prelude::*;

/// A rounded figure, with the exact one in its `value` attribute.
pub fn figure(
    name: &str,
    note: impl IntoView + 'static,
    value: impl Fn() -> Option<f64> + Send + Sync + 'static,
    show: impl Fn(f64) -> String + Send + Sync + 'static,
) -> AnyView {
    let value = Signal::derive(value);
    let text = Signal::derive(move || value.get().map_or_else(|| "–".to_owned(), &show));
    let (name, note) = (name.to_owned(), note.into_any());
    view! {
        <div>
            <dt>{name}</dt>
            <dd><data value=value>{text}</data> <small>{note}</small></dd>
        </div>
    }
    .into_any()
}
