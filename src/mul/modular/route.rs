//! Which transforms serve a modulus.

use super::codec::{Input, Output};
use super::schoolbook::HALF_WORD;
use crate::Error;
use crate::mul::thresholds::{crossovers, for_primes};
use crate::mul::window::Window;
use crate::ring::{Shape, Spectrum};
use crate::transform::field::double::{self, Double};
use crate::transform::field::small::Small;
use crate::transform::field::word::Word;
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
use crate::transform::{Layout, crt};
use crate::word::Reducer;

#[derive(Clone, Copy, Debug)]
pub(super) enum Route {
    /// The field itself, for a prime below 2^30.
    Small,
    /// The field itself, for a prime below 2^31.
    Tight,
    /// The field itself, for a prime below 2^50.
    Double,
    /// The field itself, in scalar arithmetic.
    Word,
    /// The exact integer product, modulo these primes.
    Primes(&'static [Reducer]),
}

/// Runs `$body` with `$channels` bound to those of a route.
macro_rules! with_channels {
    ($route:expr, $reducer:expr, $channels:ident => $body:expr) => {{
        let own = std::slice::from_ref($reducer);
        match $route {
            Route::Small => with_channels!(@ Small<false>, own, $channels => $body),
            Route::Tight => with_channels!(@ Small<true>, own, $channels => $body),
            Route::Word => with_channels!(@ Word, own, $channels => $body),
            route => {
                let primes = if let Route::Primes(primes) = route { primes } else { own };
                with_channels!(@ Double, primes, $channels => $body)
            }
        }
    }};
    (@ $field:ty, $primes:expr, $channels:ident => $body:expr) => {{
        let $channels = Channels::<$field>::new($primes);
        $body
    }};
}

impl Route {
    /// The vector transform in the field itself, if it has the roots for a cyclic one of `len`.
    #[inline]
    pub(super) fn within_field(reducer: &Reducer, len: usize) -> Option<Self> {
        let route = match reducer.modulus() {
            _ if !reducer.is_prime() => return None,
            ..Small::<false>::LIMIT => Self::Small,
            ..Small::<true>::LIMIT => Self::Tight,
            ..double::LIMIT => Self::Double,
            _ => return None,
        };
        let limits = with_channels!(route, reducer, channels => channels.limits());
        (len.max(limits.min_len) <= limits.max_len).then_some(route)
    }

    /// The primes for sums of `terms` products of values up to `largest[0]` and `largest[1]`.
    #[inline]
    pub(super) fn through_primes(largest: [u64; 2], terms: f64) -> Self {
        let primes = crt::primes_for(largest[0] as f64 * largest[1] as f64 * terms);
        Self::Primes(primes.expect("six primes carry 2^128 terms of two words"))
    }

    /// The length up to which the schoolbook product is faster.
    #[inline]
    pub(super) fn crossover(self, reducer: &Reducer) -> usize {
        let primes = if let Self::Primes(primes) = self { primes.len() } else { 1 };
        match self {
            Self::Small | Self::Tight => crossovers().small_prime,
            _ if reducer.modulus() <= HALF_WORD => for_primes(&crossovers().half_word, primes),
            _ => for_primes(&crossovers().word, primes),
        }
    }

    /// Computes a window whose first operand is the longer.
    #[inline]
    pub(super) fn run(self, window: Window<u64>, reducer: &Reducer) -> Result<(), Error> {
        let (task, is_square) = (window.task(), window.is_square());
        let (a, b) = (input(window.a, reducer), input(window.b, reducer));
        let mut output = Output { words: window.out, reducer };
        with_channels!(self, reducer, channels => channels.run(&task, &a, if is_square { None } else { Some(&b) }, &mut output))
    }
}

#[inline]
fn input<'a>(words: &'a [u64], reducer: &Reducer) -> Input<'a> {
    Input { words, bits: u64::from((reducer.modulus() - 1).ilog2()) + 1 }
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
        let build = |route: Route| {
            let layout =
                with_channels!(route, reducer, channels => channels.layout(shape.wrap, shape.len))?;
            Some(Self { reducer: *reducer, route, layout })
        };
        let own = Route::within_field(reducer, 0).and_then(build);
        let terms = shape.terms as f64 * shape.len as f64;
        let transforms =
            own.or_else(|| build(Route::through_primes([reducer.modulus() - 1; 2], terms)))?;
        (shape.len >= transforms.route.crossover(reducer) / 2).then_some(transforms)
    }

    pub(crate) fn modulus(&self) -> u64 {
        self.reducer.modulus()
    }

    pub(crate) fn forward(&self, out: &mut Spectrum, a: &[u64]) -> Result<(), Error> {
        let source = input(a, &self.reducer);
        with_channels!(self.route, &self.reducer, channels => channels.forward(self.layout, &source, a.len(), out))
    }

    pub(crate) fn dot_into<'a>(
        &self,
        out: &mut [u64],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        let window = start..start + out.len();
        let mut output = Output { words: out, reducer: &self.reducer };
        with_channels!(self.route, &self.reducer, channels => channels.dot(self.layout, terms, pair, window, &mut output))
    }

    /// The first `out.len()` coefficients of one product, with its transforms fused.
    pub(crate) fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        let task = Task { a: 0..a.len(), b: 0..b.len(), start: 0, count: out.len(), at: 0 };
        let is_square = std::ptr::eq(a, b);
        let (a, b) = (input(a, &self.reducer), input(b, &self.reducer));
        let mut output = Output { words: out, reducer: &self.reducer };
        with_channels!(self.route, &self.reducer, channels => {
            channels.run_on(self.layout, &task, &a, if is_square { None } else { Some(&b) }, &mut output)
        })
    }
}
