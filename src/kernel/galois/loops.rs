//! The loops over elements, written once for every way to multiply them.

use super::packing::{Element, bits};
use crate::error::{Error, try_vec};
use crate::kernel::window::Window;

/// Products of packed coordinates, which are summed before they are reduced.
pub(super) trait Arithmetic: Send + Sync + 'static {
    /// A factor, unpacked.
    type Operand: Copy;
    /// An unreduced sum.
    type Sum;

    /// How many products a sum holds, where that is limited.
    #[inline(always)]
    fn most_terms(&self) -> Option<usize> {
        None
    }

    /// Runs `work` with the instructions that the other methods need.
    #[inline(always)]
    fn enabled<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn open(&self, x: u128) -> Self::Operand;
    fn start(&self, x: u128) -> Self::Sum;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand);
    fn close(&self, sum: &mut Self::Sum) -> u128;

    /// For an x that is not zero.
    fn invert(&self, x: u128) -> u128;

    /// Does the start of [`Loops::add_scaled`], or without `terms` of [`Loops::scale`], on
    /// vectors. Returns how far it came.
    #[inline(always)]
    fn on_vectors(&self, _values: &mut [Element], _terms: Option<&[Element]>, _: u128) -> usize {
        0
    }

    /// a·b + c.
    #[inline(always)]
    fn mul_add(&self, a: &Self::Operand, b: &Self::Operand, c: u128) -> u128 {
        let mut sum = self.start(c);
        self.add_product(&mut sum, a, b);
        self.close(&mut sum)
    }
}

/// What an [`Arithmetic`] offers behind a pointer. Each loop goes as far as its shortest slice.
pub(crate) trait Loops: Send + Sync {
    fn mul(&self, a: u128, b: u128) -> u128;
    /// For an x that is not zero.
    fn inverse(&self, x: u128) -> u128;
    fn scale(&self, values: &mut [Element], factor: u128);
    fn add_scaled(&self, sums: &mut [Element], terms: &[Element], factor: u128);
    fn mul_each(&self, values: &mut [Element], factors: &[Element]);
    fn add_products(&self, sums: &mut [Element], a: &[Element], b: &[Element]);
    fn dot(&self, a: &[Element], b: &[Element]) -> u128;
    fn eval(&self, coeffs: &[Element], x: u128) -> u128;
    fn schoolbook(&self, window: Window<Element>) -> Result<(), Error>;
}

/// The terms of a polynomial's value that share one reduction.
const EVAL_BLOCK: usize = 8;

/// The coefficients of a schoolbook product for which operands are unpacked at a time.
const SCHOOLBOOK_BLOCK: usize = 512;

/// The small operands of a schoolbook product that need no allocation.
const ON_STACK: usize = 20;

#[inline(always)]
fn store(slot: &mut Element, bits: u128) {
    [slot[0], slot[1]] = [bits as u64, (bits >> 64) as u64];
}

/// A sum of any number of products.
struct Total<'a, A: Arithmetic> {
    arithmetic: &'a A,
    sum: A::Sum,
    terms: usize,
}

impl<'a, A: Arithmetic> Total<'a, A> {
    #[inline(always)]
    fn new(arithmetic: &'a A, first: u128) -> Self {
        Self { arithmetic, sum: arithmetic.start(first), terms: 0 }
    }

    #[inline(always)]
    fn add(&mut self, a: &A::Operand, b: &A::Operand) {
        if self.arithmetic.most_terms() == Some(self.terms) {
            *self = Self::new(self.arithmetic, self.value());
        }
        self.arithmetic.add_product(&mut self.sum, a, b);
        self.terms += 1;
    }

    #[inline(always)]
    fn value(&mut self) -> u128 {
        self.arithmetic.close(&mut self.sum)
    }
}

macro_rules! enabled {
    ($arithmetic:ident, $body:expr) => {
        $arithmetic.enabled(
            #[inline(always)]
            move || $body,
        )
    };
}

impl<A: Arithmetic> Loops for A {
    fn mul(&self, a: u128, b: u128) -> u128 {
        enabled!(self, self.mul_add(&self.open(a), &self.open(b), 0))
    }

