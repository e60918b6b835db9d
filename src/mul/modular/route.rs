//! Which transforms serve a modulus.

use super::codec::{Combined, Input, Output};
use super::schoolbook::is_vectorised;
use crate::Error;
use crate::mul::combine;
use crate::mul::thresholds::{crossovers, for_primes};
use crate::mul::window::Window;
use crate::ring::{Shape, Spectrum};
use crate::simd::Isa;
use crate::transform::Layout;
use crate::transform::crt::Basis;
use crate::transform::field::double::{self, Double};
use crate::transform::field::short::Short;
use crate::transform::field::small::Small;
use crate::transform::field::word::Word;
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
use crate::word::Reducer;

#[derive(Clone, Copy, Debug)]
pub(super) enum Route {
    /// The field itself, for a prime below 3400.
    Lazy,
    /// The field itself, for a prime below 2^14.
    Short,
    /// The field itself, for a prime below 2^30.
    Small,
    /// The field itself, for a prime below 2^31.
    Tight,
    /// The field itself, for a prime below 2^50.
    Double,
    /// The field itself, in scalar arithmetic.
    Word,
    /// The exact integer product, modulo these 30-bit primes, for a modulus of at most 2^31.
    SmallPrimes(&'static [Reducer]),
    /// The exact integer product, modulo these 50-bit primes.
    LargePrimes(&'static [Reducer]),
}

/// Runs `$body` with the channels of a route, and with a sink that fills `$words`.
macro_rules! on_route {
    ($route:expr, $reducer:expr, $words:expr, |$channels:ident, $sink:ident| $body:expr) => {{
        let (own, words, reducer) = (std::slice::from_ref($reducer), $words, $reducer);
        match $route {
            Route::Lazy => on_route!(@ Short<true>, own, Output { words }, |$channels, $sink| $body),
            Route::Short => on_route!(@ Short<false>, own, Output { words }, |$channels, $sink| $body),
            Route::Small => on_route!(@ Small<false>, own, Output { words }, |$channels, $sink| $body),
            Route::Tight => on_route!(@ Small<true>, own, Output { words }, |$channels, $sink| $body),
            Route::Double => on_route!(@ Double, own, Output { words }, |$channels, $sink| $body),
            Route::Word => on_route!(@ Word, own, Output { words }, |$channels, $sink| $body),
            Route::SmallPrimes(primes) => on_route!(@ Small<false>, primes, Combined { words, reducer }, |$channels, $sink| $body),
            Route::LargePrimes(primes) => on_route!(@ Double, primes, Combined { words, reducer }, |$channels, $sink| $body),
        }
    }};
    (@ $field:ty, $primes:expr, $output:expr, |$channels:ident, $sink:ident| $body:expr) => {{
        let ($channels, $sink) = (Channels::<$field>::new($primes), &mut $output);
        $body
    }};
}

impl Route {
    /// The vector transform in the field itself, if it has the roots for a cyclic one of `len`.
    #[inline]
    pub(super) fn within_field(reducer: &Reducer, len: usize) -> Option<Self> {
        Self::own_routes(reducer).iter().copied().find(|route| route.reaches(reducer, len))
    }

    /// The vector arithmetics that hold the field, fastest first. Longer leaves need shorter roots.
    #[inline]
    fn own_routes(reducer: &Reducer) -> &'static [Self] {
        match reducer.modulus() {
            _ if !reducer.is_prime() => &[],
            ..Short::<true>::LIMIT => &[Self::Lazy, Self::Small],
            ..Short::<false>::LIMIT => &[Self::Short, Self::Small],
            ..Small::<false>::LIMIT => &[Self::Small],
            ..Small::<true>::LIMIT => &[Self::Tight],
            ..double::LIMIT => &[Self::Double],
            _ => &[],
        }
    }

    #[inline]
    fn reaches(self, reducer: &Reducer, len: usize) -> bool {
        let limits = on_route!(self, reducer, &mut [], |channels, _sink| channels.limits());
        len.max(limits.min_len) <= limits.max_len
    }

    /// The cheapest fixed primes for values within ±`bound` and a cyclic transform of `len`.
    #[inline]
    pub(super) fn through_primes(reducer: &Reducer, bound: f64, len: usize) -> Self {
        let large = Double::primes_for(bound).expect("the primes carry far more than two words");
        // A 50-bit prime costs a little less than two 30-bit ones, and far more without FMA.
        let is_cheaper =
            |small: &&[Reducer]| small.len() < 2 * large.len() || Isa::current().is_portable();
        let small = Small::<false>::primes_for(bound).filter(is_cheaper).map(Self::SmallPrimes);
        small
            .filter(|route| {
                reducer.modulus() <= Small::<true>::LIMIT && route.reaches(reducer, len)
            })
            .unwrap_or(Self::LargePrimes(large))
    }

    /// Whether the 16-bit arithmetic carries the product, which beats packing.
    #[inline]
    pub(super) fn is_short(window: &Window<u64>, reducer: &Reducer) -> bool {
        matches!(
            Self::within_field(reducer, window.task().wrapped_len()),
            Some(Self::Lazy | Self::Short)
        )
    }

    /// No route's [`Self::crossover`] is lower.
    #[inline]
    pub(super) fn least_crossover(reducer: &Reducer) -> usize {
        if is_vectorised(reducer) { crossovers().small_prime[0] } else { crossovers().word[0] }
    }

    /// The length up to which the schoolbook product is faster.
    #[inline]
    pub(super) fn crossover(self, reducer: &Reducer) -> usize {
        let table = crossovers();
        let large: &[usize] = if is_vectorised(reducer) { &table.half_word } else { &table.word };
        match self {
            Self::Lazy | Self::Short | Self::Small | Self::Tight => table.small_prime[0],
            Self::Double | Self::Word => large[0],
            Self::SmallPrimes(primes) => for_primes(&table.small_prime, primes.len()),
            Self::LargePrimes(primes) => for_primes(large, primes.len()),
        }
    }

    /// Computes a window whose first operand is the longer.
    #[inline]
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
}

impl Transforms {
    /// `None` if the shape is too short to gain from transforms, or has none.
    pub(crate) fn new(shape: Shape, reducer: &Reducer) -> Option<Self> {
        if shape.terms as u128 * shape.len as u128 > combine::MOST_TERMS {
            return None;
        }
        let build = |route: Route| {
            let layout = on_route!(route, reducer, &mut [], |channels, _sink| channels
                .layout(shape.wrap, shape.len))?;
            Some(Self { reducer: *reducer, route, layout })
        };
        let own = Route::own_routes(reducer).iter().copied().find_map(build);
        let bound =
            shape.terms as f64 * shape.len as f64 * (reducer.modulus() as f64 - 1.0).powi(2);
        let transforms = own.or_else(|| {
            build(Route::through_primes(reducer, bound, shape.len.saturating_mul(2)))
        })?;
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
        let task = Task { a: 0..a.len(), b: 0..b.len(), start: 0, count: out.len(), at: 0 };
        let is_square = std::ptr::eq(a, b);
        let (a, b) = (Input::new(a, &self.reducer), Input::new(b, &self.reducer));
        on_route!(self.route, &self.reducer, out, |channels, sink| {
            channels.run_on(self.layout, &task, &a, if is_square { None } else { Some(&b) }, sink)
        })
    }
}
