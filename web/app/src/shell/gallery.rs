//! The row of thumbnails from which the user chooses a world.

use leptos::{html::Label, prelude::*};

use crate::{
    catalog::Entry,
    site::{Site, Source},
};

#[component]
pub fn Gallery(site: Site, entries: Vec<Entry>) -> impl IntoView {
    // The thumbnails wait, so that the first path has the connection to itself.
    let has_pictures = RwSignal::new(false);
    Effect::new(move || {
        if !site.is_loading.get() {
            has_pictures.set(true);
        }
    });
    let listed = move |Entry { id, name, .. }: Entry| {
        let file = |theme: &str| {
            let url = format!("thumbnails/{id}-{theme}.webp");
            move || has_pictures.get().then(|| url.clone())
        };
        let picture = view! {
            <picture>
                <source media="(prefers-color-scheme: dark)" srcset=file("dark") />
                <img src=file("light") alt="" />
            </picture>
        };
        tile(site, Source::World(id), name, picture.into_any())
    };
    let upload_name =
        Memo::new(move |_| site.upload.read().as_ref().map(|upload| upload.name.clone()));
    let upload = move || {
        let picture = view! { <picture class="own"></picture> }.into_any();
        upload_name.get().map(|name| tile(site, Source::File(name.clone()), name, picture))
    };
    view! {
        <div class="gallery" role="radiogroup" aria-label="World">
            {entries.into_iter().map(listed).collect_view()}
            {upload}
        </div>
    }
}

fn tile(site: Site, source: Source, name: String, picture: AnyView) -> AnyView {
    let source = StoredValue::new(source);
    let is_open = move || site.router.source() == Some(source.get_value());
    // Where it does not fit, the gallery scrolls sideways.
    let label = NodeRef::<Label>::new();
    Effect::new(move |_| {
        if let Some(label) = label.get()
            && is_open()
            && let Some(strip) = label.parent_element()
        {
            let margin = (strip.client_width() - label.offset_width()) / 2;
            strip.set_scroll_left(label.offset_left() - margin);
        }
    });
    view! {
        <label node_ref=label>
            <input type="radio" name="world" prop:checked=is_open on:change=move |_| site.router.go(source.get_value()) />
            {picture}
            <span>{name}</span>
        </label>
    }
    .into_any()
}