    fn inverse(&self, x: u128) -> u128 {
        self.invert(x)
    }

    fn scale(&self, values: &mut [Element], factor: u128) {
        let done = self.on_vectors(values, None, factor);
        enabled!(self, {
            let factor = self.open(factor);
            for value in &mut values[done..] {
                store(value, self.mul_add(&self.open(bits(value)), &factor, 0));
            }
        });
    }

    fn add_scaled(&self, sums: &mut [Element], terms: &[Element], factor: u128) {
        let done = self.on_vectors(sums, Some(terms), factor);
        enabled!(self, {
            let factor = self.open(factor);
            for (sum, term) in sums[done..].iter_mut().zip(&terms[done..]) {
                store(sum, self.mul_add(&self.open(bits(term)), &factor, bits(sum)));
            }
        });
    }

    fn mul_each(&self, values: &mut [Element], factors: &[Element]) {
        enabled!(self, {
            for (value, factor) in values.iter_mut().zip(factors) {
                store(value, self.mul_add(&self.open(bits(value)), &self.open(bits(factor)), 0));
            }
        });
    }

    fn add_products(&self, sums: &mut [Element], a: &[Element], b: &[Element]) {
        enabled!(self, {
            for ((sum, x), y) in sums.iter_mut().zip(a).zip(b) {
                store(sum, self.mul_add(&self.open(bits(x)), &self.open(bits(y)), bits(sum)));
            }
        });
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> u128 {
        enabled!(self, {
            let mut total = Total::new(self, 0);
            for (x, y) in a.iter().zip(b) {
                total.add(&self.open(bits(x)), &self.open(bits(y)));
            }
            total.value()
        })
    }

    fn eval(&self, coeffs: &[Element], x: u128) -> u128 {
        // Horner's rule in x^block, where the powers below that are worth their products.
        let block = if coeffs.len() < 3 * EVAL_BLOCK { 1 } else { EVAL_BLOCK };
        enabled!(self, {
            let (mut powers, mut power) = ([self.open(x); EVAL_BLOCK], x);
            for slot in &mut powers[1..block] {
                power = self.mul(power, x);
                *slot = self.open(power);
            }
            let mut value = 0;
            for run in coeffs.chunks(block).rev() {
                let mut total = Total::new(self, bits(&run[0]));
                for (coeff, power) in run[1..].iter().zip(&powers) {
                    total.add(&self.open(bits(coeff)), power);
                }
                if value != 0 {
                    total.add(&self.open(value), &powers[block - 1]);
                }
                value = total.value();
            }
            value
        })
    }

    fn schoolbook(&self, window: Window<Element>) -> Result<(), Error> {
        let Window { out, start, a, b } = window;
        let longest = a.len().min(b.len()) + out.len().min(SCHOOLBOOK_BLOCK);
        let len = a.len().min(longest) + b.len().min(longest);
        let (mut stack, mut heap);
        let operands = if size_of::<A::Operand>() <= 32 && len <= ON_STACK {
            stack = [self.open(0); ON_STACK];
            &mut stack[..]
        } else {
            heap = try_vec(self.open(0), len)?;
            &mut heap[..]
        };
        for (block, out) in out.chunks_mut(SCHOOLBOOK_BLOCK).enumerate() {
            let start = start + block * SCHOOLBOOK_BLOCK;
            let Some(Window { out, start, a, b }) = Window::trim(out, start, a, b, || a[0]) else {
                break;
            };
            let (rising, falling) = operands[..a.len() + b.len()].split_at_mut(a.len());
            rising.iter_mut().zip(a).for_each(|(slot, x)| *slot = self.open(bits(x)));
            falling.iter_mut().rev().zip(b).for_each(|(slot, x)| *slot = self.open(bits(x)));
            enabled!(self, {
                for (index, slot) in (start..).zip(out) {
                    let first = index.saturating_sub(falling.len() - 1);
                    let partners = &falling[falling.len() - 1 - (index - first)..];
                    let mut total = Total::new(self, 0);
                    for (x, y) in rising[first..].iter().zip(partners) {
                        total.add(x, y);
                    }
                    store(slot, total.value());
                    slot[2] = a[0][2];
                }
            });
        }
        Ok(())
    }
}
