//! Arithmetic modulo eight primes at once, one in each lane, in Montgomery's form with R = 2^32.
//!
//! The primes are between 2^29 and 2^30. A *lazy* residue is below 4p, and an *exact* one below p.

use std::array::from_fn;
use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::{BigInt, Sign};

use super::crt::Image;
use crate::error::{Error, try_vec};
use crate::simd::{Simd, kernel, lanes, load, store};
use crate::word::limbs::len_of;
use crate::word::{Reducer, inverse_mod_word};

pub(crate) const LANES: usize = 8;
pub(super) type Row = [u64; LANES];

/// The odd numbers that are sieved together, and the segments whose primes are kept.
const SEGMENT: u32 = 1 << 14;
const KEPT_SEGMENTS: usize = 64;

/// Rows that stay in the first-level cache while each register's share of them is worked on.
const CACHED_ROWS: usize = 128;

/// The primes, from the top down.
#[inline]
pub(crate) fn primes() -> impl Iterator<Item = u32> {
    static KEPT: [OnceLock<Vec<u32>>; KEPT_SEGMENTS] = [const { OnceLock::new() }; KEPT_SEGMENTS];
    (0..(1 << 28) / SEGMENT).flat_map(|segment| {
        let found: Cow<[u32]> = match KEPT.get(segment as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(|| sieve(segment))),
            None => Cow::Owned(sieve(segment)),
        };
        (0..found.len()).map(move |index| found[index])
    })
}

#[inline]
fn sieve(segment: u32) -> Vec<u32> {
    let (top, mut is_prime) = ((1 << 30) - 1 - 2 * SEGMENT * segment, vec![true; SEGMENT as usize]);
    for divisor in (3..1 << 15).step_by(2).filter(|&n| n == 3 || n % 3 != 0) {
        // Place i stands for top - 2i.
        let rest = top % divisor;
        let first = (if rest % 2 == 0 { rest } else { rest + divisor }) / 2;
        (first..SEGMENT)
            .step_by(divisor as usize)
            .for_each(|place| is_prime[place as usize] = false);
    }
    (0..SEGMENT).filter(|&place| is_prime[place as usize]).map(|place| top - 2 * place).collect()
}

pub(super) struct Field {
    primes: Row,
    /// -1/p modulo R.
    inverses: Row,
    pub(super) one: Row,
    /// R², which is R in Montgomery's form.
    radix: Row,
}

/// t/R, which is below t/R + p. The sum must fit a word.
#[inline(always)]
fn redc<S: Simd>(simd: S, t: S::Vector, [prime, inverse]: [S::Vector; 2]) -> S::Vector {
    simd.shr_u64(simd.add_u64(t, simd.mul_halves_u64(simd.mul_halves_u64(t, inverse), prime)), 32)
}

impl Field {
    #[inline]
    pub(super) fn new(primes: &[u32; LANES]) -> Self {
        let primes = primes.map(u64::from);
        Self {
            primes,
            inverses: primes.map(|p| inverse_mod_word(p).wrapping_neg()),
            one: primes.map(|p| (1 << 32) % p),
            radix: primes.map(|p| p.wrapping_neg() % p),
        }
    }

    /// The exact product of a lazy and an exact residue.
    pub(super) fn mul(&self, a: &Row, b: &Row) -> Row {
        let mut product = [0; LANES];
        let out = &mut product;
        kernel!(simd => for at in (0..LANES).step_by(width(simd)) {
            let modulus = [load(&self.primes[at..]), load(&self.inverses[at..])];
            let lazy = redc(simd, simd.mul_halves_u64(load(&a[at..]), load(&b[at..])), modulus);
            store(&mut out[at..], simd.min_u32(lazy, simd.sub_u32(lazy, modulus[0])));
        });
        product
    }

    #[inline]
    pub(super) fn exact(&self, lazy: &Row) -> Row {
        self.mul(lazy, &self.one)
    }

    /// For exact residues.
    #[inline(always)]
    pub(super) fn sub(&self, a: &Row, b: &Row) -> Row {
        from_fn(|i| a[i].wrapping_sub(b[i]).min(a[i] + self.primes[i] - b[i]))
    }

    #[inline(always)]
    pub(super) fn neg(&self, a: &Row) -> Row {
        self.sub(&[0; LANES], a)
    }

    /// `factor`·`base`^`exponent`, for exact residues.
    #[inline]
    pub(super) fn times_power(&self, mut factor: Row, mut base: Row, mut exponent: usize) -> Row {
        while exponent > 0 {
            if exponent % 2 == 1 {
                factor = self.mul(&factor, &base);
            }
            exponent /= 2;
            if exponent > 0 {
                base = self.mul(&base, &base);
            }
        }
        factor
    }

