//! Which transforms serve a modulus.

use std::sync::Arc;

use super::codec::{Combined, Input, Output};
use super::fused::FusedRing;
use super::schoolbook;
use crate::Error;
use crate::kernel::costs::crossovers;
use crate::kernel::window::Window;
use crate::kernel::word_crt;
use crate::simd::Isa;
use crate::transform::Layout;
use crate::transform::crt::Primes;
use crate::transform::field::float64::{self, Float64};
use crate::transform::field::monty16::Monty16;
use crate::transform::field::monty64::Monty64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::shoup64::{self, Shoup64};
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
use crate::transform::{Shape, Spectrum};
use crate::word::Reducer;

#[derive(Clone, Copy, Debug)]
pub(super) enum Route {
    /// The field itself, for a prime below 3400.
    Below3400,
    /// The field itself, for a prime below 2^14.
    Bits14,
    /// The field itself, for a prime below 2^30.
    Bits30,
    /// The field itself, for a prime below 2^31.
    Bits31,
    /// The field itself, for a prime below 2^50.
    Bits50,
    /// The field itself, for a prime below 2^61.
    Bits61,
    /// The field itself, in scalar arithmetic.
    Scalar,
    /// The exact integer product.
    Through(Primes),
}

/// Runs `$body` with the channels of a route, and with a sink that fills `$words`.
macro_rules! on_route {
    ($route:expr, $reducer:expr, $words:expr, |$channels:ident, $sink:ident| $body:expr) => {{
        let (own, words, reducer) = (std::slice::from_ref($reducer), $words, $reducer);
        match $route {
            Route::Below3400 => on_route!(@ Monty16<true>, own, Output { words }, |$channels, $sink| $body),
            Route::Bits14 => on_route!(@ Monty16<false>, own, Output { words }, |$channels, $sink| $body),
            Route::Bits30 => on_route!(@ Shoup32<30>, own, Output { words }, |$channels, $sink| $body),
            Route::Bits31 => on_route!(@ Shoup32<31>, own, Output { words }, |$channels, $sink| $body),
            Route::Bits50 => on_route!(@ Float64, own, Output { words }, |$channels, $sink| $body),
            Route::Bits61 => on_route!(@ Shoup64, own, Output { words }, |$channels, $sink| $body),
            Route::Scalar => on_route!(@ Monty64, own, Output { words }, |$channels, $sink| $body),
            Route::Through(Primes::Bits30(primes)) => on_route!(@ Shoup32<30>, primes, Combined { words, reducer }, |$channels, $sink| $body),
            Route::Through(Primes::Bits50(primes)) => on_route!(@ Float64, primes, Combined { words, reducer }, |$channels, $sink| $body),
        }
    }};
    (@ $field:ty, $primes:expr, $output:expr, |$channels:ident, $sink:ident| $body:expr) => {{
        let ($channels, $sink) = (Channels::<$field>::new($primes), &mut $output);
        $body
    }};
}

impl Route {
    /// The fast transform in the field itself, if it has the roots for a cyclic one of `len`.
    #[inline(always)]
    pub(super) fn within_field(reducer: &Reducer, len: usize) -> Option<Self> {
        Self::own_routes(reducer).iter().copied().find(|route| route.reaches(reducer, len))
    }

