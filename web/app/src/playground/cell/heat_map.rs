//! One number for each crossing of a cell, as a square of colours under the PLR's partition.

use std::{fmt::Write, ops::Range, sync::Arc};

use colorous::{Color, RED_BLUE, VIRIDIS};
use leptos::{html::Canvas, prelude::*};
use plrc_engine::jobs::{Crossing, Inspection};
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{
    CanvasRenderingContext2d, HtmlCanvasElement, ImageData, KeyboardEvent, PointerEvent,
};

use super::inspector::Inspector;
use crate::{format, map::arrow};

/// The number of colours that tell a cell's sides apart.
const SIDE_COLOURS: usize = 6;

#[derive(Clone, Copy)]
pub enum Scale {
    UpTo(f64),
    AboutZero(f64),
}

impl Scale {
    fn range(self) -> [f64; 2] {
        match self {
            Self::UpTo(most) => [0.0, most],
            Self::AboutZero(most) => [-most, most],
        }
    }

    /// Returns the colour at a fraction of the range.
    fn colour(self, share: f64) -> Color {
        match self {
            Self::UpTo(_) => VIRIDIS.eval_continuous(share),
            Self::AboutZero(_) => RED_BLUE.eval_continuous(1.0 - share),
        }
    }

    fn pixel(self, value: Option<f64>) -> [u8; 4] {
        let [low, high] = self.range();
        value.map_or([0; 4], |value| {
            let Color { r, g, b } = self.colour((value - low) / (high - low));
            [r, g, b, u8::MAX]
        })
    }

    fn gradient(self) -> String {
        let stops: String =
            (0..=8).map(|stop| format!(", #{:x}", self.colour(f64::from(stop) / 8.0))).collect();
        format!("--ramp: linear-gradient(90deg{stops})")
    }
}

#[component]
pub fn HeatMap(
    name: &'static str,
    value: fn(&Crossing) -> Option<f64>,
    scale: Scale,
    inspection: Arc<Inspection>,
    inspector: Inspector,
) -> impl IntoView {
    let (size, crossing) = (inspection.probes.len(), inspector.crossing);
    let canvas = NodeRef::<Canvas>::new();
    let pixels: Vec<_> =
        inspection.crossings.iter().flat_map(|it| scale.pixel(value(it))).collect();
    Effect::new(move |_| canvas.get().map(|canvas| paint(&canvas, &pixels, size)));

    let probe = move |place: f64| (place as usize).min(size.saturating_sub(1));
    let point = move |event: PointerEvent| {
        let Some(area) = canvas.get().map(|canvas| canvas.get_bounding_client_rect()) else {
            return;
        };
        let [x, y] = [event.client_x(), event.client_y()].map(f64::from);
        let shares = [(y - area.top()) / area.height(), (x - area.left()) / area.width()];
        crossing.set(Some(shares.map(|share| probe(share * size as f64))));
    };
    let step = move |event: KeyboardEvent| {
        let Some([right, down]) = arrow(&event) else { return };
        event.prevent_default();
        let [row, column] = crossing.get().unwrap_or([size / 4, 3 * size / 4]);
        crossing.set(Some([probe(row as f64 + down), probe(column as f64 + right)]));
    };
    let cursor = move || {
        crossing.get().map(|[row, column]| format!("M0,{row}.5H{size}M{column}.5,0V{size}"))
    };
    let gap = -0.04 * size as f64;
    let axis = |(index, Range { start, end }): (usize, &Range<usize>)| {
        view! { <path class="side" d=format!("M{start},{gap}H{end}M{gap},{start}V{end}") style=side_colour(index) /> }
    };
    let [low, high] =
        scale.range().map(|end| if end == 0.0 { "0".into() } else { format::significant(end, 2) });
    view! {
        <figure class="heat-map">
            <figcaption>{name}</figcaption>
            <div
                role="application"
                tabindex="0"
                aria-label=format!("{name} of each crossing")
                aria-description="Arrow keys choose a crossing"
                on:pointerdown=point
                on:pointermove=point
                on:pointerleave=move |event| if event.pointer_type() == "mouse" { crossing.set(None) }
                on:keydown=step
            >
                <canvas node_ref=canvas width=size height=size></canvas>
                <svg viewBox=format!("0 0 {size} {size}") aria-hidden="true">
                    <path class="partition" d=partition(&inspection) />
                    {inspection.sides.iter().enumerate().map(axis).collect_view()}
                    <path class="cursor" d=cursor />
                </svg>
            </div>
            <p class="ramp" style=scale.gradient()><span>{low}</span> <span>{high}</span></p>
        </figure>
    }
    .into_any()
}

pub fn side_colour(side: usize) -> String {
    format!("stroke: var(--side-{})", side % SIDE_COLOURS)
}

fn paint(canvas: &HtmlCanvasElement, pixels: &[u8], size: usize) -> Result<(), JsValue> {
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("no 2D context")?.dyn_into()?;
    context.put_image_data(
        &ImageData::new_with_u8_clamped_array(Clamped(pixels), size as u32)?,
        0.0,
        0.0,
    )
}

/// A line wherever two neighbouring crossings lie in different pieces.
fn partition(Inspection { probes, crossings, .. }: &Inspection) -> String {
    let (size, mut lines) = (probes.len(), String::new());
    for (index, Crossing { leaf, .. }) in crossings.iter().enumerate() {
        let (row, column) = (index / size, index % size);
        if column > 0 && crossings[index - 1].leaf != *leaf {
            _ = write!(lines, "M{column},{row}v1");
        }
        if row > 0 && crossings[index - size].leaf != *leaf {
            _ = write!(lines, "M{column},{row}h1");
        }
    }
    lines
}
