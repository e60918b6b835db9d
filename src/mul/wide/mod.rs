//! Exact products of integer polynomials whose coefficients are rows of limbs.

mod flat;
mod integer;
pub(crate) mod kronecker;
mod rows;
mod words;

pub(crate) use flat::Flat;
pub(crate) use integer::mul_limbs_into;
use rows::Rows;
pub(crate) use words::Words;

use super::window::product_len;
use crate::Error;
use crate::ring::{Shape, Spectrum};
use crate::transform::Layout;
use crate::transform::crt::Basis;
use crate::transform::field::double::Double;
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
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
    let bound = f64::from_bits((1023 + bits.min(1024)) << 52) * terms;
    Double::primes_for(bound)
}

/// For a trimmed window, with the longer operand first.
fn mul_measured_into(
    out: &mut [u64],
    width: usize,
    start: usize,
    [a, b]: [Flat; 2],
) -> Result<(), Error> {
    let Some(primes) = primes_for(a.bits + b.bits, b.len() as f64) else {
        return kronecker::mul_into(out, width, start, a, b);
    };
    let task = Task { a: 0..a.len(), b: 0..b.len(), start, count: out.len() / width, at: 0 };
    Channels::new(primes).run(
        &task,
        &a,
        if a.is_same(&b) { None } else { Some(&b) },
        &mut Rows { limbs: out, width },
    )
}

/// Reusable transforms of one shape, for integers of a bounded size. Results are as [`mul_into`]'s.
#[derive(Clone, Copy)]
pub(crate) struct Transforms {
    channels: Channels<'static, Double>,
    layout: Layout,
    bits: u64,
}

impl Transforms {
    /// For operands within ±2^`bits`. `None` if the shape has no transform, or needs too many primes.
    pub(crate) fn new(shape: Shape, bits: u64) -> Option<Self> {
        let channels = Channels::new(primes_for(2 * bits, shape.terms as f64 * shape.len as f64)?);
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
        self.channels.run_on(
            self.layout,
            &task,
            &a,
            if a.is_same(&b) { None } else { Some(&b) },
            &mut Rows { limbs: out, width },
        )
    }
}
