//! Opens the user's own worlds and blobs: by drop, by picker or by URL.

use leptos::{ev, html::Input, prelude::*};
use web_sys::{DragEvent, File, FileList, HtmlInputElement, SubmitEvent};

use crate::{
    browser::{Task, files},
    site::{Site, Source},
    upload::{Draft, Upload},
};

#[component]
pub fn Opener(site: Site) -> impl IntoView {
    let reader = Task::new();
    let open = move |list: Option<FileList>| {
        let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|i| list.get(i)));
        reader.start(open_files(site, files.collect()));
    };
    let pick = move |event| {
        let picker = event_target::<HtmlInputElement>(&event);
        open(picker.files());
        // Clearing the input lets the same file be picked again.
        picker.set_value("");
    };
    let (asks_url, url) = (RwSignal::new(false), NodeRef::<Input>::new());
    Effect::new(move |_| {
        if let Some(url) = url.get()
            && asks_url.get()
        {
            _ = url.focus();
        }
    });
    let open_url = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(url) = url.get() {
            site.router.go(Source::Blob(url.value().trim().into()));
        }
    };
    let is_hovered = accept_drops(open);
    view! {
        <section class="opener">
            <label class="button" title="A blob, or a world with the files that it needs">
                <input type="file" multiple on:change=pick />
                "Open or drop your own map"
            </label>
            <button
                class="button"
                aria-expanded=move || asks_url.get().to_string()
                on:click=move |_| asks_url.update(|asks| *asks = !*asks)
            >
                "From a URL"
            </button>
            <form hidden=move || !asks_url.get() on:submit=open_url>
                <input node_ref=url required inputmode="url" aria-label="URL of a blob" placeholder="https://…/map.plrc" />
                <button class="button">"Load"</button>
            </form>
        </section>
        <p class="dropzone" hidden=move || !is_hovered.get()>
            <strong>"Drop a world or a blob"</strong>
            "OpenStreetMap, GeoJSON, a shapefile, WKT, DXF, SVG, a picture, a ROS or Tiled map, a grid, JSON or .plrc. It stays on your device."
        </p>
    }
    .into_any()
}

/// Takes files that are dropped anywhere. The signal says whether any are over the page.
fn accept_drops(open: impl Fn(Option<FileList>) + 'static) -> Signal<bool> {
    // A drag enters the next element before it leaves the last.
    let depth = RwSignal::new(0);
    let take = |event: &DragEvent| {
        let data =
            event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0))?;
        event.prevent_default();
        Some(data)
    };
    let cross = move |step: i32| {
        move |event| {
            if take(&event).is_some() {
                *depth.write() += step;
            }
        }
    };
    let listeners = [
        window_event_listener(ev::dragenter, cross(1)),
        window_event_listener(ev::dragleave, cross(-1)),
        window_event_listener(ev::dragover, move |event| _ = take(&event)),
        window_event_listener(ev::drop, move |event| {
            depth.set(0);
            if let Some(data) = take(&event) {
                open(data.files());
            }
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(|listener| listener.remove()));
    Signal::derive(move || depth.get() > 0)
}

async fn open_files(site: Site, files: Vec<File>) {
    let last = site.upload.get_untracked();
    let upload = match &files[..] {
        [] => return,
        [file] if files::extension(&file.name()) == "plrc" => match files::read(file).await {
            Ok(bytes) => Upload { name: file.name(), blob: Some(bytes.into()), draft: None },
            Err(failure) => {
                return site.notices.add(format!("{}: {}.", failure.file, failure.cause));
            }
        },
        _ => {
            let draft = Draft::new(files, last.as_ref().and_then(|upload| upload.draft.as_ref()));
            Upload { name: draft.name(), blob: None, draft: Some(draft) }
        }
    };
    let source = Source::File(upload.name.clone());
    let is_awaited = last.is_none_or(|last| last.name != upload.name)
        && untrack(|| site.router.source()).as_ref() == Some(&source);
    site.upload.set(Some(upload));
    // A link that was waiting for this file keeps its query.
    if is_awaited { site.router.reopen() } else { site.router.go(source) }
}
