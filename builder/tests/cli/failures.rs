//! What every command does with bad input, a failed write or an interruption.

use std::fs;
use std::process::{Command, Stdio};

use crate::folder::{Folder, Outcome, WORLD};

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
