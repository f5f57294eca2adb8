//! All that surrounds an exhibit: the header, the gallery and the file opener.

mod gallery;
mod opener;

use leptos::prelude::*;

use self::{gallery::Gallery, opener::Opener};
use crate::{
    browser::files::{LoadFailure, base_name},
    catalog::{self, Entry, Exhibit},
    playground::{self, Origin},
    site::{Notices, Router, Site, Source, load_error, suspense},
    study,
    upload::Upload,
    workshop::Workshop,
};

#[component]
pub fn Shell() -> impl IntoView {
    view! {
        <main>
            <header>
                <h1><img src="icon.svg" alt="" />"plrc"</h1>
                <p>
                    "A motion planner that squeezes a map into one small file, and plans on it in your browser. "
                    <strong>"Drag the start or the goal."</strong>
                </p>
            </header>
            {suspense(catalog::load(), site)}
        </main>
    }
}

fn site(entries: Vec<Entry>) -> AnyView {
    let notices = Notices::new();
    let home = Source::World(entries.first().map(|it| it.id.clone()).unwrap_or_default());
    let (upload, is_loading) = (RwSignal::new(None), RwSignal::new(false));
    let site = Site { router: Router::new(home, notices), notices, upload, is_loading };
    let listed = entries.clone();
    view! {
        <Gallery site entries=listed />
        <Opener site />
        {move || site.router.source().map(|source| untrack(|| exhibit(site, &entries, source)))}
        {notices.view()}
    }
    .into_any()
}

/// An exhibit is a `.stage` that holds its map, and a `.panel` beside it.
fn exhibit(site: Site, entries: &[Entry], source: Source) -> AnyView {
    site.is_loading.set(false);
    match source {
        Source::World(id) => match entries.iter().find(|entry| entry.id == id) {
            Some(entry @ Entry { exhibit: Exhibit::Playground(setup), .. }) => playground::open(
                site,
                entry.clone(),
                setup.clone(),
                Origin::Url(format!("worlds/{id}.plrc")),
            ),
            Some(entry @ Entry { exhibit: Exhibit::Study(setup), .. }) => {
                study::open(site, entry.clone(), setup.clone())
            }
            None => load_error(LoadFailure::new(
                &id,
                "the gallery has no such world; choose one that it has",
            )),
        },
        Source::Blob(url) => {
            let name = base_name(url.split(['?', '#']).next().unwrap_or_default()).to_owned();
            playground::open_unlisted(site, name, "", Origin::Url(url))
        }
        Source::File(name) => match site.upload.get().filter(|upload| upload.name == name) {
            Some(Upload { blob: Some(bytes), draft, .. }) => {
                let unit = draft.map_or("", |draft| draft.unit());
                playground::open_unlisted(site, name, unit, Origin::Bytes(bytes))
            }
            Some(Upload { draft: Some(draft), .. }) => view! { <Workshop site draft /> }.into_any(),
            _ => load_error(LoadFailure::new(
                &name,
                "a link cannot carry a file; drop it here, and the query will follow",
            )),
        },
    }
}
