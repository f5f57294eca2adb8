//! `plrc plan`.

use serde_json::{Value, json};

use crate::folder::{Folder, Outcome};

#[test]
fn plan_goes_through_stops_to_the_cheapest_goal() {
    let folder = Folder::new();
    let outcome = folder
        .run("plan world.plrc --from 1,0 --via -1,0 --to 8,0 --to 4.5,1 --to 2,4 --svg a.svg");
    let result = &outcome.lines()[0];
    assert_eq!((&result["cost"], &result["goal"]), (&json!(7.0), &json!(2)));
    assert_eq!((outcome.status, &result["via"]), (Some(0), &json!([1])));
    let outcome = folder.run("plan world.plrc --from 1,0 --via 2,0 --via 4.5,1 --to 8,0");
    assert_eq!((outcome.status, &outcome.lines()[0]["stop"]), (Some(1), &json!(1)));
    for (flags, cause) in [
        ("--via 1", "the stop needs 2 numbers"),
        ("--via 2,0 --planner rrt-sharp", "need a blob"),
        ("--geojson a.geojson", "longitude and latitude"),
    ] {
        let outcome = folder.run(&format!("plan world.plrc --from 1,0 --to 8,0 {flags}"));
        assert!(outcome.status == Some(2) && outcome.err.contains(cause), "{}", outcome.err);
    }
}

#[test]
fn plan_writes_geojson_with_a_cars_arcs() {
    let folder = Folder::new();
    let ring = [[10.0, 50.0], [10.001, 50.0], [10.0, 50.001], [10.0, 50.0]];
    folder.write("block.geojson", json!({"type": "Polygon", "coordinates": [ring]}).to_string());
    assert_eq!(
        folder.run("build block.geojson --padding 50 --robot car:4,2,5 -o car.plrc").status,
        Some(0)
    );
    let outcome =
        folder.run("plan car.plrc --from 10,49.9998,0 --to 10.0012,50,1.57 --geojson path.geojson");
    let (plan, file) = (&outcome.lines()[0], folder.read("path.geojson"));
    let geojson: Value = serde_json::from_slice(&file).unwrap();
    let feature = &geojson["features"][0];
    let types = [&geojson, feature, &feature["geometry"]].map(|object| object["type"].clone());
    assert_eq!(types, ["FeatureCollection", "Feature", "LineString"]);
    assert_eq!(feature["properties"], json!({"kind": "path", "total_cost": plan["cost"]}));
    let line = feature["geometry"]["coordinates"].as_array().unwrap();
    assert_eq!(
        [&line[0], &line[line.len() - 1]],
        [&json!([10.0, 49.9998]), &json!([10.0012, 50.0])]
    );
    assert!(line.len() > 30, "a quarter turn in pieces of 0.05 radians");
}

#[test]
fn plan_prints_the_path_and_draws_it() {
    let folder = Folder::new();
    let outcome = folder.run("plan world.plrc --from 1,0 --to 8,0 --svg picture.svg");
    let result = &outcome.lines()[0];
    assert_eq!(
        (outcome.status, &result["status"], &result["cost"]),
        (Some(0), &json!("found"), &json!(11.0))
    );
    assert_eq!(result["path"], json!([[1.0, 0.0], [4.0, 4.0], [5.0, 4.0], [8.0, 0.0]]));
    assert!(result["micros"].is_f64() && result["estimate"].is_f64());
    let picture = String::from_utf8(folder.read("picture.svg")).unwrap();
    assert!(
        picture.contains("M516.00,616.00 816.00,216.00 916.00,216.00 1216.00,616.00"),
        "{picture}"
    );
}

#[test]
fn a_single_query_without_a_path_exits_with_1() {
    let folder = Folder::new();
    for (ends, status) in [("-3.5,2 --to 1,1", "no_path"), ("4.5,1 --to 1,1", "start_blocked")] {
        let outcome = folder.run(&format!("plan world.plrc --from {ends}"));
        assert_eq!((outcome.status, &outcome.lines()[0]["status"]), (Some(1), &json!(status)));
    }
}

