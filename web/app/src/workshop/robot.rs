//! The fields that choose a robot, and its picture on the map.

use std::sync::Arc;

use leptos::prelude::*;
use plrc_engine::plane::shifted;

use super::gears;
use crate::{
    format::parse_number,
    map::{Camera, Layer, svg},
    upload::{
        Survey,
        design::{Design, Kind, Measure, Spec},
    },
};

#[component]
pub fn RobotFields(design: RwSignal<Design>, world: Arc<Survey>) -> impl IntoView {
    let world = StoredValue::new(world);
    let kind = Memo::new(move |_| design.read().kind(&world.read_value()));
    let choice = move |(choice, name): (Kind, &'static str)| {
        let choose = move |_| {
            design.update(|design| {
                // The JSON starts from the robot that was chosen before, unless the file names one.
                let world = world.read_value();
                design.json = design.json.take().or(world.robot.clone());
                if choice == Kind::Json && design.json.is_none() {
                    design.json = Some(design.json(&world));
                }
                design.kind = Some(choice);
            });
        };
        view! {
            <label>
                <input type="radio" name="robot" prop:checked=move || kind.get() == choice on:change=choose />
                {name}
            </label>
        }
    };
    let field = move |&(measure, name): &(Measure, &'static str)| {
        let (value, unit) = (
            design.read_untracked().measure(measure, &world.read_value()),
            world.read_value().unit,
        );
        let change = move |event| {
            design.write().measures[measure as usize] = parse_number(&event_target_value(&event));
        };
        view! {
            <label class="field">
                <span>{name} {(!unit.is_empty()).then(|| format!(", {unit}"))}</span>
                <input type="number" required min="0" step="any" value=value on:input=change />
            </label>
        }
    };
    let details = move || match kind.get() {
        Kind::Json => {
            let change = move |event| design.write().json = Some(event_target_value(&event));
            let json = design.read_untracked().json(&world.read_value());
            view! { <textarea aria-label="Robot as JSON" rows="4" spellcheck="false" prop:value=json on:input=change /> }
                .into_any()
        }
        kind => kind.measures().iter().map(field).collect_view().into_any(),
    };
    let gears =
        move || matches!(kind.get(), Kind::Car | Kind::Diff).then(|| gears::switches(design));
    view! {
        <div class="segments" role="radiogroup" aria-label="Robot">{Kind::ALL.map(choice)}</div>
        {details}
        {gears}
    }
    .into_any()
}

/// Draws the robot to scale. An arm is stretched out, in the circle that it can reach.
#[component]
pub fn Ghost(
    design: RwSignal<Design>,
    world: Arc<Survey>,
    camera: RwSignal<Camera>,
) -> impl IntoView {
    let shape = move || {
        let design = design.read();
        let at @ [x, y] = world.chart.frame.to_page(design.place(&world));
        let circle = |r: f64| {
            format!("M{},{y}a{r},{r} 0 1 0 {d},0a{r},{r} 0 1 0 -{d},0Z", x - r, d = 2.0 * r)
        };
        let outline = match design.spec(&world)? {
            Spec::Point => String::new(),
            Spec::Disc { radius } => circle(radius.abs()),
            Spec::Car { footprint, .. }
            | Spec::Diff { footprint, .. }
            | Spec::Body { footprint, .. } => {
                svg::area(&[footprint.into_iter().map(|corner| shifted(corner, at)).collect()])
            }
            Spec::Arm { links, .. } => {
                let reach = links.iter().sum::<f64>().abs();
                circle(reach) + &svg::path([[at, [x + reach, y]]])
            }
        };
        Some(view! { <path d=outline /> <path class="place" d=svg::dots([at]) /> })
    };
    view! { <Layer camera class="ghost">{shape}</Layer> }
}