    /// The inverse of an exact residue, by Fermat's theorem; zero for zero.
    #[inline]
    pub(super) fn inverse(&self, a: &Row) -> Row {
        (0..30).rev().fold(self.one, |power, bit| {
            let pick =
                |i: usize| if (self.primes[i] - 2) >> bit & 1 == 1 { a[i] } else { self.one[i] };
            self.mul(&self.mul(&power, &power), &from_fn(pick))
        })
    }

    /// The lazy residues of each list.
    #[inline]
    pub(super) fn reduce<const N: usize>(
        &self,
        lists: [&[BigInt]; N],
    ) -> Result<[Vec<Row>; N], Error> {
        let limbs =
            lists.iter().copied().flatten().map(|x| len_of(x.magnitude())).max().unwrap_or(0);
        // Digit j is weighted by R^(j + 3), of which two reductions leave R^(j + 1).
        let (mut weights, mut weight) = (try_vec([[0; LANES]; 2], limbs)?, self.radix);
        for slot in weights.as_flattened_mut() {
            weight = self.mul(&weight, &self.radix);
            *slot = weight;
        }
        let mut rows = [const { Vec::new() }; N];
        for (rows, values) in rows.iter_mut().zip(lists) {
            *rows = try_vec([0; LANES], values.len())?;
            self.weigh_digits(rows, values, &weights);
        }
        Ok(rows)
    }

    fn weigh_digits(&self, rows: &mut [Row], values: &[BigInt], weights: &[[Row; 2]]) {
        kernel!(simd => for at in (0..LANES).step_by(width(simd)) {
            let modulus = [load(&self.primes[at..]), load(&self.inverses[at..])];
            for (row, value) in rows.iter_mut().zip(values) {
                // Each term is below 2^32, so the sum over R is far below p.
                let mut sum = simd.splat(0u64);
                for (limb, [low, high]) in value.iter_u64_digits().zip(weights) {
                    let limb = simd.splat(limb);
                    let low = simd.mul_halves_u64(limb, load(&low[at..]));
                    let high = simd.mul_halves_u64(simd.shr_u64(limb, 32), load(&high[at..]));
                    sum = simd.add_u64(sum, redc(simd, simd.add_u64(low, high), modulus));
                }
                let size = redc(simd, sum, modulus);
                let opposite = simd.sub_u64(simd.add_u64(modulus[0], modulus[0]), size);
                let mask = simd.splat(u64::from(value.sign() == Sign::Minus).wrapping_neg());
                store(&mut row[at..], simd.xor(size, simd.and(mask, simd.xor(size, opposite))));
            }
        })
    }

    /// `x[j] = c[0]·x[j] + c[1]·y[j] + c[2]·y[j - 1]`, for lazy x and y, and exact c. The sum is below
    /// 12p², so its reduction fits a word and is lazy.
    pub(super) fn update(&self, x: &mut [Row], y: &[Row], c: &[Row; 3]) {
        kernel!(simd => for (x, start) in x.chunks_mut(CACHED_ROWS).zip((0..).step_by(CACHED_ROWS)) {
            for at in (0..LANES).step_by(width(simd)) {
                let modulus = [load(&self.primes[at..]), load(&self.inverses[at..])];
                let c = [load(&c[0][at..]), load(&c[1][at..]), load(&c[2][at..])];
                let mut before = if start == 0 { simd.splat(0u64) } else { load(&y[start - 1][at..]) };
                for (x, y) in x.iter_mut().zip(&y[start..]) {
                    let (own, y) = (simd.mul_halves_u64(load(&x[at..]), c[0]), load(&y[at..]));
                    let others =
                        simd.add_u64(simd.mul_halves_u64(y, c[1]), simd.mul_halves_u64(before, c[2]));
                    store(&mut x[at..], redc(simd, simd.add_u64(own, others), modulus));
                    before = y;
                }
            }
        })
    }

    /// Appends `factor`·`rows` in the lanes that are `alive`, two primes to an image.
    #[inline]
    pub(super) fn export(
        &self,
        images: &mut Vec<Image>,
        rows: &[Row],
        factor: &Row,
        alive: [bool; LANES],
    ) {
        let plain = self.mul(factor, &[1; LANES]);
        let rows: Vec<Row> = rows.iter().map(|row| self.mul(row, &plain)).collect();
        let mut lanes = (0..LANES).filter(|&lane| alive[lane]);
        while let Some(first) = lanes.next() {
            let p = self.primes[first];
            let Some(second) = lanes.next() else {
                images.push(Image {
                    modulus: p,
                    residues: rows.iter().map(|row| row[first]).collect(),
                });
                break;
            };
            let other = Reducer::untested(self.primes[second], true);
            let (q, inverse) = (other.modulus(), other.inverse(other.reduce(p)).unwrap_or(0));
            let joined = |row: &Row| {
                row[first] + p * other.reduce((row[second] + 2 * q - row[first]) * inverse)
            };
            images.push(Image { modulus: p * q, residues: rows.iter().map(joined).collect() });
        }
    }
}

#[inline(always)]
fn width<S: Simd>(_: S) -> usize {
    lanes::<S, u64>()
}
