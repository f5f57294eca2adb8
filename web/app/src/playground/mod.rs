//! The exhibit for a blob: plans as the user drags the ends, shows how, and lets them edit.

mod callout;
mod cell;
mod downloads;
mod drag;
mod edit;
mod handle;
mod link;
mod manoeuvre;
mod query;
mod readout;
mod route;
mod stage;
mod toggles;
mod world;

use leptos::prelude::*;

pub use self::world::Origin;
use self::{
    callout::Callout,
    cell::{CellCard, CellLayer, Inspector},
    downloads::Downloads,
    edit::{EditLayer, Editor, Toolbar},
    handle::Handles,
    link::Link,
    manoeuvre::Manoeuvre,
    readout::Readout,
    route::Route,
    stage::Stage,
    toggles::Toggles,
    world::World,
};
use crate::{
    catalog::{Entry, Exhibit, Setup},
    engine::End,
    map::{Layer, Map, Touch, svg},
    site::{Site, Source, awaited},
};

pub fn open(site: Site, entry: Entry, setup: Setup, origin: Origin) -> AnyView {
    awaited(World::load(entry, setup, origin), move |world| playground(site, world))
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
    let stage = Stage::new(world, link.ends, link.layers);
    let (editor, inspector) = (Editor::new(stage, link.edits, site), Inspector::new(stage));
    link::bind(site, stage, editor.edits());

    let Stage { camera, query, layers, .. } = stage;
    let chart = Signal::derive(move || query.blob.read().chart.clone());
    let on_touch = Callback::new(move |touch| {
        if editor.is_active() {
            editor.touch(touch)
        } else if let Touch::Tap(point) = touch {
            inspector.pick(point)
        } else {
            false
        }
    });
    let explored = move || svg::dots(query.answer.read().explored.iter().copied());
    let route = if stage.robot(|robot| robot.turns()) {
        view! { <Manoeuvre stage /> }.into_any()
    } else {
        view! { <Route stage /> }.into_any()
    };
    view! {
        <div class="stage" data-world=id>
            <Toolbar editor />
            <Map name camera chart props=editor.props() show_cells=layers.cells.into() on_touch>
                <EditLayer editor />
                <Layer camera class="explored"><path d=explored /></Layer>
                <CellLayer inspector />
                {route}
                {End::BOTH.map(|end| view! { <Handles end stage /> })}
                <Callout stage />
            </Map>
            <CellCard inspector />
        </div>
        <div class="panel">
            {about(site, stage)}
            <Readout stage />
            <Toggles stage inspector />
            <Downloads site stage />
        </div>
    }
    .into_any()
}

fn about(site: Site, stage: Stage) -> AnyView {
    let Entry { id, name, mut description, .. } = stage.world.read_value().entry.clone();
    if id.is_empty() {
        description = stage.robot(|robot| format!("Built for this robot: {}.", robot.spec()));
    }
    let source = Source::File(name.clone());
    let has_draft = site.own.read().as_ref().is_some_and(|own| own.draft.is_some());
    let rebuild = (has_draft && site.router.source().as_ref() == Some(&source)).then(|| {
        let rebuild = move |_| {
            if let Some(own) = site.own.write().as_mut() {
                own.blob = None;
            }
            site.router.go(source.clone());
        };
        view! { <button class="button" on:click=rebuild>"Change the robot"</button> }
    });
    view! { <section class="about"><h2>{name}</h2> <p>{description}</p> {rebuild}</section> }
        .into_any()
}
