//! Scalars of any finite field, reached through [`Ring::field_degree_in`] and its coordinates.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::rings::require_field;
use crate::error::{Error, try_vec};
use crate::kernel::galois::packing::bits;
use crate::ring::{Makeup, Ring, RingExt};

/// A search for a non-square fails with probability 2/3 at most, so this many disprove the field.
const MOST_DRAWS: usize = 256;

/// The characteristic p and the degree k of a field of p^k elements.
pub(crate) fn prime_and_degree<R: Ring>(cx: &R::Context) -> Result<(BigUint, usize), Error> {
    require_field::<R>(cx)?;
    let known = R::characteristic_in(cx).zip(R::field_degree_in(cx));
    known.ok_or(Error::Unsupported("the operation needs a finite field, Z or Q: `map` to one, or give a finite field of your own its `field_degree_in`"))
}

/// The number of elements.
pub(crate) fn field_order<R: Ring>(cx: &R::Context) -> Result<BigUint, Error> {
    let (prime, degree) = prime_and_degree::<R>(cx)?;
    Ok(if degree == 1 { prime } else { num_traits::pow(prime, degree) })
}

pub(crate) fn big_power<R: Ring>(base: &R, exponent: &BigUint, cx: &R::Context) -> R {
    (0..exponent.bits()).rev().fold(R::one_in(cx), |power, bit| {
        let square = power.mul_in(&power, cx);
        if exponent.bit(bit) { square.mul_in(base, cx) } else { square }
    })
}

/// Replaces each value by its only p-th root, which is its p^(k-1)-th power.
pub(super) fn undo_frobenius<R: Ring>(values: &mut [R], cx: &R::Context) -> Result<(), Error> {
    let (prime, degree) = prime_and_degree::<R>(cx)?;
    if degree > 1 {
        let exponent = num_traits::pow(prime, degree - 1);
        for value in values.iter_mut().filter(|value| !value.is_zero_in(cx)) {
            *value = big_power(value, &exponent, cx);
        }
    }
    Ok(())
}

/// The order in which results are listed: by least residues, and by coordinates from the top.
/// The elements of a user's extension field are all equal in it.
pub(super) fn compare<R: Ring>(x: &R, y: &R, cx: &R::Context) -> Ordering {
    if let Some(((x, _), (y, _))) = x.word_in(cx).zip(y.word_in(cx)) {
        return x.cmp(&y);
    }
    if let Makeup::Coordinates { view, .. } = R::MAKEUP {
        let [x, y] = [x, y].map(|element| bits(&(view.read)(std::slice::from_ref(element))[0]));
        return x.cmp(&y);
    }
    let [x, y] = [x, y].map(|element| {
        let mut numbers = Vec::new();
        element.visit_numbers_in(&mut |number| numbers.push(number.numer().clone()), cx);
        numbers
    });
    x.len().cmp(&y.len()).then_with(|| x.iter().rev().cmp(y.iter().rev()))
}

/// Every element of a field that is small enough to list.
pub(super) fn elements<R: Ring>(cx: &R::Context) -> Result<Vec<R>, Error> {
    let (prime, degree) = prime_and_degree::<R>(cx)?;
    let prime = usize::try_from(prime).map_err(|_| Error::TooLong)?;
    let len = (0..degree).fold(1, |len: usize, _| len.saturating_mul(prime));
    let (mut all, mut coordinates) = (try_vec(R::zero_in(cx), len)?, vec![0; degree]);
    let mut known = 1;
    for place in 0..degree {
        for digit in 1..prime {
            coordinates[place] = digit as u64;
            let (lower, rest) = all.split_at_mut(digit * known);
            rest[..known].fill(R::from_coordinates_in(&coordinates, cx)?);
            if known > 1 {
                R::add_slice_in(rest, &lower[..known], cx)?;
            }
        }
        (coordinates[place], known) = (0, known * prime);
    }
    Ok(all)
}

/// Elements from Steele, Lea and Flood's SplitMix. The fixed seed makes the running time of a
/// search, like its result, the same at every call.
pub(crate) struct Draws {
    state: u64,
    coordinates: Vec<u64>,
}

impl Draws {
    pub(crate) fn new<R: Ring>(cx: &R::Context) -> Self {
        Self { state: 0, coordinates: vec![0; R::field_degree_in(cx).unwrap_or(1)] }
    }

    pub(crate) fn element<R: Ring>(&mut self, cx: &R::Context) -> Result<R, Error> {
        for coordinate in &mut self.coordinates {
            self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            *coordinate = mixed ^ mixed >> 31;
        }
        R::from_coordinates_in(&self.coordinates, cx)
    }
}

/// The lesser square root in a field of `order` elements, if there is one.
pub(crate) fn sqrt<R: Ring>(x: &R, order: &BigUint, cx: &R::Context) -> Result<Option<R>, Error> {
    if !order.bit(0) || x.is_zero_in(cx) {
        return Ok(Some(big_power(x, &(order >> 1), cx)));
    }
    let Some(root) = tonelli_shanks(x, order, cx)? else { return Ok(None) };
    let other = root.try_neg(cx)?;
    Ok(Some(std::cmp::min_by(root, other, |x, y| compare(x, y, cx))))
}

/// A square root of a nonzero x in a field of odd `order`, if there is one.
fn tonelli_shanks<R: Ring>(x: &R, order: &BigUint, cx: &R::Context) -> Result<Option<R>, Error> {
    let (one, units) = (R::one_in(cx), order - 1u8);
    let twos = units.trailing_zeros().unwrap_or(0);
    let odd = units >> twos;
    let squared = |y: &R, times: u64| (0..times).fold(y.clone(), |y, _| y.mul_in(&y, cx));
    // root² = x·excess throughout. The order of `excess` divides 2^level, and `unity` has twice that.
    let half = big_power(x, &(&odd >> 1), cx);
    let mut root = half.mul_in(x, cx);
    let mut excess = half.mul_in(&root, cx);
    if excess == one {
        return Ok(Some(root));
    } else if squared(&excess, twos - 1) != one {
        return Ok(None);
    }
    let (mut draws, minus_one) = (Draws::new::<R>(cx), one.try_neg(cx)?);
    let candidates = (0..MOST_DRAWS).map_while(|_| draws.element::<R>(cx).ok());
    let mut unity = (candidates.map(|y| big_power(&y, &odd, cx)))
        .find(|y| squared(y, twos - 1) == minus_one)
        .ok_or(Error::NotAField)?;
    for level in (1..twos).rev() {
        let unity_squared = unity.mul_in(&unity, cx);
        if squared(&excess, level - 1) != one {
            (root, excess) = (root.mul_in(&unity, cx), excess.mul_in(&unity_squared, cx));
        }
        unity = unity_squared;
    }
    Ok(Some(root))
}
