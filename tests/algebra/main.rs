//! The defining identities of the algebra operations, on both sides of every threshold.

mod approximants;
#[path = "../common/cargo.rs"]
mod cargo;
#[path = "../common/mod.rs"]
mod common;
mod compose;
mod composite;
mod division;
mod extensions;
mod factor;
mod factor_integers;
mod floats;
mod galois;
mod galois_formats;
mod gcd;
mod inputs;
mod integers;
mod other_rings;
mod points;
mod rationals;
mod reed_solomon;
mod residues;
mod series;
mod sparse;
