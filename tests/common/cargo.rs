//! The files that cargo builds beside a test.

use std::process::Command;

/// What cargo says of each unit of `target`, such as `--example=multiply`. It is brought up to date
/// with this test's own profile and features, so that nothing else is rebuilt.
pub fn artifacts(target: &str) -> Vec<serde_json::Value> {
    let features = [
        ("ark-ff", cfg!(feature = "ark-ff")),
        ("rand", cfg!(feature = "rand")),
        ("rayon", cfg!(feature = "rayon")),
        ("serde", cfg!(feature = "serde")),
        ("testkit", cfg!(feature = "testkit")),
    ];
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", target, "--message-format=json"]);
    cargo.args(features.iter().filter(|f| f.1).map(|f| format!("--features={}", f.0)));
    let is_release =
        std::env::current_exe().unwrap().ancestors().nth(2).unwrap().ends_with("release");
    let output = cargo.args(is_release.then_some("--release")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    let is_artifact = |message: &serde_json::Value| message["reason"] == "compiler-artifact";
    messages.map(Result::unwrap).filter(is_artifact).collect()
}
