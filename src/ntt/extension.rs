//! Transforms over extension fields: their roots of unity, and those that go coordinate by coordinate.

use num_bigint::BigUint;

use crate::Error;
use crate::algebra::finite_field::{big_power, field_order};
use crate::kernel::galois::packing::{Element, Packing, bits};
use crate::kernel::modular::{ColumnTask, Evaluator};
use crate::ring::{Makeup, Ring, RingExt};
use crate::transform::workspace;
use crate::word::Reducer;
use crate::word::factor::prime_factors;

/// g^((q-1)/`order`) for the g of least value that gives exactly this order, which the prime field
/// lacks. A value has the coordinates as its digits in base p.
pub(super) fn root_of_unity<R: Ring>(
    order: u64,
    prime: &BigUint,
    cx: &R::Context,
) -> Result<R, Error> {
    let units = field_order::<R>(cx)? - 1u8;
    if &units % order != BigUint::ZERO {
        return Err(Error::NoRootOfUnity { order, modulus: units + 1u8 });
    }
    let (exponent, factors, one) = (units / order, prime_factors(order), R::one_in(cx));
    let base = u64::try_from(prime).unwrap_or(u64::MAX);
    let mut digits = vec![0; R::field_degree_in(cx).unwrap_or(0).max(2)];
    digits[1] = 1;
    loop {
        let root = big_power(&R::from_coordinates_in(&digits, cx)?, &exponent, cx);
        if factors.iter().all(|factor| root.try_pow(order / factor, cx).is_ok_and(|x| x != one)) {
            return Ok(root);
        }
        let place = digits.iter().position(|&digit| digit + 1 < base).ok_or(Error::NotAField)?;
        digits[..place].fill(0);
        digits[place] += 1;
    }
}

/// A `Gf` of the prime field as a residue, and the prime.
pub(super) fn in_prime_field<R: Ring>(x: &R, cx: &R::Context) -> Option<(u64, Reducer)> {
    let Makeup::Coordinates { packing, view } = R::MAKEUP else { return None };
    let (packing, bits) = (packing(cx), bits(&(view.read)(std::slice::from_ref(x))[0]));
    (bits >> packing.width == 0).then_some((bits as u64, packing.reducer))
}

/// At points of the prime field, each coordinate has a transform of its own.
#[inline]
pub(super) fn by_coordinates(
    evaluator: &Evaluator,
    column: &mut [Element],
    packing: &Packing,
    task: ColumnTask,
) -> Result<(), Error> {
    // With a constant degree the coordinates stay in registers.
    match packing.degree {
        2 => through_planes::<2>(evaluator, column, *packing, 2, task),
        4 => through_planes::<4>(evaluator, column, *packing, 4, task),
        degree => through_planes::<128>(evaluator, column, *packing, degree, task),
    }
}

#[inline(always)]
fn through_planes<const MOST: usize>(
    evaluator: &Evaluator,
    column: &mut [Element],
    packing: Packing,
    degree: usize,
    task: ColumnTask,
) -> Result<(), Error> {
    let len = column.len();
    let mut loan = workspace::borrow();
    let planes = loan.get().scratch.reserve(len.saturating_mul(degree))?;
    let coordinates = &mut [0; MOST][..degree];
    for (i, x) in column.iter().enumerate() {
        packing.unpack(coordinates, bits(x));
        (0..degree).for_each(|place| planes[place * len + i] = coordinates[place]);
    }
    evaluator.run(planes, task)?;
    for (i, x) in column.iter_mut().enumerate() {
        (0..degree).for_each(|place| coordinates[place] = planes[place * len + i]);
        *x = packing.element(packing.pack(coordinates));
    }
    Ok(())
}
