//! The `plrc` program, run as a user runs it.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

const WORLD: &str = r#"{
    "bounds": [[-4, 0], [8, 6]],
    "obstacles": [[[4, 0], [5, 0], [5, 4], [4, 4]], [[-3, 0], [-2, 0], [-2, 6], [-3, 6]]]
}"#;

struct Folder(TempDir);

struct Outcome {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    /// Holds `world.json`, and `world.plrc` built from it.
    fn new() -> Self {
        let folder = Self(TempDir::new().expect("a temporary folder"));
        folder.write("world.json", WORLD);
        assert_eq!(folder.run("build world.json -o world.plrc").status, Some(0));
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).expect("the file is written");
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).expect("the file exists")
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_plrc"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().expect("plrc runs");
        let [out, err] = [output.stdout, output.stderr].map(|b| String::from_utf8_lossy(&b).into());
        Outcome { status: output.status.code(), out, err }
    }
}

impl Outcome {
    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect("a JSON line")).collect()
    }
}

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
fn the_robot_flag_overrides_the_world_s_own() {
    let folder = Folder::new();
    folder
        .write("own.json", WORLD.replacen('{', r#"{"robot": {"kind": "disc", "radius": 0.5},"#, 1));
    folder.write("robot.json", r#"{"kind": "disc", "radius": 0.125}"#);
    let disc = |radius| json!({"kind": "disc", "radius": radius});
    let point = json!({"kind": "point"});
    let flags = ["", " --robot point", " --robot disc:0.25", " --robot robot.json"];
    for (flag, robot) in flags.into_iter().zip([disc(0.5), point, disc(0.25), disc(0.125)]) {
        assert_eq!(folder.run(&format!("build own.json -o own.plrc{flag}")).status, Some(0));
        assert_eq!(folder.run("info own.plrc --json").lines()[0]["robot"], robot);
    }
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
fn the_paper_s_preset_and_its_baseline() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("build world.json --preset paper --cells 30 -o paper.plrc").status,
        Some(0)
    );
    assert_eq!(folder.run("info paper.plrc --json").lines()[0]["cells"], 30);
    let baseline = "--planner prm-star --milestones 1500";
    for source in [
        "paper.plrc --refiner roadmap",
        &format!("world.json {baseline}"),
        &format!("world.plrc {baseline}"),
    ] {
        let result = &folder.run(&format!("plan {source} --from 1,0.1 --to 7.9,0.1")).lines()[0];
        assert!((10.78..11.8).contains(&result["cost"].as_f64().unwrap()), "{source}: {result}");
    }
}

#[test]
fn preview_summarises_and_draws_a_file_with_an_awkward_name() {
    let folder = Folder::new();
    folder.write(
        "my <site>.WKT",
        "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1)) POINT(1 1)",
    );
    let output =
        folder.command("preview --walkable --svg seen.svg").arg("my <site>.WKT").output().unwrap();
    let summary: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        [&summary["free_area"], &summary["pieces"], &summary["warnings"]],
        [&json!(99.0), &json!(1), &json!(["skipped points: 1"])]
    );
    assert!(String::from_utf8(folder.read("seen.svg")).unwrap().contains("11 by 11"));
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
fn a_closed_pipe_ends_a_batch_quietly() {
    let folder = Folder::new();
    folder.write("many.csv", "1,0,8,0\n".repeat(20_000));
    let mut batch = folder.command("plan world.plrc --queries many.csv");
    let mut child = batch.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    let outcome = folder.run("build world.json -o /dev/full");
    assert!(
        outcome.status == Some(2) && outcome.err.contains("/dev/full: cannot write"),
        "{}",
        outcome.err
    );
    let output = folder
        .command("info world.plrc")
        .stdout(fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(2) && output.stderr.starts_with(b"error: standard output")
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_old_output_and_nothing_else() {
    use std::io::BufRead;

    let folder = Folder::new();
    let blob = folder.read("world.plrc");
    // The flat obstacle draws a warning, which shows that the long build has begun.
    let arm = r#""robot": {"kind": "arm", "base": [1, 3], "links": [1, 1, 1, 1]}, "obstacles": [[[0, 0], [1, 1], [2, 2]], "#;
    folder.write("slow.json", WORLD.replace(r#""obstacles": ["#, arm));
    let mut child =
        folder.command("build slow.json -o world.plrc").stderr(Stdio::piped()).spawn().unwrap();
    let mut warning = String::new();
    std::io::BufReader::new(child.stderr.take().unwrap()).read_line(&mut warning).unwrap();
    assert!(warning.starts_with("warning"), "{warning}");
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((folder.read("world.plrc"), fs::read_dir(&folder.0).unwrap().count()), (blob, 3));
}

#[test]
fn info_accounts_for_every_byte() {
    let folder = Folder::new();
    let info = &folder.run("info world.plrc --json").lines()[0];
    let total: u64 = info["sections"].as_object().unwrap().values().filter_map(Value::as_u64).sum();
    assert_eq!((total, &info["islands"]), (folder.read("world.plrc").len() as u64, &json!(2)));
    assert!(folder.run("info world.plrc").out.contains("regressions"));
}

#[test]
fn bad_input_gets_one_line_and_exit_2_and_changes_no_file() {
    let folder = Folder::new();
    let blob = folder.read("world.plrc");
    folder.write("short.plrc", &blob[..blob.len() - 1]);
    folder.write("broken.json", &WORLD[..40]);
    let yaml = "image: gone.pgm\nresolution: 1\norigin: [0,0,0]\nnegate: 0\nfree_thresh: 0.2\noccupied_thresh: 0.6";
    folder.write("map.yaml", yaml);
    for (arguments, expected) in [
        ("build gone.json -o world.plrc", "gone.json: "),
        ("build broken.json -o world.plrc", "broken.json: "),
        ("build map.yaml -o world.plrc", "map.yaml: image gone.pgm: "),
        ("build world.json --robot disc:9 -o world.plrc", "world.json: no free space"),
        ("build world.json --robot disc:wide -o world.plrc", "`radius`"),
        ("build world.json -o world.json", "world.json: it is also an input"),
        ("build world.json -o gone/world.plrc", "gone/world.plrc: cannot write"),
        ("info short.plrc", "short.plrc: damaged blob"),
        ("plan world.json --from 1,1 --to 2,2", "world.json: not a plrc blob"),
        ("plan world.plrc --from 1,x --to 2,2", "--from: \"x\" is not a number"),
        ("plan world.plrc --from 1,1 --to 2", "the goal needs 2 numbers"),
        ("plan world.plrc --queries gone.csv", "gone.csv: "),
    ] {
        let Outcome { status, out, err } = folder.run(arguments);
        assert_eq!(
            (status, out.as_str(), err.lines().count()),
            (Some(2), "", 1),
            "{arguments}: {err}"
        );
        assert!(err.contains(expected), "{arguments}: {err}");
    }
    assert_eq!((folder.read("world.plrc"), folder.read("world.json")), (blob, WORLD.into()));
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 5, "a temporary file was left behind");
}

#[test]
fn shards_run_side_by_side_or_again_and_merge_to_the_same_blob() {
    let folder = Folder::new();
    let start = |shard: u32| {
        let arguments = format!("build world.json --shard {shard}/3 -o {shard}.part");
        folder.command(&arguments).stdout(Stdio::null()).spawn().unwrap()
    };
    assert!([1, 2, 3, 2].map(start).iter_mut().all(|shard| shard.wait().unwrap().success()));
    assert_eq!(folder.run("merge 3.part 1.part 2.part -o merged.plrc").status, Some(0));
    for (arguments, complaint) in [
        ("merge 1.part 3.part -o merged.plrc", "missing shard 2/3"),
        ("merge 1.part world.plrc -o merged.plrc", "world.plrc: not a shard"),
        ("merge 1.part 4.part -o merged.plrc", "4.part"),
        ("merge 1.part 2.part 3.part -o 3.part", "3.part: it is also an input"),
        ("info 1.part", "1.part: it is only a shard"),
        ("build world.json --shard 0/3 -o 0.part", "K from 1 to N"),
        ("build world.json --shard 4/3 -o 4.part", "K from 1 to N"),
    ] {
        let Outcome { status, err, .. } = folder.run(arguments);
        assert!(status == Some(2) && err.contains(complaint), "{arguments}: {err}");
    }
    assert_eq!(folder.read("merged.plrc"), folder.read("world.plrc"));
}

#[test]
fn field_builds_from_a_world_or_a_blob_and_looks_states_up() {
    let folder = Folder::new();
    for source in ["world.json", "world.plrc --teacher complex"] {
        let built = folder.run(&format!("field {source} --goal 8,0 -o way.plrf --svg heat.svg"));
        assert_eq!(built.lines()[0]["bytes"], folder.read("way.plrf").len(), "{}", built.err);
        folder.write("states.csv", "x,y\n1,0\n4.5,1\n-3.5,1\n7\n");
        let answers = folder.run("field way.plrf --queries states.csv");
        let lines = answers.lines();
        assert!((lines[0]["cost"].as_f64().unwrap() - 11.0).abs() < 0.1);
        assert!((lines[0]["downhill"][1].as_f64().unwrap() - 0.8).abs() < 0.15);
        assert_eq!(lines[1..3], [json!({"cost": null}), json!({"cost": null})]);
        assert!(
            answers.status == Some(2)
                && answers.err.contains("states.csv: line 5: expected 2 numbers")
        );
    }
    assert!(folder.read("heat.svg").len() > 10_000);
    assert_eq!(
        ["1,0", "-3.5,1"].map(|at| folder.run(&format!("field way.plrf --at {at}")).status),
        [Some(0), Some(1)]
    );
    for (command, expected) in [
        ("field world.plrc --at 1,1", "world.plrc: not a plrc field"),
        ("plan way.plrf --from 1,1 --to 2,2", "way.plrf: it is a field"),
        ("field world.json --goal 4.5,1 -o other.plrf", "world.json: the goal is blocked"),
        ("field world.json --goal 1,1 -o world.json", "it is also an input"),
    ] {
        let outcome = folder.run(command);
        assert!(outcome.status == Some(2) && outcome.err.contains(expected), "{}", outcome.err);
    }
}

#[test]
fn fleet_prints_paths_of_equal_length_and_refuses_overlapping_ends() {
    let folder = Folder::new();
    folder.write("disc.json", r#"{"kind": "disc", "radius": 0.5}"#);
    let tasks = |second: [f64; 2]| {
        json!([
            {"robot": "disc:0.5", "from": [1, 1], "to": [7, 1]},
            {"robot": "disc.json", "from": second, "to": [1, 1]},
        ])
    };
    let run = |second| {
        folder.write("tasks.json", tasks(second).to_string());
        folder.run("fleet world.json --tasks tasks.json --svg fleet.svg")
    };
    let result = &run([7.0, 1.0]).lines()[0];
    let [one, other] = [0, 1].map(|robot| result["paths"][robot].as_array().unwrap());
    assert_eq!(
        (one.len(), &one[0], other.last()),
        (other.len(), &json!([1.0, 1.0]), Some(&json!([1.0, 1.0])))
    );
    assert!(result["cost"].as_f64() > Some(20.0) && result["micros"].is_f64());
    let (blocked, overlapping) = (run([4.5, 1.0]), run([1.5, 1.0]));
    assert_eq!((blocked.status, &blocked.lines()[0]["task"]), (Some(1), &json!(1)));
    assert_eq!(
        (overlapping.status, overlapping.err.trim()),
        (Some(2), "error: tasks.json: the starts of tasks 0 and 1 overlap")
    );
}

#[test]
fn fleet_takes_some_rows_of_a_scenario_and_a_blob() {
    let folder = Folder::new();
    folder.write("hall.map", "type octile\nheight 3\nwidth 5\nmap\n.....\n..@..\n.....\n");
    let rows = ["0 1 4 1", "4 1 0 1", "0 0 x 0"].map(|ends| format!("0 hall.map 5 3 {ends} 4\n"));
    folder.write("hall.scen", format!("version 1\n{}", rows.concat()));
    folder.run("build hall.map --robot disc:0.35 -o hall.plrc");
    let result = &folder.run("fleet hall.plrc --tasks hall.scen --count 2").lines()[0];
    let [times, path] =
        [&result["times"], &result["paths"][1]].map(|list| list.as_array().unwrap());
    assert_eq!((times.len(), times.last()), (path.len(), Some(&result["makespan"])));
    assert_eq!(path[0], json!([4.5, 1.5]));
    for (flags, cause) in [("", "hall.scen: line 4"), (" --count 4", "it has only 3")] {
        let outcome = folder.run(&format!("fleet hall.map --tasks hall.scen{flags}"));
        assert!(outcome.status == Some(2) && outcome.err.contains(cause), "{}", outcome.err);
    }
}

#[test]
fn cover_counts_its_cells_and_refuses_what_would_not_fit() {
    let folder = Folder::new();
    let outcome =
        folder.run("cover world.json --robot disc:0.3 --epsilon 0.05 --json --svg cover.svg");
    let cells = outcome.lines()[0]["cells"].as_u64().unwrap() as usize;
    assert!(
        cells > 20 && folder.read("cover.svg").iter().filter(|&&byte| byte == b'Z').count() > cells
    );
    let refused = folder.run("cover world.json --robot disc:0.3 --epsilon 1e-7");
    assert!(
        refused.status == Some(2) && refused.err.contains("choose a larger epsilon"),
        "{}",
        refused.err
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
