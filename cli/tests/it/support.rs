//! A scratch folder to run the command in.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value as Json;

pub const STEPARM: &str = env!("CARGO_BIN_EXE_steparm");

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Writes past the test harness, which hides what a passing test prints.
pub fn skip(reason: &str) {
    std::io::stderr()
        .write_all(format!("skipped: {reason}\n").as_bytes())
        .unwrap();
}

/// A file of the corpus, or `None` after saying that the test is skipped.
pub fn corpus(file: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("STEPARM_CORPUS");
    if folder.is_none() {
        skip("STEPARM_CORPUS is not set");
    }
    folder.map(|folder| repository().join(folder).join(file))
}

/// An AP214 file with these records, the first of them on line 8.
pub fn part21(records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// A product (#3) and its version (#4).
pub const PRODUCT: &str = "#1=APPLICATION_CONTEXT('design');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT('P-1','Pin','',(#2));
#4=PRODUCT_DEFINITION_FORMATION('A','',#3);";

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    /// A folder with a copy of `samples/`, and `pin.stp`, which holds [`PRODUCT`].
    pub fn new() -> Self {
        let scratch = Scratch(tempfile::tempdir().unwrap());
        fs::create_dir(scratch.path("samples")).unwrap();
        for entry in fs::read_dir(repository().join("samples")).unwrap() {
            let entry = entry.unwrap();
            fs::copy(
                entry.path(),
                scratch.path("samples").join(entry.file_name()),
            )
            .unwrap();
        }
        scratch.write("pin.stp", part21(PRODUCT));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// A program that runs in this folder and finds `steparm` on its path.
    pub fn command(&self, program: &str) -> Command {
        let path = std::env::var_os("PATH").unwrap_or_default();
        let folders = [Path::new(STEPARM).parent().unwrap().to_owned()]
            .into_iter()
            .chain(std::env::split_paths(&path));
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env("PATH", std::env::join_paths(folders).unwrap());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// Runs `steparm` with arguments that spaces separate.
    pub fn run(&self, arguments: &str) -> Ran {
        self.pipe("", arguments)
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Ran {
        Ran::new(
            self.command(STEPARM).args(arguments.split_whitespace()),
            input.as_ref(),
        )
    }

    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Ran {
        Ran::new(self.command("sh").args(["-c", script]), b"")
    }

    /// What `show --json` prints of one type.
    pub fn objects(&self, file: &str, entity: &str) -> Vec<Json> {
        self.run(&format!("show {file} --type {entity} --json"))
            .exits(0)
            .json()
    }
}

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    fn new(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The command may rightly end without reading its input.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, part: &str) -> Self {
        assert!(
            self.stdout.contains(part),
            "no `{part}` in the output:\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub fn says(self, part: &str) -> Self {
        assert!(
            self.stderr.contains(part),
            "no `{part}` in the messages:\n{}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn says_nothing(self) -> Self {
        assert_eq!(self.stderr, "");
        self
    }

    pub fn json(&self) -> Vec<Json> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}
