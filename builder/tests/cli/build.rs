//! `plrc build`, and `plrc merge` for its shards.

use std::process::Stdio;

use serde_json::json;

use crate::folder::{Folder, Outcome, WORLD};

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
