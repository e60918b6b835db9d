//! Products of floats. All of them compute in `f64`; `f32` results are rounded once at the end.

pub(crate) mod dft;
pub(crate) mod even;
pub(crate) mod fft;
mod fixed_point;
pub(crate) mod format;
pub(crate) mod non_finite;
pub(crate) mod roots;
pub(crate) mod rounding;
pub(crate) mod scalar;
pub(crate) mod schoolbook;
pub(crate) mod tilted;

pub(crate) use fft::{fft_error_factor, release_plans};
pub(crate) use rounding::rounded_into;
pub(crate) use schoolbook::schoolbook_into;
