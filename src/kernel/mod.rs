//! Products and loops on plain words, limbs, floats and bits. Nothing here knows of a `Ring`.

pub(crate) mod bigints;
pub(crate) mod binary;
pub(crate) mod bits;
mod chooser;
pub(crate) mod costs;
mod fft_digits;
pub(crate) mod fips;
pub(crate) mod flat;
pub(crate) mod float;
pub(crate) mod galois;
pub(crate) mod integer;
pub(crate) mod limbs;
pub(crate) mod modular;
pub(crate) mod radix;
pub(crate) mod rows;
mod schoolbook32;
pub(crate) mod window;
mod word_crt;
pub(crate) mod word_product;
