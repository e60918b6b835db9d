//! What the coefficient types that are single words share.

use bytemuck::Pod;
use num_traits::AsPrimitive;

use crate::Error;
use crate::kernel::modular;
use crate::kernel::word_product::WordTransforms;
use crate::ring::{Convolver, Spectrum};
use crate::transform::workspace;

/// Runs `work(out, a, b)` on the same values as words: in place for 64-bit types, and through
/// scratch for narrower ones. Signs are extended, outputs truncated, and a square stays one.
#[inline]
pub(super) fn as_words<T, U>(
    out: &mut [T],
    a: &[T],
    b: &[T],
    work: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<U, Error>,
) -> Result<U, Error>
where
    T: Pod + AsPrimitive<u64>,
    u64: AsPrimitive<T>,
{
    if size_of::<T>() == size_of::<u64>() {
        return work(
            bytemuck::cast_slice_mut(out),
            bytemuck::cast_slice(a),
            bytemuck::cast_slice(b),
        );
    }
    let (is_square, len) = (std::ptr::eq(a, b), out.len() + a.len() + b.len());
    const ON_STACK: usize = 64;
    let (mut stack, mut loan);
    let words = if len <= ON_STACK {
        stack = [0; ON_STACK];
        &mut stack[..len]
    } else {
        loan = workspace::borrow();
        loan.get().scratch.reserve(len)?
    };
    let (out_words, words) = words.split_at_mut(out.len());
    let (a_words, b_words) = words.split_at_mut(a.len());
    cast_each(a_words, a);
    cast_each(b_words, if is_square { &[] } else { b });
    let result = work(out_words, a_words, if is_square { a_words } else { b_words })?;
    cast_each(out, out_words);
    Ok(result)
}

fn cast_each<T: AsPrimitive<U>, U: Copy + 'static>(targets: &mut [U], values: &[T]) {
    targets.iter_mut().zip(values).for_each(|(target, value)| *target = value.as_());
}

/// A coefficient type whose slices can be lent as reduced words.
pub(super) trait WordView: Sized {
    /// Runs `work(out, a, b)` on words. `modulus` is 0 for 2^64.
    fn lend(
        out: &mut [Self],
        a: &[Self],
        b: &[Self],
        modulus: u64,
        work: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
    ) -> Result<(), Error>;
}

impl<R: WordView> Convolver<R> for modular::Transforms {
    fn forward(&self, out: &mut Spectrum, a: &[R]) -> Result<(), Error> {
        R::lend(&mut [], a, &[], self.modulus(), |_, a, _| self.forward(out, a))
    }

    fn mul_into(&self, out: &mut [R], a: &[R], b: &[R]) -> Result<(), Error> {
        R::lend(out, a, b, self.modulus(), |out, a, b| self.mul_into(out, a, b))
    }

    fn dot_into<'a>(
        &self,
        out: &mut [R],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        R::lend(out, &[], &[], self.modulus(), |out, _, _| self.dot_into(out, start, terms, pair))
    }
}

/// Modulo 2^64.
impl<R: WordView> Convolver<R> for WordTransforms {
    fn forward(&self, out: &mut Spectrum, a: &[R]) -> Result<(), Error> {
        R::lend(&mut [], a, &[], 0, |_, a, _| self.forward(out, a))
    }

    fn mul_into(&self, out: &mut [R], a: &[R], b: &[R]) -> Result<(), Error> {
        R::lend(out, a, b, 0, |out, a, b| self.mul_into(out, a, b))
    }

    fn dot_into<'a>(
        &self,
        out: &mut [R],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        R::lend(out, &[], &[], 0, |out, _, _| self.dot_into(out, start, terms, pair))
    }
}
