//! Runs the command. A command line is split at blanks, except within single quotes.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_escalier"));
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 {
            command.arg(part)
        } else {
            command.args(part.split_whitespace())
        };
    }
    command
}

/// Runs a program to its end, with `input` on its standard input.
pub fn feed(command: &mut Command, input: &[u8]) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A program that refuses its input need not read all of it.
        scope.spawn(move || pipe.write_all(input).ok());
        child.wait_with_output().unwrap()
    })
}

fn printed(line: &str, status: i32) -> String {
    let Output { status: actual, stdout, stderr } = feed(&mut command(line), b"");
    let (stdout, stderr) = (String::from_utf8(stdout).unwrap(), String::from_utf8_lossy(&stderr));
    assert_eq!(actual.code(), Some(status), "escalier {line}\n{stdout}{stderr}");
    stdout
}

/// What a command that succeeds prints.
pub fn text(line: &str) -> String {
    printed(line, 0)
}

/// What a command that succeeds prints under `--json`.
pub fn json(line: &str) -> Value {
    serde_json::from_str(&text(&format!("{line} --json"))).unwrap()
}

/// Checks that a command fails with this kind of error, and with a message that holds `cause`.
pub fn fails(line: &str, kind: &str, cause: &str) {
    let error = &serde_json::from_str::<Value>(&printed(&format!("{line} --json"), 1)).unwrap()["error"];
    assert!(error["kind"] == kind && error["message"].as_str().unwrap().contains(cause), "escalier {line}\n{error}");
}

/// What another system prints for `script`, or `None` if it is not installed. It must be installed if the
/// environment variable ESCALIER_REQUIRE lists it.
pub fn peer(program: &str, arguments: &[&str], script: &str) -> Option<String> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    if !std::env::split_paths(&path).any(|folder| folder.join(program).is_file()) {
        let required = std::env::var("ESCALIER_REQUIRE").unwrap_or_default();
        assert!(!required.split(',').any(|name| name == program), "{program} is required, but not installed");
        eprintln!("skipped: {program} is not installed");
        return None;
    }
    let output = feed(Command::new(program).args(arguments), script.as_bytes());
    Some(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
}
