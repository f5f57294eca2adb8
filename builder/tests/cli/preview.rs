//! `plrc preview`.

use serde_json::{Value, json};

use crate::folder::Folder;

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
