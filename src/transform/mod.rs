//! The transform driver, the arithmetics that it runs on, and the caches around it.
//!
//! A transform is a remainder tree. With z(k) a primitive 2^k-th root of unity, let W[0] = 1 and
//! W[j + 2^k] = W[j]·z(k+2) for j < 2^k. Node j holds a polynomial modulo x^2m - W[j]², and its
//! children 2j and 2j+1 hold the remainders modulo x^m - W[j] and x^m + W[j]. So node 0 is cyclic,
//! node 1 negacyclic, one twiddle serves a whole node, and nothing is ever bit-reversed.

mod buffer;
pub(crate) mod crt;
pub(crate) mod driver;
pub(crate) mod exact_fft;
pub(crate) mod field;
mod layout;
pub(crate) mod parallel;
pub(crate) mod pipeline;
pub(crate) mod planner;
pub(crate) mod reversal;
mod spectrum;
mod table;
pub(crate) mod workspace;

pub(crate) use buffer::Buffer;
pub(crate) use layout::Layout;
pub use layout::{Shape, Wrap};
pub use spectrum::Spectrum;
pub(crate) use table::{Direction, Table};
