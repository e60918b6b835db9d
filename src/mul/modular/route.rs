//! Which transforms serve a modulus.

use super::codec::{Combined, Input, Output};
use super::schoolbook;
use crate::Error;
use crate::mul::combine;
use crate::mul::thresholds::crossovers;
use crate::mul::window::Window;
use crate::ring::{Shape, Spectrum};
use crate::simd::Isa;
use crate::transform::Layout;
use crate::transform::crt::Primes;
use crate::transform::field::double::{self, Double};
use crate::transform::field::large::{self, Large};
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
    /// The field itself, for a prime below 2^61.
    Large,
    /// The field itself, in scalar arithmetic.
    Word,
    /// The exact integer product.
    Through(Primes),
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
            Route::Large => on_route!(@ Large, own, Output { words }, |$channels, $sink| $body),
            Route::Word => on_route!(@ Word, own, Output { words }, |$channels, $sink| $body),
            Route::Through(Primes::Small(primes)) => on_route!(@ Small<false>, primes, Combined { words, reducer }, |$channels, $sink| $body),
            Route::Through(Primes::Large(primes)) => on_route!(@ Double, primes, Combined { words, reducer }, |$channels, $sink| $body),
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
        } else if prime < Short::<false>::LIMIT && !Isa::current().is_portable() {
            if prime < Short::<true>::LIMIT {
                &[Self::Lazy, Self::Small]
            } else {
                &[Self::Short, Self::Small]
            }
        } else if prime < Small::<true>::LIMIT {
            if prime < Small::<false>::LIMIT { &[Self::Small] } else { &[Self::Tight] }
        } else if Isa::current().is_portable() {
            // Without vector multipliers and FMA, one scalar transform beats everything else.
            &[Self::Word]
        } else if prime < large::LIMIT {
            if prime < double::LIMIT { &[Self::Double] } else { &[Self::Large] }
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
        Self::Through(Primes::cheapest(bound, len, crossovers().large_prime_cost))
    }

    /// Whether the 16-bit arithmetic carries the product, which beats packing.
    #[inline]
    pub(super) fn is_short(window: &Window<u64>, reducer: &Reducer) -> bool {
        matches!(
            Self::within_field(reducer, window.task().wrapped_len()),
            Some(Self::Lazy | Self::Short)
        )
    }

    /// In tenths of a 30-bit prime's cost, and no less than that.
    #[inline(always)]
    pub(super) fn cost(self) -> usize {
        match self {
            Self::Lazy | Self::Short | Self::Small => 10,
            Self::Tight => 12,
            Self::Double => crossovers().large_prime_cost,
            Self::Large | Self::Word => 40,
            Self::Through(primes) => primes.cost(crossovers().large_prime_cost),
        }
    }

    /// The length up to which the schoolbook product is faster.
    #[inline(always)]
    pub(super) fn crossover(self, reducer: &Reducer) -> usize {
        let length = schoolbook::crossover(reducer, self.cost());
        // A register of 16-bit lanes holds twice as many.
        if matches!(self, Self::Lazy | Self::Short) { length * 9 / 16 } else { length }
    }

    /// No route for this modulus has a lower one.
    #[inline(always)]
    pub(super) fn least_crossover(reducer: &Reducer) -> usize {
        if reducer.modulus() < Short::<false>::LIMIT { Self::Short } else { Self::Small }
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
}

impl Transforms {
    /// `None` if the shape is too short to gain from transforms, or has none.
    pub(crate) fn new(shape: Shape, reducer: &Reducer) -> Option<Self> {
        if shape.summed() > combine::MOST_TERMS {
            return None;
        }
        let build = |route: Route| {
            let layout = on_route!(route, reducer, &mut [], |channels, _sink| channels
                .layout(shape.wrap, shape.len))?;
            Some(Self { reducer: *reducer, route, layout })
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
        let task = Task { a: 0..a.len(), b: 0..b.len(), start: 0, count: out.len(), at: 0 };
        let is_square = std::ptr::eq(a, b);
        let (a, b) = (Input::new(a, &self.reducer), Input::new(b, &self.reducer));
        on_route!(self.route, &self.reducer, out, |channels, sink| {
            channels.run_on(self.layout, &task, &a, if is_square { None } else { Some(&b) }, sink)
        })
    }
}
