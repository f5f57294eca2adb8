//! The canvas: keeps the world's picture sharp and current as the view, size and theme change.

use std::{sync::Arc, time::Duration};

use leptos::{html::Canvas, logging::error, prelude::*};
use plrc_engine::chart::Chart;
use wasm_bindgen::prelude::*;
use web_sys::{
    CanvasRenderingContext2d, Element, HtmlCanvasElement, MediaQueryList, ResizeObserver,
};

use super::{camera::Camera, palette::Palette, picture::Picture};
use crate::{browser::Task, catalog::Patch};

/// How long the camera must rest before a heavy picture is painted again.
const REST: Duration = Duration::from_millis(120);

#[component]
pub fn Backdrop(
    camera: RwSignal<Camera>,
    chart: Signal<Arc<Chart>>,
    props: Signal<Vec<Patch>>,
    show_cells: Signal<bool>,
) -> impl IntoView {
    let canvas = NodeRef::<Canvas>::new();
    let picture = StoredValue::new_local(Err(JsValue::NULL));
    // The camera that the canvas shows. A heavy picture is slid and stretched until it catches up.
    let painted = RwSignal::new(camera.get_untracked());
    let catch_up = Task::new();

    // The effect owns the watcher, and drops it when the map goes.
    Effect::new(move |_| {
        let map = canvas.get()?.parent_element()?;
        let measured = map.clone();
        let measure = move || {
            let area = measured.get_bounding_client_rect();
            camera.update(|camera| camera.resize([area.width(), area.height()]));
            painted.set(camera.get_untracked());
        };
        measure();
        DisplayWatcher::new(&map, measure)
    });
    let traced = Trigger::new();
    Effect::new(move || {
        picture.set_value(Picture::new(chart.get(), &props.read()));
        traced.notify();
    });
    Effect::new(move || {
        let view = camera.get();
        if view == painted.get_untracked() {
            catch_up.stop();
        } else if picture.read_value().as_ref().is_ok_and(Picture::is_heavy) {
            catch_up.start_after(REST, move || painted.set(view));
        } else {
            painted.set(view);
        }
    });
    Effect::new(move || {
        traced.track();
        let (Some(canvas), view, cells) = (canvas.get(), painted.get(), show_cells.get()) else {
            return;
        };
        let picture = picture.read_value();
        let picture = picture.as_ref().map_err(JsValue::clone);
        if let Err(cause) = picture.and_then(|picture| draw(&canvas, picture, &view, cells)) {
            error!("cannot draw the map: {cause:?}");
        }
    });
    let lag = move || {
        let (now, then) = (camera.get(), painted.get());
        (now != then).then(|| now.change_since(&then))
    };
    view! { <canvas node_ref=canvas style:transform=lag></canvas> }
}

fn draw(
    canvas: &HtmlCanvasElement,
    picture: &Picture,
    camera: &Camera,
    show_cells: bool,
) -> Result<(), JsValue> {
    let palette = Palette::of(canvas).ok_or("no styles")?;
    picture.paint(&cleared(canvas, camera)?, camera, &palette, show_cells)
}

/// Sizes and clears a canvas, and gives a context whose unit is the CSS pixel.
pub fn cleared(
    canvas: &HtmlCanvasElement,
    camera: &Camera,
) -> Result<CanvasRenderingContext2d, JsValue> {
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
    Ok(context)
}

/// Until dropped, calls back when the map's size, the pixel density or the theme changes.
struct DisplayWatcher {
    observer: ResizeObserver,
    media: Vec<MediaQueryList>,
    _callback: Closure<dyn Fn()>,
}

impl DisplayWatcher {
    fn new(map: &Element, on_change: impl Fn() + 'static) -> Option<Self> {
        let callback = Closure::<dyn Fn()>::new(on_change);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(map);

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
