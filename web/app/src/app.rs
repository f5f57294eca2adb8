//! The page's layout, and the state that its parts share.

use leptos::prelude::*;

use crate::{
    map::{Layers, Map},
    panel::{LayerToggles, Readout, WorldPicker},
    query::Query,
    world::{Entry, LoadFailure, World, load_catalog},
};

#[component]
pub fn App() -> impl IntoView {
    let catalog = LocalResource::new(load_catalog);
    view! {
        <main>
            <header>
                <h1><img src="icon.svg" alt="" />"plrc"</h1>
                <p>
                    "Near-shortest paths, planned in your browser from one small file. "
                    <strong>"Drag the start or the goal."</strong>
                </p>
            </header>
            {move || loaded(catalog.get(), |entries| view! { <Gallery entries /> })}
        </main>
    }
}

#[component]
fn Gallery(entries: Vec<Entry>) -> impl IntoView {
    let Some(first) = entries.first().cloned() else {
        return view! { <p class="notice" role="alert">"The catalog lists no worlds."</p> }
            .into_any();
    };
    let chosen = RwSignal::new(first);
    let layers = Layers { cells: RwSignal::new(true), waypoints: RwSignal::new(false) };
    let download = LocalResource::new(move || {
        let entry = chosen.get();
        async move { (entry.id.clone(), World::load(entry).await) }
    });
    // A resource keeps its last value while the next one loads.
    let world = move || {
        let (id, world) = download.get()?;
        (id == chosen.read().id).then_some(world)
    };
    let robot = Signal::derive(move || Some(world()?.ok()?.robot));
    view! {
        <WorldPicker entries chosen />
        {move || loaded(world(), |world| view! { <Playground world layers /> })}
        <LayerToggles layers robot />
    }
    .into_any()
}

#[component]
fn Playground(world: World, layers: Layers) -> impl IntoView {
    let query = Query::new(&world);
    view! {
        <Map world=world.clone() query layers />
        <Readout world query />
    }
}

/// Shows what was loaded, or else why it is not there.
fn loaded<T, V: IntoView + 'static>(
    download: Option<Result<T, LoadFailure>>,
    show: impl FnOnce(T) -> V,
) -> AnyView {
    match download {
        Some(Ok(value)) => show(value).into_any(),
        Some(Err(LoadFailure { url, cause })) => view! {
            <p class="notice" role="alert"><strong>"Cannot load " {url}</strong> {cause}</p>
        }
        .into_any(),
        None => view! { <p class="notice waiting" role="status">"Loading…"</p> }.into_any(),
    }
}