#[test]
fn snap_and_estimate_only() {
    let result = &Folder::new()
        .run("plan world.plrc --from 4.25,1 --to 1,1 --snap 1 --estimate-only")
        .lines()[0];
    assert_eq!((&result["estimate"], &result["start_snapped"]), (&json!(3.0), &json!(true)));
    assert!(result.get("path").is_none() && result.get("cost").is_none());
}

#[test]
fn a_batch_answers_every_row_in_order() {
    let folder = Folder::new();
    folder.write("good.csv", "\u{feff}x0,y0,x1,y1\r\n1,0,8,0\r\n\r\n-3.5,2,1,1\r\n");
    folder.write("bad.csv", "1,0,8\n1,0,8,0\n");
    let statuses =
        |outcome: &Outcome| outcome.lines().iter().map(|l| l["status"].clone()).collect::<Value>();
    let good = folder.run("plan world.plrc --queries good.csv");
    assert_eq!((good.status, statuses(&good)), (Some(0), json!(["found", "no_path"])));
    let bad = folder.run("plan world.plrc --queries bad.csv");
    assert_eq!((bad.status, statuses(&bad)), (Some(2), json!(["error", "found"])));
    assert!(bad.err.contains("bad.csv: line 1: expected 4 numbers"), "{}", bad.err);
}

#[test]
fn a_shorthand_car_drives_with_a_margin_and_any_heading() {
    let folder = Folder::new();
    assert_eq!(folder.run("build world.json --robot car:1,0.5,0.8 -o car.plrc").status, Some(0));
    assert_eq!(folder.run("info car.plrc --json").lines()[0]["robot"]["reverse_cost"], 2.0);
    let [plain, free, roomy] =
        ["", " --goal-heading any", " --goal-heading any --margin 0.4"].map(|flags| {
            folder.run(&format!("plan car.plrc --from 1,1,1.5 --to 6.5,1.5,1.5{flags}")).lines()[0]
                ["cost"]
                .as_f64()
                .unwrap()
        });
    assert!(free < plain - 0.5 && roomy > free + 0.3, "{plain}, {free}, {roomy}");
    let refused = folder.run("plan car.plrc --from 1,1,1.5 --to 6.5,1.5,1.5 --margin -1");
    assert!(refused.status == Some(2) && refused.err.contains("margin"), "{}", refused.err);
}

#[test]
fn a_car_s_result_has_its_segments() {
    let folder = Folder::new();
    let car = json!({"kind": "car", "footprint": [[0.0, -0.4], [2.0, -0.4], [2.0, 0.4], [0.0, 0.4]], "turning_radius": 2.0});
    folder.write("car.json", car.to_string());
    assert_eq!(folder.run("build world.json --robot car.json -o car.plrc").status, Some(0));
    assert_eq!(folder.run("info car.plrc --json").lines()[0]["robot"], car);
    let result = &folder.run("plan car.plrc --from 1,2,0 --to -1,2,0 --svg car.svg").lines()[0];
    assert_eq!(result["segments"], json!([{"curvature": 0.0, "length": -2.0}]));
    let sealed = folder.run("plan car.plrc --from 1,2,0 --to -3.5,2,1.5708");
    assert_eq!(sealed.lines()[0]["status"], "no_path");
    // A grid cannot prove that, so it searches until it is stopped.
    let build = "build world.json --robot car.json --preset paper --detail 0.2 -o grid.plrc";
    assert_eq!(folder.run(build).status, Some(0));
    for limit in ["--budget 1000", "--time 0.01"] {
        let outcome =
            folder.run(&format!("plan grid.plrc --from 1,2,0 --to -3.5,2,1.5708 {limit}"));
        assert_eq!((outcome.status, &outcome.lines()[0]["status"]), (Some(1), &json!("not_found")));
    }
}

#[test]
fn nearest_has_a_status_of_its_own() {
    let outcome = Folder::new().run("plan world.plrc --from 1,1 --to -3.5,1 --nearest");
    let result = &outcome.lines()[0];
    assert_eq!(
        (outcome.status, &result["status"], &result["path"][1]),
        (Some(1), &json!("nearest"), &json!([-2.0, 1.0]))
    );
}

