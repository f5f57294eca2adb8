//! What the page says when something is missing or wrong.

use futures::FutureExt;
use leptos::prelude::*;

use crate::browser::{Task, files::LoadFailure};

/// Messages about recoverable errors. They stay until they are dismissed or another world opens.
#[derive(Clone, Copy)]
pub struct Notices(RwSignal<Vec<String>>);

impl Notices {
    pub fn new() -> Self {
        Self(RwSignal::default())
    }

    pub fn add(self, text: String) {
        if !self.0.read_untracked().contains(&text) {
            self.0.write().push(text);
        }
    }

    pub fn clear(self) {
        self.0.write().clear();
    }

    pub fn view(self) -> AnyView {
        let toast = move || {
            let texts = self.0.get();
            if texts.is_empty() {
                return None;
            }
            Some(view! {
                <div class="toast" role="alert">
                    <div>{texts.into_iter().map(|text| view! { <p>{text}</p> }).collect_view()}</div>
                    <button class="close" aria-label="Dismiss" on:click=move |_| self.clear()></button>
                </div>
            })
        };
        toast.into_any()
    }
}

/// Shows a loading notice in the map's place, and then the result of `load` or its error.
pub fn suspense<T: Clone + Send + Sync + 'static>(
    load: impl Future<Output = Result<T, LoadFailure>> + 'static,
    show: impl Fn(T) -> AnyView + Send + 'static,
) -> AnyView {
    let outcome = RwSignal::new(None);
    Task::new().start(load.map(move |loaded| outcome.set(Some(loaded))));
    let view = move || match outcome.get() {
        Some(Ok(value)) => untrack(|| show(value)),
        Some(Err(failure)) => load_error(failure),
        None => view! { <p class="notice waiting" role="status">"Loading…"</p> }.into_any(),
    };
    view.into_any()
}

pub fn load_error(LoadFailure { file, cause }: LoadFailure) -> AnyView {
    view! { <p class="notice" role="alert"><strong>"Cannot load " {file}</strong> <span>{cause}</span></p> }
        .into_any()
}
