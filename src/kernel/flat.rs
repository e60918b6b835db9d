//! Coefficients as rows of limbs, and their residues modulo the transforms' primes.

use crate::kernel::schoolbook32::{narrow, store_part};
use crate::simd::{
    Simd, autovectorize, convert, gather, kernel, lanes, load, store, vector_kernel,
};
use crate::transform::crt::MAX_PRIMES;
use crate::transform::exact_fft::estimate::Approximate;
use crate::transform::field::float64::{Float64, from_integers, split_words};
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::{Arithmetic, Field, GROUP, PrimeField};
use crate::transform::pipeline::Source;
use crate::word::Reducer;

/// Values of up to this many bits are in a fixed prime's forward range as they are. Any other
/// prime is given only its own residues.
const UNREDUCED_BITS: u64 = 51;

/// The most limbs of a value that the fixed primes can carry.
const WIDEST_ROW: usize = (50 * MAX_PRIMES).div_ceil(64);

/// Integers of `width` little-endian limbs each, in two's complement if signed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flat<'a> {
    pub(crate) limbs: &'a [u64],
    pub(crate) width: usize,
    pub(crate) signed: bool,
    /// Every value lies in -2^bits..2^bits.
    pub(crate) bits: u64,
    /// Unless it is 0, the words are residues modulo this, and those above its half count as negative.
    modulus: u64,
}

#[inline(always)]
fn bit_len(word: u64) -> u64 {
    u64::from(u64::BITS - word.leading_zeros())
}

#[inline]
pub(super) fn power_of_two(exponent: u64) -> f64 {
    f64::from_bits((1023 + exponent.min(1024)) << 52)
}

impl<'a> Flat<'a> {
    #[inline]
    pub(crate) fn unsigned(limbs: &'a [u64], width: usize) -> Self {
        Self::new(limbs, width, false)
    }

    #[inline]
    pub(crate) fn signed(limbs: &'a [u64], width: usize) -> Self {
        Self::new(limbs, width, true)
    }

    #[inline]
    pub(crate) fn new(limbs: &'a [u64], width: usize, signed: bool) -> Self {
        Self { limbs, width, signed, bits: 64 * width as u64 - u64::from(signed), modulus: 0 }
    }

    /// Residues as the integers of least size. Without a `reducer` the modulus is 2^64.
    #[inline]
    pub(super) fn centred(words: &'a [u64], reducer: Option<&Reducer>) -> Self {
        let signed = Self::signed(words, 1);
        reducer.map_or(signed, |reducer| Self {
            modulus: reducer.modulus(),
            ..signed.with_bits(bit_len(reducer.modulus() / 2))
        })
    }

    /// No value is larger, to within rounding. It is infinite past the range of doubles.
    #[inline]
    pub(super) fn size(&self) -> f64 {
        let power = power_of_two(self.bits);
        if self.modulus == 0 { power } else { power.min((self.modulus / 2) as i64 as f64) }
    }

    /// With the least bound that holds, unless the last few words show that it could gain only a bit.
    #[inline]
    pub(super) fn sampled(self) -> Self {
        let sample = self.slice(self.len().saturating_sub(8)..self.len());
        if sample.centred_bits() + 1 >= self.bits { self } else { self.measured() }
    }

    /// [`Self::word_bits`], for residues too.
    #[inline(always)]
    fn centred_bits(&self) -> u64 {
        match self.modulus {
            0 => self.word_bits(),
            m => bit_len(self.limbs.iter().fold(0, |all, &word| all | word.min(m - word))),
        }
    }

    /// The values that some words stand for.
    #[inline(always)]
    fn values<S: Simd>(&self, simd: S, words: S::Vector) -> S::Vector {
        let is_high = simd.less_u64(simd.splat(self.modulus / 2), words);
        simd.sub_u64(words, simd.and(is_high, simd.splat(self.modulus)))
    }

    /// With a bound that the caller knows.
    #[inline]
    pub(crate) fn with_bits(self, bits: u64) -> Self {
        Self { bits: bits.min(self.bits), ..self }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        if self.width == 1 { self.limbs.len() } else { self.limbs.len() / self.width }
    }

