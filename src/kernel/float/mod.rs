//! Products of floats. All of them compute in `f64`; `f32` results are rounded once at the end.

pub(crate) mod even;
pub(crate) mod fft;
mod fixed_point;
pub(crate) mod format;
pub(crate) mod non_finite;
pub(crate) mod rounding;
pub(crate) mod scalar;
pub(crate) mod schoolbook;
mod scratch;
pub(crate) mod tilted;

pub(crate) use fft::fft_error_factor;
pub(crate) use rounding::rounded_into;
pub(crate) use schoolbook::schoolbook_into;

/// Drops every cached plan and idle buffer.
pub(crate) fn release_caches() {
    fft::release_plans();
    scratch::release_buffers();
}
