//! Turns a user's world into a blob: shows what was read, asks for a robot, and builds.

mod gears;
mod options;
mod robot;

use std::{sync::Arc, time::Duration};

use leptos::prelude::*;
use web_sys::SubmitEvent;

use self::robot::{Ghost, RobotFields};
use crate::{
    browser::{Task, sleep},
    builder::{Builder, Contents, Progress},
    map::{Camera, Gesture, Map, legend},
    site::Site,
    upload::{
        Draft, Survey,
        design::{Design, Kind},
        options::{likely_format, with_labels},
    },
};

/// How long typing must pause before the world is read again.
const PAUSE: Duration = Duration::from_millis(350);

#[component]
pub fn Workshop(site: Site, draft: Draft) -> impl IntoView {
    let (options, design) =
        (RwSignal::from(draft.options.clone()), RwSignal::from(draft.design.clone()));
    let (name, draft) = (draft.name(), StoredValue::new(draft));
    let (builder, reader, building) = (Builder::new(), Task::new(), Task::new());
    let survey = RwSignal::new(None::<Result<Arc<Survey>, String>>);
    let (is_reading, is_building) = (RwSignal::new(true), RwSignal::new(false));
    let build_error = RwSignal::new(None::<String>);
    let world = move || survey.get()?.ok();

    Effect::new(move |earlier: Option<()>| {
        options.track();
        is_reading.set(true);
        reader.start(async move {
            sleep(earlier.map_or(Duration::ZERO, |()| PAUSE)).await;
            let draft = draft.get_value();
            let preview = builder.read(draft.read_request()).await;
            survey.set(Some(preview.map(|preview| Arc::new(Survey::new(preview, draft.unit())))));
            is_reading.set(false);
        });
    });
    let build = move |event: SubmitEvent| {
        event.prevent_default();
        let Some(robot) = world().map(|world| design.read().json(&world)) else { return };
        is_building.set(true);
        build_error.set(None);
        building.start(async move {
            match builder.build(draft.get_value().read_request(), &robot).await {
                Ok(blob) => {
                    if let Some(upload) = site.upload.write().as_mut() {
                        upload.blob = Some(blob[..].into());
                    }
                    site.router.reopen();
                }
                Err(cause) => build_error.set(Some(cause)),
            }
            is_building.set(false);
        });
    };
    let on_cancel = Callback::new(move |()| {
        building.stop();
        builder.cancel();
        is_building.set(false);
    });

    // The fields stay while a choice makes the file unreadable, so that it can be taken back.
    let contents = Memo::new(move |last: Option<&Contents>| {
        let read = world().map(|world| world.contents.clone());
        read.or_else(|| last.cloned()).unwrap_or_else(|| {
            let format = likely_format(&draft.read_value().name()).into();
            Contents { format, properties: Vec::new(), layers: Vec::new() }
        })
    });
    let warnings = move || {
        let warnings = world().map(|world| world.warnings.clone()).unwrap_or_default();
        warnings
            .into_iter()
            .map(|warning| view! { <li>{with_labels(&warning)}</li> })
            .collect_view()
    };
    let stage = move || {
        match survey.get() {
        Some(Ok(world)) => preview(draft.read_value().name(), world, design),
        Some(Err(cause)) => {
            view! { <p class="notice" role="alert"><strong>"Cannot read this world"</strong> <span>{with_labels(&cause)}</span></p> }
                .into_any()
        }
        None => view! { <p class="notice" role="status">"Reading the world…"</p> }.into_any(),
    }
    };
    view! {
        <div class="stage" aria-busy=move || is_reading.get().to_string()>{stage}</div>
        <form class="panel workshop" on:submit=build>
            <section class="about">
                <h2>{name}</h2>
                <p>{move || world().map(|world| world.summary())}</p>
                {move || legend(&world()?.chart.zoning, &[])}
                <ul class="warnings" aria-label="Warnings">{warnings}</ul>
            </section>
            <fieldset disabled=is_building>
                {move || options::fields(&contents.read(), options)}
                {move || world().map(|world| view! { <h3>"Robot"</h3> <RobotFields design world /> })}
            </fieldset>
            <div class="submit">
                <p class="fault" role="alert" hidden=move || build_error.read().is_none()>{build_error}</p>
                <button class="button primary" hidden=is_building disabled=move || world().is_none()>"Build"</button>
                {move || is_building.get().then(|| view! { <Progress builder on_cancel /> })}
            </div>
        </form>
    }
    .into_any()
}

fn preview(name: String, world: Arc<Survey>, design: RwSignal<Design>) -> AnyView {
    let (frame, chart) = (world.chart.frame, Signal::stored(world.chart.clone()));
    let camera = RwSignal::new(Camera::new(frame));
    let on_gesture = Callback::new(move |gesture| {
        let Gesture::Tap(point) = gesture else { return false };
        design.write().place = Some(frame.to_world(point));
        true
    });
    let surveyed = world.clone();
    let hint = move || match design.read().kind(&surveyed) {
        Kind::Arm => "Click where the arm's base should stand.",
        Kind::Point | Kind::Json => "This is what was read. Choose a robot, and build.",
        Kind::Diff => "A differential drive turns on the spot. Click to try it in a doorway.",
        _ => "The robot is drawn to scale. Click to try it in a doorway.",
    };
    view! {
        <div class="toolbar"><p class="hint">{hint}</p></div>
        <Map name camera chart on_gesture><Ghost design world camera /></Map>
    }
    .into_any()
}
