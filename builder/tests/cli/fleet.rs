//! `plrc fleet`.

use serde_json::json;

use crate::folder::Folder;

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
