//! Fetching, reading and saving files.

use std::time::Duration;

use gloo_net::http::Request;
use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, Blob, File, HtmlAnchorElement, Url};

/// A browser may go on reading a download's contents for a while after the click.
const SAVING: Duration = Duration::from_secs(60);

/// A file that could not be fetched or understood.
#[derive(Clone)]
pub struct LoadFailure {
    pub file: String,
    pub cause: String,
}

impl LoadFailure {
    pub fn new(file: &str, cause: impl ToString) -> Self {
        Self { file: file.to_owned(), cause: cause.to_string() }
    }
}

/// Ends a request when it is dropped, as a browser has only a few connections to each server.
struct Abandon(AbortController);

impl Drop for Abandon {
    fn drop(&mut self) {
        self.0.abort();
    }
}

pub async fn fetch(url: &str) -> Result<Vec<u8>, LoadFailure> {
    let interrupted = |_| {
        let refusal = if url.contains("//") {
            ", or the server lets no other site read it (CORS)"
        } else {
            ""
        };
        LoadFailure::new(url, format!("the connection failed{refusal}"))
    };
    let abandon = AbortController::new().ok().map(Abandon);
    let signal = abandon.as_ref().map(|abandon| abandon.0.signal());
    let request = Request::get(url).abort_signal(signal.as_ref()).build();
    let request = request.map_err(|_| LoadFailure::new(url, "it is not a URL"))?;
    let response = request.send().await.map_err(interrupted)?;
    if !response.ok() {
        return Err(LoadFailure::new(url, format!("the server answered {}", response.status())));
    }
    response.binary().await.map_err(interrupted)
}

pub async fn fetch_json<T: DeserializeOwned>(url: &str) -> Result<T, LoadFailure> {
    serde_json::from_slice(&fetch(url).await?).map_err(|error| LoadFailure::new(url, error))
}

pub async fn read(file: &File) -> Result<Vec<u8>, LoadFailure> {
    let buffer = JsFuture::from(file.array_buffer()).await;
    let buffer = buffer.map_err(|_| LoadFailure::new(&file.name(), "it cannot be read"))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

pub fn save(name: &str, contents: &[u8]) -> Result<(), JsValue> {
    let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(contents)))?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    set_timeout(move || _ = Url::revoke_object_url(&url), SAVING);
    Ok(())
}

/// A file's name, without its folders or its extension.
pub fn stem(path: &str) -> &str {
    let name = base_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

pub fn base_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// Returns a file's extension in lower case.
pub fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default()
}
