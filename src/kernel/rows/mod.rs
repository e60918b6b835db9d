//! Exact products of integer polynomials whose coefficients are rows of limbs.

pub(crate) mod kronecker;
mod sink;
mod words;

use sink::Rows;
pub(crate) use words::Words;

use super::costs::crossovers;
use super::flat::Flat;
use super::window::product_len;
use crate::Error;
use crate::transform::Layout;
use crate::transform::crt::{Basis, Primes};
use crate::transform::field::float64::Float64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
use crate::transform::{Shape, Spectrum};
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
    let task = Task::new(a.len(), b.len(), start, count);
    let (a, b) = (a.slice(task.a), b.slice(task.b));
    let measured = a.measured();
    mul_measured_into(
        out,
        out_width,
        task.start,
        [measured, if a.is_same(&b) { measured } else { b.measured() }],
    )
}

/// The primes for sums of `terms` products of `bits` bits. Past the last of them, Kronecker
/// substitution is faster.
#[inline]
pub(crate) fn primes_for(bits: u64, terms: f64) -> Option<&'static [Reducer]> {
    Float64::primes_for(power_of_two(bits) * terms)
}

/// Runs `$body` with the channels of some primes.
macro_rules! on_primes {
    ($primes:expr, |$channels:ident| $body:expr) => {
        match $primes {
            Primes::Bits30(primes) => {
                let $channels = Channels::<Shoup32<30>>::new(primes);
                $body
            }
            Primes::Bits50(primes) => {
                let $channels = Channels::<Float64>::new(primes);
                $body
            }
        }
    };
}

/// The primes for a product of single words, kept modulo 2^64.
#[inline]
fn word_primes(bits: u64, terms: f64, len: usize) -> Primes {
    Primes::cheapest(power_of_two(bits) * terms, len, crossovers().prime50_cost)
}

#[inline]
fn power_of_two(exponent: u64) -> f64 {
    f64::from_bits((1023 + exponent.min(1024)) << 52)
}

/// For a trimmed window, with the longer operand first.
fn mul_measured_into(
    out: &mut [u64],
    width: usize,
    start: usize,
    [a, b]: [Flat; 2],
) -> Result<(), Error> {
    let (bits, terms) = (a.bits + b.bits, b.len() as f64);
    let primes = match primes_for(bits, terms) {
        None => return kronecker::mul_into(out, width, start, a, b),
        Some(_) if [a.width, b.width, width] == [1; 3] => word_primes(bits, terms, 2 * b.len()),
        Some(primes) => Primes::Bits50(primes),
    };
    let task = Task { a: 0..a.len(), b: 0..b.len(), start, count: out.len() / width, at: 0 };
    on_primes!(primes, |channels| channels.run(
        &task,
        &a,
        if a.is_same(&b) { None } else { Some(&b) },
        &mut Rows { limbs: out, width }
    ))
}

/// Reusable transforms of one shape, for integers of a bounded size. Results are as [`mul_into`]'s.
#[derive(Clone, Copy)]
pub(crate) struct Transforms {
    primes: Primes,
    layout: Layout,
    bits: u64,
}

impl Transforms {
    /// For operands in -2^`bits`..2^`bits`. `None` if the shape has no transform, or needs too many primes.
    pub(crate) fn new(shape: Shape, bits: u64) -> Option<Self> {
        Self::on(Primes::Bits50(primes_for(2 * bits, shape.summed())?), shape, bits)
    }

    /// For operands and results of one signed word.
    pub(crate) fn wrapping(shape: Shape) -> Option<Self> {
        Self::on(word_primes(2 * 63, shape.summed(), shape.len.saturating_mul(2)), shape, 63)
    }

    fn on(primes: Primes, shape: Shape, bits: u64) -> Option<Self> {
        Some(Self {
            primes,
            layout: on_primes!(primes, |channels| channels.layout(shape.wrap, shape.len))?,
            bits,
        })
    }

    pub(crate) fn forward(&self, out: &mut Spectrum, a: Flat) -> Result<(), Error> {
        on_primes!(self.primes, |channels| channels.forward(
            self.layout,
            &a.with_bits(self.bits),
            a.len(),
            out
        ))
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
        on_primes!(self.primes, |channels| channels.dot(
            self.layout,
            terms,
            pair,
            window,
            &mut Rows { limbs: out, width }
        ))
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
        on_primes!(self.primes, |channels| {
            channels.run_on(
                self.layout,
                &task,
                &a,
                if a.is_same(&b) { None } else { Some(&b) },
                &mut Rows { limbs: out, width },
            )
        })
    }
}
