//! `plrc info`.

use serde_json::{Value, json};

use crate::folder::Folder;

#[test]
fn info_accounts_for_every_byte() {
    let folder = Folder::new();
    let info = &folder.run("info world.plrc --json").lines()[0];
    let total: u64 = info["sections"].as_object().unwrap().values().filter_map(Value::as_u64).sum();
    assert_eq!((total, &info["islands"]), (folder.read("world.plrc").len() as u64, &json!(2)));
    assert!(folder.run("info world.plrc").out.contains("regressions"));
}
