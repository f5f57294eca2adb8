//! The tools above the map, their keys, and the line that says what to do or what was done.

use leptos::{ev::keydown, prelude::*};
use plrc_engine::zoning::Zoning;
use web_sys::{Element, KeyboardEvent};

use super::editor::{Editor, Tool};
use crate::{
    builder::{Progress, Training},
    format,
};

const TOOLS: [(Tool, &str); 6] = [
    (Tool::Plan, "Plan"),
    (Tool::Draw, "Draw"),
    (Tool::Carve, "Carve"),
    (Tool::Move, "Move"),
    (Tool::Mud, "Mud"),
    (Tool::Road, "Road"),
];

#[component]
pub fn Toolbar(editor: Editor) -> impl IntoView {
    let Editor { history, tool, selection, corners, .. } = editor;
    let listener = window_event_listener(keydown, move |event| shortcut(editor, &event));
    on_cleanup(move || listener.remove());

    let choice = move |(choice, name): (Tool, &'static str)| {
        view! {
            <label>
                <input type="radio" name="tool" prop:checked=move || tool.get() == choice on:change=move |_| editor.choose(choice) />
                {name}
            </label>
        }
    };
    let action = move |name: &'static str, is_possible: Signal<bool>, act: fn(Editor)| {
        view! {
            <button
                class=format!("button icon {}", name.to_lowercase())
                aria-label=name
                title=name
                disabled=move || !is_possible.get()
                on:click=move |_| act(editor)
            ></button>
        }
    };
    let has_costs = editor.model.zoning(Zoning::has_costs);
    let tools = TOOLS.into_iter().filter(|(tool, _)| has_costs || tool.brush().is_none());
    let tools: Vec<_> = tools.map(choice).collect();
    let on_cancel = Callback::new(move |()| history.cancel());
    let is_busy = Memo::new(move |_| history.is_busy.get());
    let outcome = move || {
        if is_busy.get() {
            return view! { <Progress builder=history.builder on_cancel /> }.into_any();
        }
        history.training.get().map(report).into_any()
    };
    view! {
        <div class="toolbar" data-tool=move || TOOLS[tool.get() as usize].1 aria-busy=move || is_busy.get().to_string()>
            <div class="segments" role="radiogroup" aria-label="Tool">{tools}</div>
            <span class="joined">
                {action("Undo", Signal::derive(move || history.can_undo() || !corners.read().is_empty()), Editor::undo)}
                {action("Redo", Signal::derive(move || history.can_redo()), Editor::redo)}
                {action("Delete", Signal::derive(move || selection.read().is_some()), Editor::delete)}
            </span>
            <p class="hint">{move || hint(editor)}</p>
            <p class="outcome" role="status">{outcome}</p>
        </div>
    }
    .into_any()
}

fn hint(editor: Editor) -> &'static str {
    match editor.tool.get() {
        Tool::Plan if editor.model.robot(|robot| robot.is_arm()) => {
            "Draw an obstacle in the arm's way."
        }
        Tool::Plan if editor.model.zoning(|zoning| zoning.names().next().is_some()) => {
            "Click a name on the map to close it, or to open it."
        }
        Tool::Plan if editor.model.zoning(Zoning::has_costs) => {
            "Choose Mud or Road, and paint on the map."
        }
        Tool::Mud => "Paint across the path. Mud costs four times as much.",
        Tool::Road => "Paint a short cut. A road costs half as much.",
        Tool::Plan => "Click a cell to see what it has learnt.",
        Tool::Move if editor.selection.read().is_some() => {
            "Drag it, use the arrow keys, or delete it."
        }
        Tool::Move => "Drag an obstacle, or click to select it.",
        _ if editor.corners.read().len() >= 3 => "Click the first or last corner again to finish.",
        Tool::Draw => "Drag a box across the path, or click corners.",
        Tool::Carve => "Drag a box through a wall, or click corners.",
    }
}

fn report(Training { trained, cells, millis }: Training) -> String {
    let (trained, cells) = (format::grouped(trained.len()), format::count(cells, "cell"));
    format!("Trained {trained} of {cells} again, in {}", format::duration(millis * 1000.0))
}

fn shortcut(editor: Editor, event: &KeyboardEvent) {
    let is_typing = event_target::<Element>(event).matches("textarea, input:not([type])");
    if is_typing == Ok(true) {
        return;
    }
    let is_command = event.ctrl_key() || event.meta_key();
    match event.key().to_lowercase().as_str() {
        "z" if is_command && event.shift_key() => editor.redo(),
        "z" if is_command => editor.undo(),
        "y" if event.ctrl_key() => editor.redo(),
        "delete" | "backspace" => editor.delete(),
        "escape" => editor.deselect(),
        _ => return,
    }
    event.prevent_default();
}
