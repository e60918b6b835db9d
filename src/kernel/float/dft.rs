//! rustfft's transforms, with no more of it compiled than is used.

use std::sync::Arc;

use rustfft::{Fft, FftNum};

/// The forward transform in doubles, which is compiled here and not in each user's crate.
#[inline(never)]
pub(crate) fn plan_f64(len: usize) -> Arc<dyn Fft<f64>> {
    plan(len)
}

/// The general planner would bring along its SSE and scalar algorithms, and double the build time.
#[cfg(target_arch = "x86_64")]
pub(crate) fn plan<T: FftNum>(len: usize) -> Arc<dyn Fft<T>> {
    use rustfft::algorithm::{BluesteinsAlgorithm, Dft, MixedRadix, Radix4};
    const FORWARD: rustfft::FftDirection = rustfft::FftDirection::Forward;
    /// An odd factor up to this is transformed by its definition.
    const SHORT: usize = 7;

    fn without_avx<T: FftNum>(len: usize) -> Arc<dyn Fft<T>> {
        let divides = |factor: &usize| len.is_multiple_of(*factor);
        if len.is_power_of_two() {
            Arc::new(Radix4::new(len, FORWARD))
        } else if len <= SHORT {
            Arc::new(Dft::new(len, FORWARD))
        } else if let Some(factor) = (3..=SHORT).step_by(2).find(divides) {
            Arc::new(MixedRadix::new(without_avx(factor), without_avx(len / factor)))
        } else {
            Arc::new(BluesteinsAlgorithm::new(len, without_avx((2 * len - 1).next_power_of_two())))
        }
    }
    match rustfft::FftPlannerAvx::new() {
        Ok(mut planner) if !crate::simd::Isa::current().is_portable() => {
            planner.plan_fft_forward(len)
        }
        _ => without_avx(len),
    }
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn plan<T: FftNum>(len: usize) -> Arc<dyn Fft<T>> {
    rustfft::FftPlanner::new().plan_fft_forward(len)
}
