//! Sums of products whose size is known, from transforms that are reused and may wrap around.
//!
//! With B = 2^64, a transform gives a result modulo B^m + 1, and a short product gives it modulo
//! B^e. Together they fix a result of m + e limbs, however long the products are that cancel in
//! it. So a remainder costs a transform of its own length, and a length just past a power of two
//! costs little more than that power.

use super::mul_into;
use crate::error::{Error, try_resize, try_vec};
use crate::kernel::costs::{LIMB_TRANSFORM_PORTABLE, LIMB_TRANSFORM_REUSED};
use crate::kernel::fft_digits::WrappedLimbs;
use crate::kernel::flat::Flat;
use crate::kernel::rows::Transforms;
use crate::simd::Isa;
use crate::transform::{Shape, Spectrum, Wrap};
use crate::word::limbs::{
    add_assign, add_small, copy_padded, is_negative, join, negate, sub_assign, trimmed,
};

#[derive(Clone, Copy)]
enum Route {
    /// Whole products, one by one.
    Direct,
    Complex(WrappedLimbs),
    Primes(Transforms),
}

/// A plan for results below 2^32·B^`size` in magnitude.
#[derive(Clone, Copy)]
pub(crate) struct Wrapped {
    size: usize,
    /// The m of B^m + 1.
    len: usize,
    route: Route,
}

/// An integer's transform under one plan.
#[derive(Clone, Default)]
pub(crate) struct Transformed {
    /// `None` where the products are to be direct.
    spectrum: Option<Spectrum>,
    norm: f64,
}

/// An integer and its transform.
pub(crate) type Factor<'a> = (&'a [u64], &'a Transformed);

impl Wrapped {
    /// For sums of at most `terms` products, one or two, of factors of at most `lens` limbs.
    #[inline]
    pub(crate) fn new(size: usize, lens: [usize; 2], terms: usize) -> Self {
        let portable = Isa::current().is_portable();
        let shortest = if portable { LIMB_TRANSFORM_PORTABLE } else { LIMB_TRANSFORM_REUSED };
        let direct = Self { size, len: 0, route: Route::Direct };
        if lens[0].min(lens[1]) < shortest {
            return direct;
        }
        // The product modulo B^e is cheaper than a doubled transform while e is at most m/4.
        let len = (size - size / 5).next_power_of_two();
        let mean = (lens[0].min(len) as f64 * lens[1].min(len) as f64).sqrt();
        if let Some(complex) = WrappedLimbs::new(len, terms as f64 * mean) {
            return Self { size, len, route: Route::Complex(complex) };
        }
        let whole = lens[0] + lens[1];
        let (wrap, len) = if whole + whole / 8 < len + 3 * size.saturating_sub(len) {
            (Wrap::Plain, whole)
        } else {
            (Wrap::Negacyclic, len)
        };
        Transforms::new(Shape { wrap, len, terms }, 64).map_or(direct, |primes| Self {
            size,
            len,
            route: Route::Primes(primes),
        })
    }

    /// A plan for whole products, and sums of them.
    #[inline]
    pub(crate) fn whole(lens: [usize; 2], terms: usize) -> Self {
        Self::new(lens[0] + lens[1], lens, terms)
    }

    #[inline]
    pub(crate) fn forward(&self, a: &[u64]) -> Result<Transformed, Error> {
        let (mut a, mut folded, mut spectrum) = (trimmed(a), Vec::new(), Spectrum::default());
        if matches!(self.route, Route::Direct) || a.is_empty() {
            return Ok(Transformed::default());
        }
        if a.len() > self.len {
            try_resize(&mut folded, self.len, 0)?;
            let carry = fold(&mut folded, a, false);
            let carry = add_small(&mut folded, -carry);
            if add_small(&mut folded, -carry) != 0 {
                // The residue is -1, which takes a limb more.
                return Ok(Transformed::default());
            }
            a = &folded;
        }
        let norm = match self.route {
            Route::Direct => 0.0,
            Route::Complex(complex) => complex.forward(&mut spectrum, a)?,
            Route::Primes(primes) => {
                primes.forward(&mut spectrum, Flat::unsigned(a, 1)).map(|()| 0.0)?
            }
        };
        Ok(Transformed { spectrum: Some(spectrum), norm })
    }

