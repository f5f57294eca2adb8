//! The exhibit for one of the other planners. What is special to each is in `www/studies/`, and is
//! fetched only when it opens: a solver that runs in a worker, and a painter. This module has what
//! all studies share.

mod controls;
mod pin;
mod readout;
mod report;
mod session;
mod settings;
mod sheet;

use leptos::prelude::*;

use self::{session::Session, settings::Settings, sheet::Painter};
use crate::{
    browser::files::LoadFailure,
    catalog::{Entry, Study},
    site::{Site, suspense},
};

pub fn open(site: Site, entry: Entry, setup: Study) -> AnyView {
    let (script, scene) = (setup.script.clone(), setup.scene.clone());
    let load = async move {
        let (painter, solver) =
            futures::join!(Painter::load(&script), session::start_solver(&script, &scene));
        Ok::<_, LoadFailure>((painter?, solver.map_err(|cause| LoadFailure::new(&scene, cause))?))
    };
    suspense(load, move |(painter, solver)| {
        let settings = Settings::new(site, &setup.controls);
        study(&entry, &settings, Session::new(solver, settings.clone(), setup.rest), painter)
    })
}

fn study(entry: &Entry, settings: &Settings, session: Session, painter: Painter) -> AnyView {
    let Entry { id, name, description, .. } = entry.clone();
    let pinned = settings.clone();
    let sheets = move || {
        let sheets = session.sheets.get();
        let last = sheets.len().saturating_sub(1);
        let view = |(index, sheet)| {
            let pins = (index == last).then_some(&pinned);
            sheet::view(sheet, index, session, painter.clone(), pins)
        };
        untrack(|| sheets.into_iter().enumerate().map(view).collect::<Vec<_>>())
    };
    view! {
        <div class="stage study" class:timeless=move || session.duration.get() == 0.0 data-world=id>
            <div class="sheets">{sheets}</div>
            {readout::activity(session)}
        </div>
        <div class="panel">
            <section class="about"><h2>{name}</h2> <p>{description}</p></section>
            {controls::view(settings)}
            {readout::view(session, entry.unit.clone())}
        </div>
    }
    .into_any()
}
