//! A temporary folder to run the program in.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const WORLD: &str = r#"{
    "bounds": [[-4, 0], [8, 6]],
    "obstacles": [[[4, 0], [5, 0], [5, 4], [4, 4]], [[-3, 0], [-2, 0], [-2, 6], [-3, 6]]]
}"#;

pub struct Folder(pub TempDir);

pub struct Outcome {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    /// Holds `world.json`, and `world.plrc` built from it.
    pub fn new() -> Self {
        let folder = Self(TempDir::new().expect("a temporary folder"));
        folder.write("world.json", WORLD);
        assert_eq!(folder.run("build world.json -o world.plrc").status, Some(0));
        folder
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).expect("the file is written");
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).expect("the file exists")
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_plrc"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().expect("plrc runs");
        let [out, err] = [output.stdout, output.stderr].map(|b| String::from_utf8_lossy(&b).into());
        Outcome { status: output.status.code(), out, err }
    }
}

impl Outcome {
    pub fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect("a JSON line")).collect()
    }
}
