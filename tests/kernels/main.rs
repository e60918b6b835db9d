//! Reaches every kernel through the public API, in little enough work for an emulator.
//!
//! It tests the one instruction set that the process selects, and uses no dev-dependency.
//! `scripts/test-kernels` runs it on the others.

mod binary;
mod estimates;
mod floats;
mod integers;
mod misuse;
mod modular;
mod oracle;
mod rounding_mode;
mod short;
mod slices;
mod transforms;

#[test]
fn the_expected_instruction_set_is_selected() {
    let selected = ringpoly::instruction_set();
    match std::env::var("RINGPOLY_EXPECT_ISA") {
        Ok(expected) => assert_eq!(selected, expected),
        Err(_) => assert!(["portable", "neon", "avx2", "avx512"].contains(&selected)),
    }
}