    /// The arithmetics that hold the field, fastest first. Longer leaves need shorter roots.
    #[inline(always)]
    fn own_routes(reducer: &Reducer) -> &'static [Self] {
        let prime = reducer.modulus();
        if !reducer.is_prime() {
            &[]
        } else if Isa::current().is_portable() {
            // Without vector multipliers and FMA, one scalar transform serves every prime.
            &[Self::Scalar]
        } else if prime < Monty16::<false>::LIMIT {
            if prime < Monty16::<true>::LIMIT {
                &[Self::Below3400, Self::Bits30]
            } else {
                &[Self::Bits14, Self::Bits30]
            }
        } else if prime < Shoup32::<31>::LIMIT {
            if prime < Shoup32::<30>::LIMIT { &[Self::Bits30] } else { &[Self::Bits31] }
        } else if prime < shoup64::LIMIT {
            if prime < float64::LIMIT { &[Self::Bits50] } else { &[Self::Bits61] }
        } else {
            &[]
        }
    }

    #[inline(always)]
    fn reaches(self, reducer: &Reducer, len: usize) -> bool {
        let limits = on_route!(self, reducer, &mut [], |channels, _sink| channels.limits());
        len.max(limits.min_len) <= limits.max_len
    }

    /// The cheapest fixed primes for values within ±`bound` and a cyclic transform of `len`.
    #[inline]
    pub(super) fn through_primes(bound: f64, len: usize) -> Self {
        Self::Through(Primes::cheapest(bound, len, crossovers().prime50_cost))
    }

    /// Whether the 16-bit arithmetic carries the product.
    #[inline]
    pub(super) fn is_short(window: &Window<u64>, reducer: &Reducer) -> bool {
        matches!(
            Self::within_field(reducer, window.task().wrapped_len()),
            Some(Self::Below3400 | Self::Bits14)
        )
    }

    /// In tenths of a 30-bit prime's cost, and no less than that.
    #[inline(always)]
    pub(super) fn cost(self) -> usize {
        match self {
            Self::Below3400 | Self::Bits14 | Self::Bits30 => 10,
            Self::Bits31 => 12,
            Self::Bits50 => crossovers().prime50_cost,
            Self::Bits61 | Self::Scalar => 40,
            Self::Through(primes) => primes.cost(crossovers().prime50_cost),
        }
    }

    /// The length up to which the schoolbook product is faster.
    #[inline(always)]
    pub(super) fn crossover(self, reducer: &Reducer) -> usize {
        let length = schoolbook::crossover(reducer, self.cost());
        // A register of 16-bit lanes holds twice as many.
        if matches!(self, Self::Below3400 | Self::Bits14) { length * 9 / 16 } else { length }
    }

    /// No route for this modulus has a lower one.
    #[inline(always)]
    pub(super) fn least_crossover(reducer: &Reducer) -> usize {
        if reducer.modulus() < Monty16::<false>::LIMIT { Self::Bits14 } else { Self::Bits30 }
            .crossover(reducer)
    }

    /// Computes a window whose first operand is the longer.
    #[inline(always)]
    pub(super) fn run(self, window: Window<u64>, reducer: &Reducer) -> Result<(), Error> {
        let (task, is_square) = (window.task(), window.is_square());
        let (a, b) = (Input::new(window.a, reducer), Input::new(window.b, reducer));
        on_route!(self, reducer, window.out, |channels, sink| channels.run(
            &task,
            &a,
            if is_square { None } else { Some(&b) },
            sink
        ))
    }
}

/// Reusable transforms of one shape modulo a word.
#[derive(Clone, Debug)]
pub(crate) struct Transforms {
    reducer: Reducer,
    route: Route,
    layout: Layout,
    fused: Option<Arc<FusedRing>>,
}

impl Transforms {
    /// `None` if the shape is too short to gain from transforms, or has none.
    pub(crate) fn new(shape: Shape, reducer: &Reducer) -> Option<Self> {
        if shape.summed() > word_crt::MOST_TERMS {
            return None;
        }
        let build = |route: Route| {
            let layout = on_route!(route, reducer, &mut [], |channels, _sink| channels
                .layout(shape.wrap, shape.len))?;
            let fused = FusedRing::new(shape, reducer).map(Arc::new);
            Some(Self { reducer: *reducer, route, layout, fused })
        };
        let own = Route::own_routes(reducer).iter().copied().find_map(build);
        let bound = shape.summed() * (reducer.modulus() as f64 - 1.0).powi(2);
        let transforms =
            own.or_else(|| build(Route::through_primes(bound, shape.len.saturating_mul(2))))?;
        (shape.len >= transforms.route.crossover(reducer) / 2).then_some(transforms)
    }

    pub(crate) fn modulus(&self) -> u64 {
        self.reducer.modulus()
    }

    pub(crate) fn forward(&self, out: &mut Spectrum, a: &[u64]) -> Result<(), Error> {
        let source = Input::new(a, &self.reducer);
        on_route!(self.route, &self.reducer, &mut [], |channels, _sink| channels.forward(
            self.layout,
            &source,
            a.len(),
            out
        ))
    }

    pub(crate) fn dot_into<'a>(
        &self,
        out: &mut [u64],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        let window = start..start + out.len();
        on_route!(self.route, &self.reducer, out, |channels, sink| channels.dot(
            self.layout,
            terms,
            pair,
            window,
            sink
        ))
    }

    /// The first `out.len()` coefficients of one product, with its transforms fused.
    pub(crate) fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        if let Some(fused) = &self.fused {
            return fused.mul_into(out, a, b);
        }
        let task = Task { a: 0..a.len(), b: 0..b.len(), start: 0, count: out.len(), at: 0 };
        let is_square = std::ptr::eq(a, b);
        let (a, b) = (Input::new(a, &self.reducer), Input::new(b, &self.reducer));
        on_route!(self.route, &self.reducer, out, |channels, sink| {
            channels.run_on(self.layout, &task, &a, if is_square { None } else { Some(&b) }, sink)
        })
    }
}
