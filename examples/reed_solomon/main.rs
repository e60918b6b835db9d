//! Protects a file with RS(255, 223), and repairs it after damage.
//!
//! ```text
//! cargo run --release --example reed_solomon -- encode photo.jpg photo.rs255
//! cargo run --release --example reed_solomon -- damage photo.rs255 worn.rs255 16
//! cargo run --release --example reed_solomon -- repair worn.rs255 restored.jpg
//! ```
//!
//! Each 223 bytes get 32 of parity, which repair any 16 wrong bytes among those 255. The last block
//! may be shorter. A checksum in front of the data shows what the code cannot: a block that was
//! lost or wiped whole.

mod code;

use std::error::Error;
use std::process::ExitCode;

use clap::Parser;
use code::{BLOCK, Code, DATA, PARITY};
use rand::RngExt;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Protects a file with RS(255, 223), and repairs it after damage.
#[derive(Parser)]
enum Task {
    /// Adds parity to a file.
    Encode { input: String, output: String },
    /// Copies an encoded file, with this many random bytes changed in each block.
    Damage { input: String, output: String, bytes: usize },
    /// Restores the original. If there is too much damage it says where, and writes nothing.
    #[command(alias = "decode")]
    Repair { input: String, output: String },
}

/// FNV-1a.
fn checksum(data: &[u8]) -> [u8; 8] {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    data.iter().fold(0xcbf2_9ce4_8422_2325, step).to_le_bytes()
}

fn encode(data: &[u8]) -> Outcome<Vec<u8>> {
    let (code, mut encoded) = (Code::new()?, Vec::new());
    for part in [&checksum(data), data].concat().chunks(DATA) {
        encoded.extend(part);
        encoded.extend(code.parity(part)?);
    }
    Ok(encoded)
}

fn damage(mut encoded: Vec<u8>, bytes: usize) -> Vec<u8> {
    let mut rng = rand::rng();
    for block in encoded.chunks_mut(BLOCK) {
        for place in rand::seq::index::sample(&mut rng, block.len(), bytes.min(block.len())) {
            block[place] ^= rng.random_range(1..=u8::MAX);
        }
    }
    encoded
}

fn repair(mut encoded: Vec<u8>) -> Outcome<Vec<u8>> {
    let (code, mut data) = (Code::new()?, Vec::new());
    let (blocks, mut repaired, mut lost) = (encoded.len().div_ceil(BLOCK), 0, Vec::new());
    for (index, block) in encoded.chunks_mut(BLOCK).enumerate() {
        match code.repair(block)? {
            Some(wrong) => {
                repaired += wrong;
                data.extend(&block[..block.len() - PARITY]);
            }
            None => lost.push(index * BLOCK),
        }
    }
    if let Some(first) = lost.first() {
        let (count, most) = (lost.len(), PARITY / 2);
        return Err(format!(
            "too much damage: {count} of {blocks} blocks have more than {most} wrong bytes, \
             the first at byte {first}"
        )
        .into());
    }
    match data.split_first_chunk() {
        Some((sum, original)) if *sum == checksum(original) => {
            eprintln!("repaired {repaired} bytes in {blocks} blocks");
            Ok(original.to_vec())
        }
        _ => {
            Err("too much damage: the checksum shows that whole blocks are missing or wiped".into())
        }
    }
}

fn run(task: Task) -> Outcome<()> {
    let (Task::Encode { input, output }
    | Task::Damage { input, output, .. }
    | Task::Repair { input, output }) = &task;
    let bytes = std::fs::read(input).map_err(|error| format!("{input}: {error}"))?;
    let result = match task {
        Task::Encode { .. } => encode(&bytes)?,
        Task::Damage { bytes: count, .. } => damage(bytes, count),
        Task::Repair { .. } => repair(bytes)?,
    };
    Ok(std::fs::write(output, result).map_err(|error| format!("{output}: {error}"))?)
}

fn main() -> ExitCode {
    let Err(error) = run(Task::parse()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
