//! `plrc cover`.

use crate::folder::Folder;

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
