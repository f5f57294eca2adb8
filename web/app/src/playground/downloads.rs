//! What the user can take away: the blob, the path and a link.

use std::time::Duration;

use leptos::prelude::*;
use plrc_core::{LinkTaken, Plan, Status, Timed, Zone, internal::problem::geojson};
use plrc_engine::{
    jobs::{Answer, End, Report, Segment},
    plane::{Point, Ring},
    robot::{Robot, State},
};
use wasm_bindgen_futures::JsFuture;

use super::model::Model;
use crate::{
    browser::{Task, files, sleep},
    format,
    map::{Camera, svg},
    site::Site,
};

/// The longer side of a picture, in pixels.
const PICTURE_SIDE: f64 = 1200.0;
const CONFIRMATION: Duration = Duration::from_secs(2);

#[component]
pub fn Downloads(site: Site, model: Model) -> impl IntoView {
    let query = model.query;
    let save = move |ending: &str, contents: &[u8]| {
        let entry = &model.world.read_value().entry;
        let name = format!(
            "{}{ending}",
            if entry.id.is_empty() { files::stem(&entry.name) } else { &entry.id }
        );
        if files::save(&name, contents).is_err() {
            site.notices.add(format!("The browser would not save {name}."));
        }
    };
    let path = move |kind: &'static str, write: fn(Model, &Answer, &Robot) -> String| {
        let download = move |_| {
            let text = model.robot(|robot| write(model, &query.answer.read(), robot));
            save(&format!("-path.{}", kind.to_lowercase()), text.as_bytes());
        };
        let is_missing = move || query.answer.read().report.cost.is_none();
        view! {
            <button class="button" aria-label=format!("Download the path as {kind}") disabled=is_missing on:click=download>
                {kind}
            </button>
        }
    };
    let is_geographic = model.robot(|robot| robot.frame.is_lon_lat() && !robot.is_arm());
    let (copier, is_copied) = (Task::new(), RwSignal::new(false));
    let copy = move |_| {
        let (link, clipboard) = (site.router.link(), window().navigator().clipboard());
        copier.start(async move {
            // A page that is not served securely has no clipboard.
            if clipboard.is_undefined()
                || JsFuture::from(clipboard.write_text(&link)).await.is_err()
            {
                return site
                    .notices
                    .add("The clipboard is shut. Copy the link from the address bar.".into());
            }
            is_copied.set(true);
            sleep(CONFIRMATION).await;
            is_copied.set(false);
        });
    };
    view! {
        <section class="downloads">
            <h3>"Take it with you"</h3>
            <button class="button" aria-label="Download the blob" on:click=move |_| save(".plrc", &query.blob.read().bytes)>
                "Blob"
            </button>
            <span class="joined">
                {path("JSON", json)} {is_geographic.then(|| path("GeoJSON", features))} {path("CSV", csv)} {path("SVG", picture)}
            </span>
            <button class="button" aria-live="polite" on:click=copy>
                {move || if is_copied.get() { "Copied" } else { "Copy link" }}
            </button>
        </section>
    }
    .into_any()
}

/// The fields that `plrc plan` prints.
fn json(_: Model, Answer { report, .. }: &Answer, robot: &Robot) -> String {
    let line = Timed { result: &plan_of(report, robot), micros: report.micros.unwrap_or(0.0) };
    serde_json::to_string(&line).unwrap_or_default() + "\n"
}

/// What `plrc plan --geojson` writes.
fn features(_: Model, Answer { report, .. }: &Answer, robot: &Robot) -> String {
    let (plan, has_floors) = (plan_of(report, robot), !robot.floors().is_empty());
    let features = geojson(robot.spec(), robot.frame.stretch, has_floors, &plan).ok();
    serde_json::to_string(&features).unwrap_or_default() + "\n"
}

fn plan_of(report: &Report, robot: &Robot) -> Plan {
    let status = if report.status == "nearest" { Status::Nearest } else { Status::Found };
    let segments: Vec<_> =
        report.segments.iter().map(|segment| [segment.curvature, segment.length]).collect();
    let segments = robot.is_car().then_some(&segments[..]);
    let mut plan = Plan::along(status, robot.state_len(), report.path.concat(), segments);
    (plan.cost, plan.estimate, plan.out_of_budget) =
        (report.cost, report.estimate, report.out_of_budget);
    plan.links =
        report.links.iter().map(|(name, index)| LinkTaken::new(name.clone(), *index)).collect();
    [plan.start_snapped, plan.via_snapped, plan.goal_snapped] = report.snapped;
    (plan.via, plan.goal) = (report.via.clone(), report.goal);
    plan
}