    #[inline]
    pub(crate) fn slice(self, range: std::ops::Range<usize>) -> Self {
        Self { limbs: &self.limbs[range.start * self.width..range.end * self.width], ..self }
    }

    #[inline]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        std::ptr::eq(self.limbs, other.limbs)
            && (self.width, self.signed) == (other.width, other.signed)
    }

    /// What a row continues with above its top limb.
    #[inline(always)]
    pub(crate) fn extension(&self, top: u64) -> u64 {
        if self.signed { (top as i64 >> 63) as u64 } else { 0 }
    }

    /// The least bound that holds, for a width of 1.
    #[inline(always)]
    pub(crate) fn word_bits(&self) -> u64 {
        // The top set bit of x ^ 2x is one above the last that differs from the sign.
        let shift = u32::from(self.signed);
        let mask = u64::from(self.signed).wrapping_neg();
        bit_len(self.limbs.iter().fold(0, |all, &word| all | (word ^ (word << 1 & mask))) >> shift)
    }

    /// With the least bound that holds.
    pub(crate) fn measured(self) -> Self {
        if self.width == 1 {
            return self.with_bits(autovectorize(
                #[inline(always)]
                || self.centred_bits(),
            ));
        }
        let mut bits = 0;
        for row in self.limbs.chunks_exact(self.width) {
            let (extension, known) = (self.extension(row[self.width - 1]), bits as usize / 64);
            if let Some(top) = row[known..].iter().rposition(|&limb| limb != extension) {
                bits = bits.max(64 * (known + top) as u64 + bit_len(row[known + top] ^ extension));
            }
            if bits >= self.bits {
                break;
            }
        }
        self.with_bits(bits)
    }

    /// The limbs of a row that its value and sign need.
    #[inline]
    pub(crate) fn used_width(&self) -> usize {
        ((self.bits + u64::from(self.signed)).div_ceil(64) as usize).max(1)
    }

    #[inline(always)]
    fn load_words<S: Simd>(self, simd: S, field: &Float64, target: &mut [f64]) {
        let (arith, lanes) = (field.on(simd), lanes::<S, f64>());
        if self.bits <= UNREDUCED_BITS {
            convert(
                target,
                self.limbs,
                lanes,
                #[inline(always)]
                |words, target| store(target, from_integers(simd, self.values(simd, load(words)))),
            );
        } else {
            convert(
                target,
                self.limbs,
                lanes,
                #[inline(always)]
                |words, target| {
                    store(target, arith.reduce_words(self.values(simd, load(words)), self.signed));
                },
            );
        }
    }

    #[inline(always)]
    fn load_rounded<S: Simd>(self, simd: S, target: &mut [f64]) {
        convert(
            target,
            self.limbs,
            lanes::<S, f64>(),
            #[inline(always)]
            |words, target| {
                let [high, low] = split_words(simd, self.values(simd, load(words)), self.signed);
                store(target, simd.add_f64(high, low));
            },
        );
    }

    /// Modulo a fixed prime. Those of 30 bits exceed 2^32/5, and the one of 31 bits 2^32/3.
    #[inline(always)]
    fn load_halves<S: Simd, const BITS: u32>(
        self,
        simd: S,
        field: &Shoup32<BITS>,
        target: &mut [u32],
    ) {
        let (arith, prime, lanes) = (field.on(simd), &field.prime().reducer, lanes::<S, u32>());
        if self.bits <= 30 {
            let lift = simd.splat((prime.modulus() as u32) << (31 - BITS));
            return convert(
                target,
                self.limbs,
                lanes,
                #[inline(always)]
                |words, target| {
                    let [a, b] = load(words);
                    let (a, b) = (self.values(simd, a), self.values(simd, b));
                    store(target, simd.add_u32(simd.narrow_u64(a, b), lift));
                },
            );
        }
        let radix = arith.broadcast(&field.twiddle(prime.reduce(1 << 32)));
        // Flipping the top bit adds 2^63 to a signed word.
        let (flip, bias) =
            (simd.splat(1u32 << 31), simd.splat(prime.reduce_signed(i64::MIN) as u32));
        convert(
            target,
            self.limbs,
            lanes,
            #[inline(always)]
            |words, target| {
                let [a, b] = load(words);
                let (a, b) = (self.values(simd, a), self.values(simd, b));
                let low = arith.reduce(arith.reduce(simd.narrow_u64(a, b)));
                let high = simd.narrow_u64(simd.odd_lanes_u32(a), simd.odd_lanes_u32(b));
                let (low, high) = if self.signed {
                    (arith.add(low, bias), simd.xor(high, flip))
                } else {
                    (low, high)
                };
                store(target, arith.plus(low, arith.mul(high, radix)));
            },
        );
    }

    /// Horner's rule in 2^64. Each step takes a value of at most 2.1p to a product of at most p
    /// plus a limb of p/2 + 2^33.
    #[inline(always)]
    fn load_rows<S: Simd>(self, simd: S, field: &Float64, target: &mut [f64]) {
        let (arith, lanes) = (field.on(simd), lanes::<S, f64>());
        let radix = simd.splat(field.twiddle(field.prime().reducer.reduce_pair(1, 0)));
        let (top, step) = (self.used_width() - 1, GROUP * lanes);
        let top_is_small = self.bits - 64 * top as u64 <= UNREDUCED_BITS;
        for (target, rows) in target.chunks_mut(step).zip(self.limbs.chunks(step * self.width)) {
            let mut padded;
            let rows = if target.len() == step {
                rows
            } else {
                padded = [0; 8 * GROUP * WIDEST_ROW];
                for (copy, row) in
                    padded.chunks_exact_mut(top + 1).zip(rows.chunks_exact(self.width))
                {
                    copy.copy_from_slice(&row[..=top]);
                }
                &padded
            };
            let width = if target.len() == step { self.width } else { top + 1 };
            let mut values = [radix; GROUP];
            for (vector, value) in values.iter_mut().enumerate() {
                let limbs = gather(&rows[vector * lanes * width + top..], width);
                *value = if top_is_small {
                    from_integers(simd, limbs)
                } else {
                    arith.reduce_words(limbs, self.signed)
                };
            }
            for place in (0..top).rev() {
                for (vector, value) in values.iter_mut().enumerate() {
                    let limbs = gather(&rows[vector * lanes * width + place..], width);
                    *value = arith.plus(arith.mul(*value, radix), arith.reduce_words(limbs, false));
                }
            }
            store_part(bytemuck::must_cast_slice_mut(target), &values);
        }
    }
}