#[test]
fn plan_takes_each_planner_and_picks_slashdp_for_a_long_arm() {
    let folder = Folder::new();
    for flags in ["rrt-sharp --iterations 500", "rrt-sharp --time 0.1 --guidance on", "cover"] {
        let result = &folder
            .run(&format!("plan world.plrc --from 1,0.5 --to 7,0.5 --planner {flags}"))
            .lines()[0];
        assert!((9.6..9.9).contains(&result["cost"].as_f64().unwrap()), "{flags}: {result}");
    }
    let apart = folder.run("plan world.plrc --from 1,1 --to -3.5,1 --planner rrt-sharp");
    assert_eq!(apart.lines()[0]["status"], "no_path");
    folder.write(
        "arm.json",
        json!({"kind": "arm", "base": [1, 3], "links": vec![0.4; 5]}).to_string(),
    );
    let long = folder
        .run("plan world.json --robot arm.json --from 0,0,0,0,0 --to 2,0,0,0,0 --iterations 0");
    assert!(long.lines()[0]["objective"].as_f64() >= Some(2.0), "{}", long.err);
    for (command, expected) in [
        ("plan world.json --robot arm.json --from 0 --to 1 --svg arm.json", "it is also an input"),
        ("build world.json --robot arm.json -o arm.plrc", "plans for it with SLASHDP"),
        ("plan world.json --planner slashdp --from 1,1 --to 2,2", "must be `arm` or `deformable`"),
        ("plan world.plrc --epsilon 1 --from 1,1 --to 2,2", "--epsilon needs --planner cover"),
    ] {
        let outcome = folder.run(command);
        assert!(outcome.status == Some(2) && outcome.err.contains(expected), "{}", outcome.err);
    }
}

#[test]
fn floors_are_drawn_counted_and_planned_from_a_table() {
    let folder = Folder::new();
    let room = |level: &str, cost: Option<u32>| {
        let geometry =
            json!({"type": "Polygon", "coordinates": [[[0, 0], [8, 0], [8, 6], [0, 6]]]});
        let properties = json!({"level": level, "name": "<b>&", "cost": cost});
        format!("{}\n", json!({"type": "Feature", "properties": properties, "geometry": geometry}))
    };
    folder.write("house.geojson", room("0", None) + &room("<attic>", Some(2)));
    folder.write(
        "ways.json",
        r#"[{"name": "</text>", "from": [1, 1, "0"], "to": [1, 1, "<attic>"], "cost": 5}]"#,
    );
    let world = "house.geojson --planar --walkable --floors --zone-properties --links ways.json";
    assert_eq!(
        folder.run(&format!("preview {world} --svg seen.svg")).lines()[0]["floors"],
        json!(["0", "<attic>"])
    );
    folder.run(&format!("build {world} -o house.plrc"));
    let info = &folder.run("info house.plrc --json").lines()[0];
    assert_eq!([&info["zones"], &info["links"], &info["floors"]], [1, 1, 2]);
    folder.run("plan house.plrc --from 1,4,0 --to 5,1,1 --svg path.svg");
    for name in ["seen.svg", "path.svg"] {
        let picture = String::from_utf8(folder.read(name)).unwrap();
        for text in [">&lt;attic&gt; (x,y,1)<", ">&lt;b&gt;&amp; ×2<", ">&lt;/text&gt;<"] {
            assert!(picture.contains(text), "{name}: {text}");
        }
    }
    folder.write("trips.csv", "1,4,7,5,1,1\n1,4,0,5,1,1\n");
    let lines = folder.run("plan house.plrc --queries trips.csv").lines();
    assert_eq!(lines[0]["status"], "error");
    assert!((lines[1]["cost"].as_f64().unwrap() - 16.0).abs() < 1e-4);
}

#[test]
fn an_end_beyond_the_border_names_the_flag_and_a_longitude_may_wrap() {
    let folder = Folder::new();
    folder
        .write("isle.wkt", "SRID=4326;POLYGON((179.99 10,-179.99 10,-179.99 10.01,179.99 10.01))");
    let plan = |flags: &str| {
        folder.run(&format!("build isle.wkt -o isle.plrc{flags}"));
        folder.run("plan isle.plrc --from 179.99,9.999 --to -179.99,9.999")
    };
    assert!(plan("").err.contains("--padding"));
    assert_eq!(plan(" --padding 500").lines()[0]["cost"].as_f64().map(f64::round), Some(2193.0));
}