/// Writes a row for each state. A car's row also has the segment that it drives to the next, and
/// where there are links, a row says whether it takes one.
fn csv(model: Model, Answer { report, .. }: &Answer, robot: &Robot) -> String {
    let position = if robot.frame.is_lon_lat() { ["lon", "lat"] } else { ["x", "y"] };
    let name = |axis: usize| match position.get(axis) {
        _ if robot.is_arm() => format!("joint{}", axis + 1),
        Some(name) => name.to_string(),
        None if robot.has_heading() => "heading".into(),
        None => "floor".into(),
    };
    let names: Vec<_> = (0..robot.state_len()).map(name).collect();
    let has_links = model.zoning(|zoning| !zoning.links.is_empty());
    let row = |(index, state): (usize, &State)| {
        let drive = match report.segments.get(index) {
            Some(Segment { curvature, length }) => format!(",{curvature},{length}"),
            None if robot.is_car() => ",,".into(),
            None if has_links => {
                format!(",{}", u8::from(report.links.iter().any(|link| link.1 == index)))
            }
            None => String::new(),
        };
        format!("{}{drive}\n", format::numbers(state))
    };
    let rows: String = report.path.iter().enumerate().map(row).collect();
    let more = if robot.is_car() {
        ",curvature,length"
    } else if has_links {
        ",link"
    } else {
        ""
    };
    format!("{}{more}\n{rows}", names.join(","))
}

/// Draws the whole world with its zones, the path, and the robot at each end, as SVG.
fn picture(model: Model, answer: &Answer, robot: &Robot) -> String {
    let size @ [width, height] =
        robot.frame.sides().map(|side| (PICTURE_SIDE * side / robot.frame.longer_side()).ceil());
    let mut camera = Camera::new(robot.frame);
    camera.resize(size);
    let pixels =
        |line: &[Point]| line.iter().map(|&point| camera.project(point)).collect::<Vec<_>>();
    let area =
        |rings: &[Ring]| svg::area(&rings.iter().map(|ring| pixels(ring)).collect::<Vec<_>>());
    let (chart, closures) = (model.query.blob.read().chart.clone(), model.query.closures.read());
    let zone = |zone: &Zone| {
        let (colour, opacity) = match zone.cost {
            _ if closures.is_closed(zone.name.as_deref(), zone.closed) => ("#d61f5c", 0.7),
            Some(cost) => (
                if cost < 1.0 { "#2f9e8f" } else { "#9a6a2f" },
                (0.15 + 0.15 * cost.log2().abs()).min(0.8),
            ),
            None => return String::new(),
        };
        format!(r#"<path d="{}" fill="{colour}" opacity="{opacity:.2}"/>"#, area(&zone.rings))
    };
    let walks: Vec<_> = answer.walks(robot).iter().map(|walk| pixels(walk)).collect();
    let walk = |(index, walk): (usize, &Ring)| {
        let id = if index == 0 { r#" id="path""# } else { "" };
        format!(r##"<polyline{id} points="{}" stroke="#2554e8"/>"##, svg::points(walk.clone()))
    };
    let end = |end: End| {
        let colour = match end {
            End::Start => "#0a8055",
            End::Stop(_) => "#2554e8",
            End::Goal(_) => "#d61f5c",
        };
        let state = model.query.reached(end);
        let (figure, [x, y]) = (
            svg::points(pixels(&robot.drawing(&state))),
            camera.project(robot.reference_point(&state)),
        );
        let radius = (robot.radius() * camera.scale()).max(6.0);
        format!(
            r#"<polyline points="{figure}" stroke="{colour}"/><circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" fill="{colour}"/>"#
        )
    };
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" fill="none" stroke-width="3" stroke-linejoin="round">
<rect width="100%" height="100%" fill="#444d63"/>
<path d="{}" fill="#fff" fill-rule="evenodd"/>
{}{}
{}
</svg>
"##,
        area(&chart.outline),
        chart.zoning.zones.iter().map(zone).collect::<String>(),
        walks.iter().enumerate().map(walk).collect::<String>(),
        model.query.ends.read().all().into_iter().map(end).collect::<Vec<_>>().join("\n"),
    )
}
