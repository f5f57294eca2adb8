//! Reads, builds and edits worlds through `www/workers/build-worker.js`. That worker and the
//! package behind it are fetched when the first job is given.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use plrc_engine::{
    plane::{Point, Ring},
    zoning::Zoning,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::browser::{Worker, field, parse};

#[derive(Clone, Copy)]
pub struct Builder {
    worker: StoredValue<Option<Worker>>,
    /// The fraction of the cells that the current job has trained, or `None` before training
    /// starts.
    pub progress: RwSignal<Option<f64>>,
}

/// A world's files, and the texts of the options for reading them, by their keys.
pub struct ReadRequest(pub Array, pub JsValue);

/// A world as the worker read it. Like all the worker's data, it is in the world's own coordinates.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    pub bounds: [Point; 2],
    pub stretch: Point,
    pub y_down: bool,
    pub outline: Vec<Ring>,
    pub zoning: Zoning,
    pub warnings: Vec<String>,
    /// The JSON of the robot that the file names.
    pub robot: Option<String>,
    pub contents: Contents,
}

/// What a file offers to choose from.
#[derive(Clone, PartialEq, Deserialize)]
pub struct Contents {
    /// As the package names it.
    pub format: String,
    /// The commonest properties of GeoJSON features.
    pub properties: Vec<String>,
    /// Each layer's name and its count of shapes.
    pub layers: Vec<(String, usize)>,
}

/// A change to a blob. Shapes are numbered: first the blob's obstacles, then each one drawn.
#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    Add(Ring),
    Carve(Ring),
    Translate(usize, Point),
    Remove(usize),
    Zone { rings: Vec<Ring>, cost: f64, floor: usize },
}

#[derive(Clone, PartialEq, Deserialize)]
pub struct Training {
    /// The cells that were trained again.
    pub trained: Vec<usize>,
    pub cells: usize,
    pub millis: f64,
}

impl Builder {
    pub fn new() -> Self {
        Self { worker: StoredValue::new(None), progress: RwSignal::new(None) }
    }

    /// Ends the worker, as soon as whatever awaits its job is dropped too.
    pub fn cancel(self) {
        self.worker.set_value(None);
    }

    pub async fn read(self, ReadRequest(files, options): ReadRequest) -> Result<Preview, String> {
        parse(&self.run("read", &[files.into(), options]).await?)
    }

    pub async fn build(
        self,
        ReadRequest(files, options): ReadRequest,
        robot: &str,
    ) -> Result<Vec<u8>, String> {
        Ok(bytes(&self.run("build", &[files.into(), options, robot.into()]).await?))
    }

    /// The rings of each of a blob's obstacles.
    pub async fn obstacles(self, blob: &[u8]) -> Result<Vec<Vec<Ring>>, String> {
        parse(&self.run("obstacles", &[Uint8Array::from(blob).into()]).await?)
    }

    /// Applies all the commands, and returns the new blob. One builder edits only one blob.
    pub async fn edit(
        self,
        blob: &[u8],
        commands: &[Command],
    ) -> Result<(Vec<u8>, Training), String> {
        let commands = serde_json::to_string(commands).map_err(|error| error.to_string())?;
        let result = self.run("edit", &[Uint8Array::from(blob).into(), commands.into()]).await?;
        Ok((bytes(&field(&result, "blob")), parse(&field(&result, "training"))?))
    }

    async fn run(self, job: &str, inputs: &[JsValue]) -> Result<JsValue, String> {
        let worker = match self.worker.get_value() {
            Some(worker) => worker,
            None => Worker::start("build")?,
        };
        self.worker.set_value(Some(worker.clone()));
        self.progress.set(None);
        let result = worker.run(job, inputs, &|share| self.progress.set(share.as_f64())).await;
        // A fresh worker may fare better, as when the connection is back.
        result.inspect_err(|_| self.cancel())
    }
}

fn bytes(array: &JsValue) -> Vec<u8> {
    Uint8Array::new(array).to_vec()
}

/// How far a build has come, and a button that cancels it.
#[component]
pub fn Progress(builder: Builder, on_cancel: Callback<()>) -> impl IntoView {
    view! {
        <span class="progress">
            <progress aria-label="Cells trained" value=move || builder.progress.get()></progress>
            <button type="button" class="button" on:click=move |_| on_cancel.run(())>"Cancel"</button>
        </span>
    }
    .into_any()
}
