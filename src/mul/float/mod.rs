//! Products of floats. All of them compute in `f64`; `f32` results are rounded once at the end.

mod auto;
mod even;
mod fft;
mod fixed_point;
mod format;
mod non_finite;
mod rounding;
mod scalar;
mod schoolbook;
mod scratch;
mod tilted;

pub(crate) use auto::auto_into;
pub use fft::Fft;
pub(crate) use fft::fft_error_factor;
pub(crate) use rounding::rounded_into;
pub(crate) use schoolbook::schoolbook_into;

/// Drops every cached plan and idle buffer.
pub(crate) fn release_caches() {
    fft::release_plans();
    scratch::release_buffers();
}
pub use scalar::FloatRing;