impl Source<Float64> for Flat<'_> {
    fn load(&self, field: &Float64, target: &mut [f64], from: usize) {
        let flat = self.slice(from..from + target.len());
        if flat.width == 1 {
            kernel!(simd => flat.load_words(simd, field, target));
        } else {
            kernel!(simd => flat.load_rows(simd, field, target));
        }
    }
}

/// For a width of 1. The sum of a word's halves is rounded once.
impl Approximate for Flat<'_> {
    fn approximate(&self, target: &mut [f64], from: usize) {
        let flat = Self { limbs: &self.limbs[from..], ..*self };
        vector_kernel!(simd => flat.load_rounded(simd, target));
    }
}

/// For a width of 1. Any prime but the fixed ones takes only its own residues.
impl<const BITS: u32> Source<Shoup32<BITS>> for Flat<'_> {
    fn load(&self, field: &Shoup32<BITS>, target: &mut [u32], from: usize) {
        let flat = Self { limbs: &self.limbs[from..], ..*self };
        if flat.bits <= 31 && !flat.signed {
            // The fixed primes are above 2^29, and a field's own residues are below its prime.
            narrow_words(target, flat.limbs);
        } else {
            vector_kernel!(simd => flat.load_halves(simd, field, target));
        }
    }
}

fn narrow_words(target: &mut [u32], words: &[u64]) {
    vector_kernel!(simd => narrow(simd, target, words));
}
