//! Long products by Kronecker's substitution: each coefficient gets room for the 2k - 1
//! coordinates of a product, in bits for characteristic 2 and otherwise in words.

use std::sync::Arc;

use super::field::Field;
use super::packing::{Element, bits};
use crate::Error;
use crate::kernel::window::Window;
use crate::kernel::{binary, modular};
use crate::transform::workspace::with_words;
use crate::transform::{Shape, Spectrum, Wrap};

/// The coefficients that are reduced at a time.
const FOLD_BLOCK: usize = 32;

impl Field {
    /// The automatic choice.
    #[inline]
    pub(crate) fn mul_into(&self, window: Window<Element>) -> Result<(), Error> {
        if window.is_shorter_than(self.base_case) {
            self.loops().schoolbook(window)
        } else if self.packing.prime() == 2 {
            self.through_bits(window)
        } else {
            let (start, stride) = (window.start, 2 * self.packing.degree - 1);
            self.through_words(window, stride, |out, a, b| {
                modular::mul_into(out, start * stride, a, b, &self.packing.reducer)
            })
        }
    }

    /// Sets `out[i]` to low + high·x^k, for the two `halves(i)`.
    #[inline(always)]
    fn fold(&self, out: &mut [Element], halves: impl Fn(usize) -> [u128; 2]) {
        let (mut highs, packing) = ([[0; 3]; FOLD_BLOCK], self.packing);
        for (block, out) in out.chunks_mut(FOLD_BLOCK).enumerate() {
            for (i, (low, high)) in out.iter_mut().zip(&mut highs).enumerate() {
                let halves = halves(block * FOLD_BLOCK + i);
                (*low, *high) = (packing.element(halves[0]), packing.element(halves[1]));
            }
            if packing.degree > 1 {
                self.loops().add_scaled(out, &highs, self.wrap);
            }
        }
    }

    #[inline]
    fn through_bits(&self, window: Window<Element>) -> Result<(), Error> {
        /// A coefficient is read and written in whole double words, past its own end.
        const SLACK: usize = 4;
        let (degree, used) = (self.packing.degree, self.packing.used);
        let stride = (2 * degree - 1).div_ceil(8);
        let [a_len, b_len] = [window.a, window.b].map(|x| (x.len() * stride).div_ceil(8));
        with_words((a_len + b_len).saturating_mul(2).saturating_add(3 * SLACK), |words| {
            let (a, words) = words.split_at_mut(a_len + SLACK);
            let (b, product) = words.split_at_mut(b_len + SLACK);
            let pack = |words: &mut [u64], coeffs: &[Element]| {
                words.fill(0);
                if stride == 2 {
                    let slots = bytemuck::cast_slice_mut(words).iter_mut().zip(coeffs);
                    return slots.for_each(|(slot, coeff): (&mut u16, _)| *slot = coeff[0] as u16);
                }
                let bytes: &mut [u8] = bytemuck::cast_slice_mut(words);
                for (i, coeff) in coeffs.iter().enumerate() {
                    bytes[i * stride..][..16].copy_from_slice(&bits(coeff).to_le_bytes());
                }
            };
            pack(a, window.a);
            let b = if window.is_square() {
                &*a
            } else {
                pack(b, window.b);
                &*b
            };
            binary::mul_into(&mut product[..a_len + b_len], &a[..a_len], &b[..b_len])?;
            let bytes: &[u8] = &bytemuck::cast_slice(product)[window.start * stride..];
            if let Some(folds) = self.folds.as_deref().filter(|_| stride == 2) {
                for (slot, &pair) in window.out.iter_mut().zip(bytes.as_chunks().0) {
                    let word = usize::from(u16::from_le_bytes(pair));
                    let folded = word as u8 & used as u8 ^ folds[word >> (degree & 15) & 0xff];
                    *slot = [folded.into(), 0, 2];
                }
            } else if degree <= 32 {
                self.fold(window.out, |i| {
                    let word: u64 = bytemuck::pod_read_unaligned(&bytes[i * stride..][..8]);
                    [(word & used as u64).into(), (word >> degree & used as u64 >> 1).into()]
                });
            } else {
                self.fold(window.out, |i| {
                    let [low, high]: [u128; 2] =
                        bytemuck::pod_read_unaligned(&bytes[i * stride..][..32]);
                    [low & used, (low >> 1 >> (degree - 1) | high << (128 - degree)) & used >> 1]
                });
            }
            Ok(())
        })
    }

    /// Lets `work(out, a, b)` fill the window, with `stride` residues to a coefficient.
    #[inline]
    fn through_words(
        &self,
        window: Window<Element>,
        stride: usize,
        work: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (packing, degree, is_square) = (self.packing, self.packing.degree, window.is_square());
        let operands = [window.a, if is_square { &[] } else { window.b }];
        let len = window.out.len() + operands[0].len() + operands[1].len();
        with_words(len.saturating_mul(stride), |words| {
            let (out, words) = words.split_at_mut(window.out.len() * stride);
            words.fill(0);
            let (a, b) = words.split_at_mut(window.a.len() * stride);
            for (words, coeffs) in [&mut *a, &mut *b].into_iter().zip(operands) {
                for (slot, coeff) in words.chunks_exact_mut(stride).zip(coeffs) {
                    packing.unpack(&mut slot[..degree], bits(coeff));
                }
            }
            let [a, b] = [&*a, &*b].map(|x| &x[..x.len().saturating_sub(stride - degree)]);
            work(out, a, if is_square { a } else { b })?;
            self.fold(window.out, |i| {
                let (low, high) = out[i * stride..][..2 * degree - 1].split_at(degree);
                [packing.pack(low), packing.pack(high)]
            });
            Ok(())
        })
    }
}

/// Reusable transforms of one shape, in odd characteristic.
pub(crate) struct Transforms {
    pub(crate) field: Arc<Field>,
    stride: usize,
    residues: modular::Transforms,
}

impl Transforms {
    /// `None` if the shape is too short to gain from transforms, or has none.
    #[inline]
    pub(crate) fn new(shape: Shape, field: &Arc<Field>) -> Option<Self> {
        let least = 2 * field.packing.degree - 1;
        let stride = if shape.wrap == Wrap::Plain { least } else { least.next_power_of_two() };
        if field.packing.prime() == 2 || shape.len < field.base_case || 2 * stride > 3 * least {
            return None;
        }
        let shape = Shape { len: shape.len.checked_mul(stride)?, ..shape };
        let residues = modular::Transforms::new(shape, &field.packing.reducer)?;
        Some(Self { field: field.clone(), stride, residues })
    }

    #[inline]
    pub(crate) fn forward(&self, out: &mut Spectrum, a: &[Element]) -> Result<(), Error> {
        let window = Window { out: &mut [], start: 0, a, b: &[] };
        self.field.through_words(window, self.stride, |_, a, _| self.residues.forward(out, a))
    }

    #[inline]
    pub(crate) fn mul_into(&self, window: Window<Element>) -> Result<(), Error> {
        self.field.through_words(window, self.stride, |out, a, b| self.residues.mul_into(out, a, b))
    }

    #[inline]
    pub(crate) fn dot_into<'a>(
        &self,
        out: &mut [Element],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        self.field.through_words(Window { out, start, a: &[], b: &[] }, self.stride, |out, _, _| {
            self.residues.dot_into(out, start * self.stride, terms, pair)
        })
    }
}
