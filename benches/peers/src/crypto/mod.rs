//! The public transform, and the steps of lattice schemes and proof systems.

#[cfg(target_arch = "x86_64")]
mod ml_kem;
mod proofs;
mod rns;
mod transforms;

use crate::harness::Board;

const BABY_BEAR: u64 = 2_013_265_921;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

pub fn run(board: &Board) {
    transforms::run(board);
    #[cfg(target_arch = "x86_64")]
    ml_kem::run(board);
    rns::run(board);
    proofs::run(board);
}
