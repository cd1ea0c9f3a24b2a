//! What all commands share: input, options, errors, exit statuses and Ctrl-C.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::harness::{command, fails, feed, json, text};

/// Cyclic-11, which no test can wait for.
fn endless() -> String {
    let product =
        |start: usize, length| (start..start + length).map(|v| format!("x{}", v % 11)).collect::<Vec<_>>().join("*");
    let sum = |length| (0..11).map(|start| product(start, length)).collect::<Vec<_>>().join("+");
    (1..=11).map(|length| sum(length) + " ").collect::<String>().trim_end().to_owned() + "-11"
}

#[test]
fn standard_input_and_msolve_files() {
    for line in ["gb --json", "gb --json --file -"] {
        let found: Value =
            serde_json::from_slice(&feed(&mut command(line), b"y,x\n7\nx^2-1,\ny-8*x\n").stdout).unwrap();
        assert_eq!((&found["basis"], &found["characteristic"]), (&json!(["y-x", "x^2-1"]), &json!(7)));
    }
}

#[test]
fn printed_bases_are_input() {
    let printed = text("gb x^3-2*x*y x^2*y-2*y^2+x");
    assert_eq!(String::from_utf8(feed(&mut command("gb"), printed.as_bytes()).stdout).unwrap(), printed);
}

#[test]
fn an_order_may_leave_out_the_parameters() {
    assert_eq!(json("expand --params a --order wp(1,3) a^9+x^2+y")["polynomials"], json!(["y+x^2+a^9"]));
}

#[test]
fn errors_name_their_source() {
    fails("gb --vars x x x+y", "parse", "argument 2: line 1, column 3");
    fails("gb x 'x+(y'", "parse", "argument 2: line 1, column 3");
    fails("gb --file no-such-file", "invalid_argument", "no-such-file: cannot be read");
    fails("gb", "parse", "the input is empty");
    fails("gb --char 32004 x", "invalid_argument", "--char");
    fails("gb --char -3 x", "invalid_argument", "--char");
    fails("gb --char 99999999999999999999999 x", "invalid_argument", "below 2^63");
    fails("gb --vars x,x x", "invalid_argument", "named twice");
    fails("gb --order dq x", "parse", "--order");
    fails("gb --algorithm f5 x", "invalid_argument", "choose from");
    fails("expand --at 1 x", "invalid_argument", "takes no point");
    fails("expand --algorithm f4 x", "invalid_argument", "no choice of algorithm");
}

#[test]
fn wrong_usage_has_status_two() {
    for line in
        ["", "bg x", "nf x", "gb --threads many x", "gb --timeout -1 x", "gb --memory 3X x", "gb --format tex x"]
    {
        let output = feed(&mut command(line), b"");
        assert!(output.status.code() == Some(2) && output.stdout.is_empty() && !output.stderr.is_empty(), "{line}");
    }
}

#[test]
fn limits() {
    fails(&format!("gb --timeout 0.05 {}", endless()), "timeout", "0.05 s");
    fails(&format!("gb --memory 1.5MiB {}", endless()), "limit_exceeded", "1572864 bytes");
}

#[test]
fn interrupt_cancels() {
    let mut child = command("gb --json --timeout 60").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(endless().replace(' ', ",").as_bytes()).unwrap();
    // The handler is set once the input is loaded, and the kernel shows when that is.
    let status = || std::fs::read_to_string(format!("/proc/{}/status", child.id())).ok();
    let catches = |status: String| {
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() >> (libc::SIGINT - 1) & 1 == 1
    };
    while status().map(catches) == Some(false) {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    if status().is_none() {
        std::thread::sleep(std::time::Duration::from_secs(1));
    }
    // SAFETY: the process is our child, and has not been waited for.
    unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) };
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["error"]["kind"], "cancelled");
}
