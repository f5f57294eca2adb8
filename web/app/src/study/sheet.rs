//! One map of a study, with the two canvases that its painter draws on.

use std::sync::Arc;

use js_sys::{Array, Function, Promise};
use leptos::{html::Canvas, logging::error, prelude::*};
use plrc_engine::{chart::Chart, frame::Frame, zoning::Zoning};
use send_wrapper::SendWrapper;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlCanvasElement;

use super::{pin, report::Sheet, session::Session, settings::Settings};
use crate::{
    browser::{field, files::LoadFailure},
    map::{Camera, Map, cleared},
    player::PlayerControls,
};

#[wasm_bindgen]
extern "C" {
    fn import(url: &str) -> Promise;
}

/// The module `www/studies/SCRIPT/painter.js`.
#[derive(Clone)]
pub struct Painter(SendWrapper<JsValue>);

impl Painter {
    pub async fn load(script: &str) -> Result<Self, LoadFailure> {
        let url = format!("studies/{script}/painter.js");
        let module = JsFuture::from(import(&format!("./{url}"))).await;
        let module = module.map_err(|_| LoadFailure::new(&url, "check the connection"))?;
        Ok(Self(SendWrapper::new(module)))
    }

    /// Calls one of its exports with a context in the world's units, and then `inputs`.
    fn paint(
        &self,
        export: &str,
        canvas: &HtmlCanvasElement,
        camera: &Camera,
        inputs: [JsValue; 3],
    ) -> Result<(), JsValue> {
        let context = cleared(canvas, camera)?;
        let Ok(paint) = field(&self.0, export).dyn_into::<Function>() else { return Ok(()) };
        if !inputs[0].is_truthy() {
            return Ok(());
        }
        let ([across, down], [x, y]) = (camera.axes(), camera.project([0.0; 2]));
        context.save();
        context.transform(across, 0.0, 0.0, down, x, y)?;
        let inputs: Array = [context.clone().into()].into_iter().chain(inputs).collect();
        let outcome = paint.apply(&JsValue::NULL, &inputs);
        context.restore();
        outcome.map(drop)
    }
}

/// Shows one sheet. The first sheet also gets the player's controls.
pub fn view(
    Sheet { name, bounds, outline }: Sheet,
    index: usize,
    session: Session,
    painter: Painter,
    pins: Option<&Settings>,
) -> AnyView {
    let frame = Frame::new(bounds, [1.0; 2], false);
    let camera = RwSignal::new(Camera::new(frame));
    let chart = Signal::stored(Arc::new(Chart::bare(frame, &outline, Zoning::default())));
    let canvas = |export: &'static str, drawing: RwSignal<JsValue, LocalStorage>, moves: bool| {
        let (canvas, painter) = (NodeRef::<Canvas>::new(), painter.clone());
        Effect::new(move || {
            let seconds = if moves { session.player.seconds().unwrap_or(0.0) } else { 0.0 };
            let inputs = [drawing.get(), (index as f64).into(), seconds.into()];
            if let Some(canvas) = canvas.get()
                && let Err(cause) = painter.paint(export, &canvas, &camera.get(), inputs)
            {
                error!("cannot draw the study: {cause:?}");
            }
        });
        view! { <canvas class=export node_ref=canvas></canvas> }
    };
    let [ground, motion] = session.drawings;
    let canvases = [canvas("ground", ground, false), canvas("motion", motion, true)];
    let (pins, on_gesture) = pin::all(pins, session, camera, frame);
    let caption = name.clone();
    view! {
        <Map name camera chart on_gesture>
            {canvases}
            <h3>{caption}</h3>
            {pins}
            {(index == 0).then(|| view! { <PlayerControls player=session.player has_gears=false /> })}
        </Map>
    }
    .into_any()
}
