//! What editing draws on the map.

use leptos::prelude::*;
use plrc_engine::plane::{Point, Ring, offset, rectangle};

use super::{
    editor::{Editor, Tool},
    layout::{Kind, moved},
    script::Edit,
    stroke::Stroke,
};
use crate::map::{Layer, cost_tint, svg};

#[component]
pub fn EditLayer(editor: Editor) -> impl IntoView {
    let Editor { model, history, layout, tool, selection, drag, corners, stroke } = editor;
    let area = move |rings: &[Ring]| svg::area(&model.frame().rings_to_page(rings));
    let trained = move || {
        let (training, blob) = (history.training.read(), model.query.blob.read());
        // A world with zones is trained again whole, which would hide it.
        let training = training.as_ref().filter(|_| blob.chart.zoning.is_empty())?;
        let cells = training.trained.iter().filter_map(|&cell| blob.chart.cells.get(cell));
        Some(cells.map(|cell| svg::area(&cell.rings)).collect::<String>())
    };
    let changed = move |is_opening: bool| {
        move || -> Option<String> {
            let layout = layout.read();
            let shapes =
                layout.as_ref()?.shapes.iter().filter(|it| !it.is_untouched() && !it.is_deleted);
            let shapes = shapes.filter(|shape| (shape.kind == Kind::Opening) == is_opening);
            Some(shapes.map(|shape| area(&shape.rings())).collect())
        }
    };
    let selected = move || {
        let layout = layout.read();
        let layout = layout.as_ref()?;
        let rings = layout.shapes[layout.shape_at(selection.get()?)?].rings();
        let by = drag.get().map_or([0.0; 2], |[from, to]| offset(from, to));
        Some(area(&rings.iter().map(|ring| moved(ring, by)).collect::<Vec<_>>()))
    };
    let sketch = move || {
        let ring = match drag.get() {
            Some(dragged) if tool.get() != Tool::Move => rectangle(dragged),
            _ => corners.get(),
        };
        if ring.is_empty() { None } else { Some(area(&[ring])) }
    };
    let dots =
        move || svg::dots(corners.get().into_iter().map(|it: Point| model.frame().to_page(it)));
    let wet_paint = move || {
        let unbuilt = history.unbuilt().into_iter().filter_map(|edit| match edit {
            Edit::Paint(stroke) => Some(stroke),
            _ => None,
        });
        let shape = |stroke: Stroke| {
            let tint = cost_tint(stroke.cost, |name| format!("var(--{name})"));
            view! { <path class="wet" d=area(&[stroke.outline(model.frame())]) style=format!("fill: {tint}") /> }
        };
        unbuilt.chain(stroke.get()).map(shape).collect::<Vec<_>>()
    };
    view! {
        <Layer camera=model.camera class="edits">
            <path class="trained" d=move || trained().filter(|_| editor.is_active()) />
            {wet_paint}
            <path class="changed" d=changed(false) />
            <path class="changed opening" d=changed(true) />
            <path class="selected" d=selected />
            <path class="sketch" d=sketch />
            <path class="corners" d=dots />
        </Layer>
    }
    .into_any()
}
