//! Transforms in their own right: number-theoretic and complex, and the primes and roots for them.
//!
//! Products do not need this module; `*` picks its own transforms.
//!
//! ```
//! use ringpoly::{Fp, ntt::Plan};
//!
//! let plan = Plan::<Fp<17>>::new(4)?.with_root(Fp::new(4))?;
//! let mut values = [1, 1, 0, 0].map(Fp::new);
//! plan.forward(&mut values)?;
//! assert_eq!(values, [2, 5, 0, 14].map(Fp::new)); // 1 + x at 1, 4, 16 and 13
//! # Ok::<(), ringpoly::Error>(())
//! ```

mod chirps;
mod columns;
mod dft;
mod evaluations;
mod extension;
mod fips;
mod method;
mod order;
mod plan;
mod primes;
mod radix2;

pub use dft::{Dft, Real};
pub use evaluations::Evaluations;
pub use fips::{ml_dsa, ml_kem};
pub use order::Order;
pub use plan::Plan;
pub use primes::{generator, is_prime, primes, root_of_unity};
