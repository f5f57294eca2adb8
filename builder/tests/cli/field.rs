//! `plrc field`.

use serde_json::json;

use crate::folder::Folder;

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
