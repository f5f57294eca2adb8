//! The exhibit for a blob: plans as the user drags the ends, shows how, and lets them edit.

mod callout;
mod cell;
mod downloads;
mod drag;
mod driving;
mod edit;
mod handle;
mod itinerary;
mod link;
mod manoeuvre;
mod model;
mod query;
mod readout;
mod route;
mod step_free;
mod toggles;
mod world;

use futures::FutureExt;
use leptos::prelude::*;

pub use self::world::Origin;
use self::{
    callout::Callout,
    cell::{CellCard, CellLayer, Inspector},
    downloads::Downloads,
    driving::Driving,
    edit::{EditLayer, Editor, Toolbar},
    handle::Handles,
    itinerary::Itinerary,
    link::Link,
    manoeuvre::Manoeuvre,
    model::Model,
    readout::Readout,
    route::Route,
    toggles::Toggles,
    world::World,
};
use crate::{
    catalog::{Entry, Exhibit, Setup},
    map::{Gesture, Layer, Map, legend, svg},
    site::{Site, Source, suspense},
};

pub fn open(site: Site, entry: Entry, setup: Setup, origin: Origin) -> AnyView {
    site.is_loading.set(true);
    let load = World::load(entry, setup, origin).inspect(move |_| site.is_loading.set(false));
    suspense(load, move |world| playground(site, world))
}

/// Opens a blob that the catalog does not list.
pub fn open_unlisted(site: Site, name: String, unit: &str, origin: Origin) -> AnyView {
    let (id, description, exhibit) =
        (String::new(), String::new(), Exhibit::Playground(Setup::default()));
    open(
        site,
        Entry { id, name, description, unit: unit.into(), exhibit },
        Setup::default(),
        origin,
    )
}

fn playground(site: Site, world: World) -> AnyView {
    let (link, Entry { id, name, .. }) = (Link::read(site, &world), world.entry.clone());
    let model = Model::new(world, link.question, link.layers);
    let (editor, inspector) = (Editor::new(model, link.edits, site), Inspector::new(model));
    let itinerary = Itinerary::new(model);
    link::bind(site, model, editor.edits());

    let Model { camera, query, layers, .. } = model;
    let chart = Signal::derive(move || query.blob.read().chart.clone());
    let on_gesture = Callback::new(move |gesture| {
        if itinerary.is_adding() {
            matches!(gesture, Gesture::Tap(point) if itinerary.add_at(point))
        } else if editor.is_active() {
            editor.handle(gesture)
        } else if let Gesture::Tap(point) = gesture {
            inspector.pick(point)
        } else {
            false
        }
    });
    let explored = move || svg::dots(query.answer.read().explored.iter().copied());
    let route = if model.robot(|robot| robot.turns()) {
        view! { <Manoeuvre model /> }.into_any()
    } else {
        view! { <Route model /> }.into_any()
    };
    view! {
        <div class="stage" data-world=id>
            <Toolbar editor />
            <Map name camera chart props=editor.props() show_cells=layers.cells.into() closures=query.closures on_gesture>
                <EditLayer editor />
                <Layer camera class="explored"><path d=explored /></Layer>
                <CellLayer inspector />
                {route}
                {model.for_each_end(move |end| view! { <Handles end model /> }.into_any())}
                <Callout model />
            </Map>
            {itinerary.prompt()}
            <CellCard inspector />
        </div>
        <div class="panel">
            {about(site, model)}
            <Readout model />
            {itinerary.buttons()}
            <Driving model />
            <Toggles model inspector />
            <Downloads site model />
        </div>
    }
    .into_any()
}

fn about(site: Site, model: Model) -> AnyView {
    let Entry { id, name, mut description, .. } = model.world.read_value().entry.clone();
    if id.is_empty() {
        description = model.robot(|robot| format!("Built for this robot: {}.", robot.spec()));
    }
    let source = Source::File(name.clone());
    let has_draft = site.upload.read().as_ref().is_some_and(|upload| upload.draft.is_some());
    let rebuild = (has_draft && site.router.source().as_ref() == Some(&source)).then(|| {
        let rebuild = move |_| {
            if let Some(upload) = site.upload.write().as_mut() {
                upload.blob = None;
            }
            site.router.go(source.clone());
        };
        view! { <button class="button" on:click=rebuild>"Change the robot"</button> }
    });
    let legend =
        move || legend(&model.query.blob.read().chart.zoning, &model.world.read_value().grounds);
    view! { <section class="about"><h2>{name}</h2> <p>{description}</p> {legend} {rebuild}</section> }
        .into_any()
}
