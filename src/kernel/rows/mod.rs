//! Exact products of integer polynomials whose coefficients are rows of limbs.

pub(crate) mod kronecker;
mod many_primes;
mod sink;
mod words;

use sink::Rows;
pub(crate) use words::Words;

use super::chooser::{self, Product, Route, Target};
use super::flat::{Flat, power_of_two};
use super::window::product_len;
use super::word_product;
use crate::Error;
use crate::transform::Layout;
use crate::transform::crt::Basis;
use crate::transform::field::float64::Float64;
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
use crate::transform::{Shape, Spectrum, parallel};
use crate::word::Reducer;

/// Writes the coefficients of a·b from `start` on, each as `out_width` limbs in two's complement,
/// modulo 2^(64·`out_width`). It always uses transforms or long integer products.
pub(crate) fn mul_into(
    out: &mut [u64],
    out_width: usize,
    start: usize,
    a: Flat,
    b: Flat,
) -> Result<(), Error> {
    let count = product_len(a.len(), b.len()).saturating_sub(start).min(out.len() / out_width);
    let (out, past) = out.split_at_mut(count * out_width);
    past.fill(0);
    if count == 0 {
        return Ok(());
    }
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    parallel::in_pieces(out, out_width, b.len(), |out, first| {
        let task = Task::new(a.len(), b.len(), start + first, out.len() / out_width);
        let (a, b) = (a.slice(task.a), b.slice(task.b));
        let measured = a.measured();
        mul_measured_into(
            out,
            out_width,
            task.start,
            [measured, if a.is_same(&b) { measured } else { b.measured() }],
        )
    })
}

/// Whether sums of `terms` products of `bits` bits go through Kronecker substitution.
#[inline]
pub(crate) fn takes_kronecker(bits: u64, terms: usize) -> bool {
    primes_for(bits, terms as f64).is_none() && chooser::many_primes(bits, terms).is_none()
}

/// The primes for such sums, if Garner's method takes that many.
#[inline]
pub(crate) fn primes_for(bits: u64, terms: f64) -> Option<&'static [Reducer]> {
    Float64::primes_for(power_of_two(bits) * terms)
}

/// For a trimmed window, with the longer operand first.
fn mul_measured_into(
    out: &mut [u64],
    width: usize,
    start: usize,
    [a, b]: [Flat; 2],
) -> Result<(), Error> {
    let task = Task { a: 0..a.len(), b: 0..b.len(), start, count: out.len() / width, at: 0 };
    let (are_words, sizes) = ([a.width, b.width] == [1; 2], a.size() * b.size());
    if are_words && width == 1 {
        let product = Product { may_round: false, ..Product::new(Target::Words, task, sizes) };
        return product.follow(|route| word_product::attempt(route, &product, [a, b], out));
    }
    // Only single words can be estimated.
    let product = Product {
        may_round: are_words,
        ..Product::new(Target::Rows(a.bits + b.bits), task, sizes)
    };
    product.follow(|route| {
        let (primes, reach) = match route {
            Route::Primes(primes) => (primes, None),
            Route::Estimated(primes, reach) => (primes, Some(reach)),
            Route::ManyPrimes(count) => {
                return many_primes::mul_into((out, width), &product.task, [a, b], count)
                    .map(|()| true);
            }
            _ => return kronecker::mul_into(out, width, start, a, b).map(|()| true),
        };
        let (b, sink) = ((!a.is_same(&b)).then_some(&b), &mut Rows { limbs: out, width });
        Channels::<Float64>::new(primes.list()).attempt(&product.task, None, reach, &a, b, sink)
    })
}

/// Reusable transforms of one shape, for integers of a bounded size. Results are as [`mul_into`]'s.
#[derive(Clone, Copy)]
pub(crate) struct Transforms {
    channels: Channels<'static, Float64>,
    layout: Layout,
    bits: u64,
}

impl Transforms {
    /// For operands in -2^`bits`..2^`bits`. `None` if the shape has no transform, or needs too many primes.
    pub(crate) fn new(shape: Shape, bits: u64) -> Option<Self> {
        let channels = Channels::new(primes_for(2 * bits, shape.summed())?);
        Some(Self { channels, layout: channels.layout(shape.wrap, shape.len)?, bits })
    }

    pub(crate) fn forward(&self, out: &mut Spectrum, a: Flat) -> Result<(), Error> {
        self.channels.forward(self.layout, &a.with_bits(self.bits), a.len(), out)
    }

    pub(crate) fn dot_into<'a>(
        &self,
        out: &mut [u64],
        width: usize,
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        let window = start..start + out.len() / width;
        self.channels.dot(self.layout, terms, pair, window, &mut Rows { limbs: out, width })
    }

    /// The first coefficients of one product, with its transforms fused.
    pub(crate) fn mul_into(
        &self,
        out: &mut [u64],
        width: usize,
        a: Flat,
        b: Flat,
    ) -> Result<(), Error> {
        let task = Task { a: 0..a.len(), b: 0..b.len(), start: 0, count: out.len() / width, at: 0 };
        let (a, b) = (a.with_bits(self.bits), b.with_bits(self.bits));
        let (b, sink) = ((!a.is_same(&b)).then_some(&b as _), &mut Rows { limbs: out, width });
        self.channels.run(&task, Some(self.layout), &a, b, sink)
    }
}
