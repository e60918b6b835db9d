//! Residues of several words: a modulus of any size chosen at run time, and arkworks' prime fields.

#[cfg(feature = "ark-ff")]
mod ark;
mod barrett;
mod division;
mod modulus;
mod multipliers;
mod pieces;
mod primality;
mod product;
mod residue;
mod sum;
mod thresholds;
mod transforms;

pub use modulus::BigModulus;
pub use residue::BigZn;
