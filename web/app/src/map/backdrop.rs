//! The canvas: keeps the world's picture sharp and current as the view, size and theme change.

use leptos::{html::Canvas, logging::error, prelude::*};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, MediaQueryList, ResizeObserver};

use super::{Stage, camera::Camera, palette::Palette, picture::Picture};

#[component]
pub fn Backdrop(stage: Stage, show_cells: RwSignal<bool>) -> impl IntoView {
    let canvas = NodeRef::<Canvas>::new();
    let (picture, camera) = (Picture::new(&stage.world.read_value()), stage.camera);

    // The effect owns the watcher, and drops it when the map goes.
    Effect::new(move |_| {
        let canvas = canvas.get()?;
        let measured = canvas.clone();
        let measure = move || {
            let area = measured.get_bounding_client_rect();
            camera.update(|camera| camera.resize([area.width(), area.height()]));
        };
        measure();
        DisplayWatcher::new(&canvas, measure)
    });
    Effect::new(move || {
        let Some(canvas) = canvas.get() else { return };
        let picture = picture.as_ref().map_err(JsValue::clone);
        if let Err(cause) =
            picture.and_then(|it| draw(&canvas, it, &camera.get(), show_cells.get()))
        {
            error!("cannot draw the map: {cause:?}");
        }
    });
    view! { <canvas node_ref=canvas></canvas> }
}

fn draw(
    canvas: &HtmlCanvasElement,
    picture: &Picture,
    camera: &Camera,
    show_cells: bool,
) -> Result<(), JsValue> {
    let [width, height] = camera.viewport();
    let density = window().device_pixel_ratio();
    let [columns, rows] = [width, height].map(|side| (side * density).round() as u32);
    // Setting a size reallocates the bitmap, even an equal size.
    if [canvas.width(), canvas.height()] != [columns, rows] {
        canvas.set_width(columns);
        canvas.set_height(rows);
    }
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("no 2D context")?.dyn_into()?;
    context.set_transform(
        f64::from(columns) / width,
        0.0,
        0.0,
        f64::from(rows) / height,
        0.0,
        0.0,
    )?;
    context.clear_rect(0.0, 0.0, width, height);
    picture.paint(&context, camera, &Palette::of(canvas).ok_or("no styles")?, show_cells)
}

/// Until dropped, calls back when the canvas's size, the pixel density or the theme changes.
struct DisplayWatcher {
    observer: ResizeObserver,
    media: Vec<MediaQueryList>,
    _callback: Closure<dyn Fn()>,
}

impl DisplayWatcher {
    fn new(canvas: &HtmlCanvasElement, on_change: impl Fn() + 'static) -> Option<Self> {
        let callback = Closure::<dyn Fn()>::new(on_change);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(canvas);

        let density = format!("(resolution: {}dppx)", window().device_pixel_ratio());
        let media: Vec<_> = ["(prefers-color-scheme: dark)", &density]
            .into_iter()
            .filter_map(|query| window().match_media(query).ok()?)
            .collect();
        for query in &media {
            query.set_onchange(Some(callback.as_ref().unchecked_ref()));
        }
        Some(Self { observer, media, _callback: callback })
    }
}

impl Drop for DisplayWatcher {
    fn drop(&mut self) {
        self.observer.disconnect();
        self.media.iter().for_each(|query| query.set_onchange(None));
    }
}