    /// Sets `out` to the sum of the products, less `minus`: `size` + 1 limbs in two's complement.
    #[inline]
    pub(crate) fn dot_into(
        &self,
        out: &mut Vec<u64>,
        pairs: &[[Factor; 2]],
        minus: &[u64],
    ) -> Result<(), Error> {
        let Some(mut carry) = self.residue_into(out, pairs)? else {
            return low_limbs_into(out, self.size + 1, pairs, minus);
        };
        let (len, excess) = (self.len, self.size.saturating_sub(self.len) + 1);
        carry += fold(&mut out[..len], minus, true);
        // The result is out + carry·B^m + t·(B^m + 1), where t is what its low limbs lack.
        let mut t = Vec::new();
        low_limbs_into(&mut t, excess, pairs, minus)?;
        sub_assign(&mut t, &out[..excess]);
        try_resize(out, len + excess, 0)?;
        out[len..].copy_from_slice(&t);
        add_small(&mut out[len..], carry);
        // The carry may be two limbs, but t + carry is within the result's top limbs, and small.
        t.copy_from_slice(&out[len..]);
        add_small(out, -carry);
        add_assign(out, &t);
        add_small(&mut out[excess..], -i128::from(is_negative(&t)));
        out.truncate(self.size + 1);
        Ok(())
    }

    /// Sets `out` to a product, of which the low `size` limbs matter. They are off by about the value
    /// of the limbs above them. `size` is a power of two, and no factor is longer.
    #[inline]
    pub(crate) fn roughly_into(&self, out: &mut Vec<u64>, pair: [Factor; 2]) -> Result<(), Error> {
        let [(a, _), (b, _)] = pair;
        if self.residue_into(out, &[pair])?.is_some() {
            out.truncate(self.len);
            return Ok(());
        }
        try_resize(out, a.len() + b.len(), 0)?;
        mul_into(out, a, b)
    }

    /// Writes m limbs of the sum modulo B^m + 1 and returns their carry, if the transforms can.
    #[inline]
    fn residue_into(
        &self,
        out: &mut Vec<u64>,
        pairs: &[[Factor; 2]],
    ) -> Result<Option<i128>, Error> {
        if pairs.as_flattened().iter().any(|(_, factor)| factor.spectrum.is_none()) {
            return Ok(None);
        }
        let spectra = |term: usize| {
            pairs[term].map(|(_, factor)| factor.spectrum.as_ref().expect("checked above"))
        };
        match self.route {
            Route::Direct => Ok(None),
            Route::Complex(complex) => {
                try_resize(out, self.len + self.size.saturating_sub(self.len) + 1, 0)?;
                let norms = pairs.iter().map(|[(_, a), (_, b)]| a.norm * b.norm).sum();
                complex.dot_into(&mut out[..self.len], &mut (0..pairs.len()).map(spectra), norms)
            }
            Route::Primes(primes) => {
                try_resize(out, 3 * self.len, 0)?;
                primes.dot_into(out, 3, 0, pairs.len(), &|term| spectra(term).into())?;
                let mut carry = 0;
                for index in 0..self.len {
                    let [low, middle, high] = out.as_chunks().0[index];
                    let sum = carry + i128::from(low);
                    (out[index], carry) = (sum as u64, (sum >> 64) + join(high, middle) as i128);
                }
                Ok(Some(carry))
            }
        }
    }
}

/// Adds `x` to `sum`, or subtracts it, modulo B^m + 1 for m limbs of `sum`. Returns the carry.
#[inline]
fn fold(sum: &mut [u64], x: &[u64], mut subtract: bool) -> i128 {
    let mut carry = 0;
    for part in x.chunks(sum.len()) {
        carry += match subtract {
            true => -i128::from(sub_assign(sum, part)),
            false => i128::from(add_assign(sum, part)),
        };
        subtract = !subtract;
    }
    carry
}

/// Sets `out` to the sum of the products, less `minus`, modulo B^`len`.
#[inline]
fn low_limbs_into(
    out: &mut Vec<u64>,
    len: usize,
    pairs: &[[Factor; 2]],
    minus: &[u64],
) -> Result<(), Error> {
    fn low(x: &[u64], len: usize) -> &[u64] {
        trimmed(&x[..x.len().min(len)])
    }
    try_resize(out, len, 0)?;
    copy_padded(out, low(minus, len));
    if !minus.is_empty() {
        negate(out);
    }
    for &[(a, _), (b, _)] in pairs {
        let (a, b) = (low(a, len), low(b, len));
        let mut product = try_vec(0, a.len() + b.len())?;
        mul_into(&mut product, a, b)?;
        add_assign(out, low(&product, len));
    }
    Ok(())
}
