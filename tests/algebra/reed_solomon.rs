//! The example, as a user runs it.

use std::path::Path;
use std::process::Command;

#[test]
fn a_file_survives_sixteen_errors_a_block_and_more_are_reported() {
    let artifacts = crate::cargo::artifacts("--example=reed_solomon");
    let program = artifacts.iter().find_map(|unit| unit["executable"].as_str()).unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("reed_solomon");
    std::fs::create_dir_all(&folder).unwrap();
    let run = |task: &str, input: &[u8]| {
        std::fs::write(folder.join("in"), input).unwrap();
        _ = std::fs::remove_file(folder.join("out"));
        let mut command = Command::new(program);
        let output = command.args(task.split(' ')).current_dir(&folder).output().unwrap();
        let written = std::fs::read(folder.join("out"));
        assert_eq!(written.is_ok(), output.status.success());
        written.map_err(|_| String::from_utf8(output.stderr).unwrap())
    };
    for len in [0, 1, 215, 216, 1000] {
        let original = Vec::from_iter((0..len).map(|i: usize| (i * i / 7) as u8));
        let encoded = run("encode in out", &original).unwrap();
        assert_eq!(encoded.len(), len + 8 + 32 * (len + 8).div_ceil(223));
        for errors in [0, 1, 9, 16] {
            let worn = run(&format!("damage in out {errors}"), &encoded).unwrap();
            let changed = worn.iter().zip(&encoded).filter(|(a, b)| a != b).count();
            assert_eq!(changed, errors * encoded.len().div_ceil(255));
            assert_eq!(run("repair in out", &worn).as_ref(), Ok(&original));
        }
        let too_worn = run("damage in out 17", &encoded).unwrap();
        let (cut, wiped) = (&encoded[..encoded.len() - 1], vec![0; encoded.len()]);
        for lost in [&too_worn, cut, &encoded[..(encoded.len() - 1) / 255 * 255], &wiped] {
            assert!(run("repair in out", lost).unwrap_err().contains("too much damage"));
        }
    }
}
