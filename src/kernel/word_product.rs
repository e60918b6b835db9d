//! Products of words through the integers, kept modulo a word or modulo 2^64.

use super::chooser::{Primes, Product, Route, Target};
use super::flat::Flat;
use super::{fft_digits, word_crt};
use crate::Error;
use crate::transform::crt::Basis;
use crate::transform::field::float64::Float64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::pipeline::{Channels, Residues, Sink};
use crate::transform::planner::Task;
use crate::transform::{Layout, Shape, Spectrum, parallel, workspace};
use crate::word::Reducer;

/// Runs `$body` with the channels of some primes.
macro_rules! on_primes {
    ($primes:expr, |$channels:ident| $body:expr) => {
        on_primes!(@ $primes, $channels, $body; Primes::Bits30(_) => Shoup32<30>,
            Primes::Bits31 => Shoup32<31>, Primes::Bits50(_) => Float64)
    };
    (@ $primes:expr, $channels:ident, $body:expr; $($kind:pat => $field:ty),*) => {
        match $primes {$(
            $kind => {
                let $channels = Channels::<$field>::new($primes.list());
                $body
            }
        )*}
    };
}

/// Takes a route through the integers. Returns false if it misses.
pub(super) fn attempt(
    route: Route,
    product: &Product,
    [a, b]: [Flat; 2],
    out: &mut [u64],
) -> Result<bool, Error> {
    let reducer = match product.target {
        Target::Residues(reducer, _) => Some(reducer),
        _ => None,
    };
    let (primes, reach) = match route {
        Route::Complex(digits, max_len) => {
            let operands = [a.limbs, b.limbs];
            return fft_digits::mul_words(out, operands, reducer, product, digits, max_len);
        }
        Route::Primes(primes) => (primes, None),
        Route::Estimated(primes, reach) => (primes, Some(reach)),
        _ => unreachable!("the caller takes the other routes"),
    };
    let (b, sink) = ((!a.is_same(&b)).then_some(&b), &mut Combined { words: out, reducer });
    on_primes!(primes, |channels| channels.attempt(&product.task, product.wrap, reach, &a, b, sink))
}

/// Where a product modulo the fixed primes goes. Without a `reducer` the modulus is 2^64.
struct Combined<'a> {
    words: &'a mut [u64],
    reducer: Option<&'a Reducer>,
}

macro_rules! sinks {
    ($($field:ty: $combine:ident),*) => {$(
        impl Sink<$field> for Combined<'_> {
            fn rounds(&self) -> bool {
                true
            }

            fn store(&mut self, residues: Residues<$field>, at: usize, count: usize) {
                parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
                    word_crt::$combine(words, residues.skip(offset), self.reducer.copied());
                });
            }
        }
    )*};
}
sinks!(Shoup32<30>: from_primes_30, Shoup32<31>: from_prime_31, Float64: from_primes_50);

type Pairs<'a, 's> = &'a dyn Fn(usize) -> (&'s Spectrum, &'s Spectrum);

/// Reusable transforms of one shape, modulo the fixed primes.
///
/// An operand is transformed modulo as many of them as its products with any other could need, so
/// small values take fewer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordTransforms {
    /// `None` for 2^64.
    reducer: Option<Reducer>,
    /// Enough for operands of any size.
    primes: Primes,
    layout: Layout,
    /// A coefficient of a result is at most this many times the size of either operand.
    gain: f64,
}

impl WordTransforms {
    /// `None` if the shape has no transform.
    pub(crate) fn new(shape: Shape, reducer: Option<&Reducer>) -> Option<Self> {
        if shape.summed() > word_crt::MOST_TERMS {
            return None;
        }
        let size = Flat::centred(&[], reducer).size();
        let (gain, len) = (shape.summed() * size, shape.len.saturating_mul(2));
        let primes = Primes::cheapest(gain * size, |limits| len <= limits.max_len)?;
        let layout = on_primes!(primes, |channels| channels.layout(shape.wrap, shape.len))?;
        Some(Self { reducer: reducer.copied(), primes, layout, gain })
    }

    #[inline]
    pub(crate) fn cost(&self) -> usize {
        self.primes.cost()
    }

    /// The first `count` primes.
    #[inline]
    fn first(&self, count: usize) -> Primes {
        match self.primes {
            Primes::Bits30(list) => Primes::Bits30(&list[..count]),
            other => Primes::Bits50(&other.list()[..count]),
        }
    }

    pub(crate) fn forward(&self, out: &mut Spectrum, a: &[u64]) -> Result<(), Error> {
        let a = Flat::centred(a, self.reducer.as_ref()).sampled();
        let needed = match self.primes {
            Primes::Bits30(_) => Shoup32::<30>::primes_for(self.gain * a.size()),
            _ => Float64::primes_for(self.gain * a.size()),
        };
        let primes = needed.map_or(self.primes, |needed| self.first(needed.len()));
        on_primes!(primes, |channels| channels.forward(self.layout, &a, a.len(), out))
    }

    /// The coefficients from `start` on of the sum of the products of `pair(0..terms)`.
    pub(crate) fn dot_into(
        &self,
        out: &mut [u64],
        start: usize,
        terms: usize,
        pair: Pairs,
    ) -> Result<(), Error> {
        // Either operand's primes carry a sum of all the terms, if each has a factor that small.
        let shared = |term: usize| {
            let (a, b) = pair(term);
            a.channels().min(b.channels())
        };
        if (1..terms).all(|term| shared(term) == shared(0)) {
            return self.sum_into(out, start, (terms, pair), shared(0));
        }
        out.fill(0);
        workspace::with_words(terms + out.len(), |words| {
            let (members, part) = words.split_at_mut(terms);
            for count in 1..=self.primes.list().len() {
                let group = (0..terms).filter(|&term| shared(term) == count);
                let len = members.iter_mut().zip(group).map(|(slot, it)| *slot = it as u64).count();
                if len == 0 {
                    continue;
                }
                self.sum_into(part, start, (len, &|index| pair(members[index] as usize)), count)?;
                for (sum, &word) in out.iter_mut().zip(&*part) {
                    *sum = self.reducer.map_or(sum.wrapping_add(word), |it| it.add(*sum, word));
                }
            }
            Ok(())
        })
    }

    fn sum_into(
        &self,
        out: &mut [u64],
        start: usize,
        (terms, pair): (usize, Pairs),
        primes: usize,
    ) -> Result<(), Error> {
        let (window, primes) = (start..start + out.len(), self.first(primes));
        let sink = &mut Combined { words: out, reducer: self.reducer.as_ref() };
        on_primes!(primes, |channels| channels.dot(self.layout, terms, pair, window, sink))
    }

    /// The first `out.len()` coefficients of one product, by the best route for its operands.
    pub(crate) fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        let reducer = self.reducer.as_ref();
        let operands = [a, b].map(|words| Flat::centred(words, reducer).sampled());
        let target = reducer.map_or(Target::Words, |reducer| Target::Residues(reducer, None));
        let task = Task { a: 0..a.len(), b: 0..b.len(), start: 0, count: out.len(), at: 0 };
        let sizes = operands[0].size() * operands[1].size();
        let product = Product { wrap: Some(self.layout), ..Product::new(target, task, sizes) };
        product.follow(|route| attempt(route, &product, operands, out))
    }
}
