//! Powers, and products of many factors.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::sign::SignAndMagnitude;
use crate::error::{Error, MAX_LEN};
use crate::kernel::limbs::{Scratch, mul_biguint, mul_into};
use crate::word::limbs::{
    len_of, mul_add_word, read_limbs, shift_left, shift_right, to_biguint, trimmed,
};

/// Up to here, a power of a word is not worth its squarings.
const SHORT_POWER_BITS: u64 = 512;

/// `base` to the power `exponent`, with 0⁰ = 1.
pub(crate) fn pow<T: SignAndMagnitude>(base: &T, exponent: u64) -> Result<T, Error> {
    let (negative, base) = base.split();
    T::join(negative && exponent & 1 == 1, power_of(base, exponent)?)
}

#[inline]
pub(crate) fn power_of(base: &BigUint, exponent: u64) -> Result<BigUint, Error> {
    let bits = base.bits();
    if exponent == 0 {
        return Ok(BigUint::one());
    } else if bits <= 1 || exponent == 1 {
        return Ok(base.clone());
    } else if let (Some(base), ..=128) = (base.to_u128(), bits.saturating_mul(exponent)) {
        return Ok(base.pow(exponent as u32).into());
    } else if let (Some(base), ..=SHORT_POWER_BITS) = (base.to_u64(), bits.saturating_mul(exponent))
    {
        return Ok(short_power(base, exponent as u32));
    }
    // The odd part is raised, and the zeros are shifted in at the end.
    let zeros = base.trailing_zeros().unwrap_or(0);
    let odd_bits = if bits * exponent.min(1 << 12) < 1 << 12 {
        ((bits - zeros) * exponent) as f64
    } else {
        (log2_above(base) - zeros as f64) * exponent as f64
    };
    if odd_bits + zeros as f64 * exponent as f64 > 64.0 * MAX_LEN as f64 {
        return Err(Error::TooLong);
    }
    // A product is given a limb more than it may need, and the last shift another.
    let (room, skipped) = (odd_bits as usize / 64 + 3, (zeros * exponent / 64) as usize);
    let (base_len, mut scratch) = (len_of(base) - (zeros / 64) as usize, Scratch::new());
    let (odd, rest) = scratch.take(base_len + skipped + 2 * room)?.split_at_mut(base_len);
    read_limbs(odd, base, (zeros / 64) as usize);
    shift_right(odd, (zeros % 64) as u32);
    let (odd, (result, mut other)) = (trimmed(odd), rest.split_at_mut(skipped + room));

    // The two buffers take turns, so the number of products says where to start.
    let (mut power, mut len) = (&mut result[skipped..], odd.len());
    if (exponent.ilog2() + exponent.count_ones()).is_multiple_of(2) {
        std::mem::swap(&mut power, &mut other);
    }
    power[..len].copy_from_slice(odd);
    for bit in (0..exponent.ilog2()).rev() {
        for is_square in [true, false].into_iter().take(1 + (exponent >> bit & 1) as usize) {
            let factor = if is_square { &power[..len] } else { odd };
            let product = &mut other[..len + factor.len()];
            mul_into(product, &power[..len], factor)?;
            len = trimmed(product).len();
            std::mem::swap(&mut power, &mut other);
        }
    }
    power[len] = 0;
    shift_left(&mut power[..=len], (zeros * exponent % 64) as u32);
    Ok(to_biguint(&result[..=skipped + len]))
}

/// By repeated products with the largest power that surely fits a word.
#[inline]
fn short_power(base: u64, exponent: u32) -> BigUint {
    let (step, mut limbs) = (64 / (base.ilog2() + 1), [0; SHORT_POWER_BITS as usize / 64 + 1]);
    let (factor, mut len) = (base.pow(step), 1);
    limbs[0] = base.pow(exponent % step);
    for _ in 0..exponent / step {
        limbs[len] = mul_add_word(&mut limbs[..len], factor, 0);
        len += usize::from(limbs[len] != 0);
    }
    to_biguint(&limbs[..len])
}

/// The logarithm of `n`, or slightly more.
#[inline]
fn log2_above(n: &BigUint) -> f64 {
    let mut limbs = n.iter_u64_digits();
    let [high, low] = [(); 2].map(|()| limbs.next_back().unwrap_or(0) as f64);
    ((high + low / 2f64.powi(64)).log2() + 64.0 * (len_of(n) - 1) as f64) * (1.0 + 1e-12)
}

/// The product of all `factors`, by a balanced tree; 1 if there are none.
pub(crate) fn product<T: SignAndMagnitude>(
    factors: impl IntoIterator<Item = T>,
) -> Result<T, Error> {
    let (mut tree, mut negative) = (Tree { word: 1, leaf: BigUint::one(), pending: vec![] }, false);
    for factor in factors {
        let (is_negative, magnitude) = factor.into_sign_and_magnitude();
        negative ^= is_negative;
        tree.include(magnitude)?;
    }
    T::join(negative, tree.finish()?)
}

/// A product in progress: that of all its fields.
struct Tree {
    /// Factors gather here while they fit, then in the leaf while it is short.
    word: u64,
    leaf: BigUint,
    /// Each is more than twice as long as the next.
    pending: Vec<BigUint>,
}

impl Tree {
    const LEAF_LIMBS: usize = 16;

    #[inline]
    fn include(&mut self, factor: BigUint) -> Result<(), Error> {
        match factor.to_u64().map(|word| (word, self.word.checked_mul(word))) {
            Some((_, Some(word))) => self.word = word,
            Some((word, None)) => self.leaf *= std::mem::replace(&mut self.word, word),
            None if len_of(&factor) >= Self::LEAF_LIMBS => return self.push(factor),
            None if self.leaf.is_one() => self.leaf = factor,
            None => self.leaf = mul_biguint(&self.leaf, &factor)?,
        }
        if len_of(&self.leaf) < Self::LEAF_LIMBS {
            return Ok(());
        }
        let leaf = std::mem::replace(&mut self.leaf, BigUint::one());
        self.push(leaf)
    }

    #[inline]
    fn push(&mut self, mut factor: BigUint) -> Result<(), Error> {
        while let Some(mut last) = self.pending.pop_if(|last| last.bits() <= 2 * factor.bits()) {
            // Short ones join each other before they meet a long one.
            while let Some(next) = self.pending.pop_if(|next| next.bits() < factor.bits()) {
                last = mul_biguint(&next, &last)?;
            }
            factor = mul_biguint(&last, &factor)?;
        }
        self.pending.push(factor);
        Ok(())
    }

    #[inline]
    fn finish(self) -> Result<BigUint, Error> {
        let rest = self.leaf * self.word;
        self.pending.into_iter().try_rfold(rest, |rest, factor| mul_biguint(&factor, &rest))
    }
}
