//! Transforms over extension fields: their roots of unity, and those that go coordinate by coordinate.

use num_bigint::BigUint;

use crate::Error;
use crate::algebra::finite_field::{big_power, field_order};
use crate::kernel::galois::packing::{Element, Packing, bits};
use crate::kernel::modular::{ColumnTask, Evaluator};
use crate::ring::{Makeup, Ring, RingExt};
use crate::simd::autovectorize;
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
    let (len, degree, packing) = (column.len(), packing.degree, *packing);
    let mut loan = workspace::borrow();
    let planes = loan.get().scratch.reserve(len.saturating_mul(degree))?;
    transpose::<false>(column, planes, packing);
    evaluator.run(planes, task)?;
    transpose::<true>(column, planes, packing);
    Ok(())
}

/// Moves coordinates to their planes, or `BACK`.
fn transpose<const BACK: bool>(column: &mut [Element], planes: &mut [u64], packing: Packing) {
    // With a constant degree the coordinates stay in registers.
    match packing.degree {
        2 => transpose_few::<BACK, 2>(column, planes, packing),
        4 => transpose_few::<BACK, 4>(column, planes, packing),
        degree => {
            let (len, coordinates) = (column.len(), &mut [0; 128][..degree]);
            for (i, x) in column.iter_mut().enumerate() {
                let places = planes[i..].iter_mut().step_by(len);
                if BACK {
                    coordinates.iter_mut().zip(places).for_each(|(to, from)| *to = *from);
                    *x = packing.element(packing.pack(coordinates));
                } else {
                    packing.unpack(coordinates, bits(x));
                    places.zip(&*coordinates).for_each(|(to, from)| *to = *from);
                }
            }
        }
    }
}

fn transpose_few<const BACK: bool, const K: usize>(
    column: &mut [Element],
    planes: &mut [u64],
    packing: Packing,
) {
    autovectorize(
        #[inline(always)]
        move || {
            let (len, mut planes) = (column.len(), planes);
            let mut planes: [&mut [u64]; K] =
                std::array::from_fn(|_| planes.split_off_mut(..len).expect("there are K planes"));
            assert!(planes.iter().all(|plane| plane.len() == len));
            for (i, x) in (0..len).zip(column) {
                let mut coordinates = [0; K];
                if BACK {
                    coordinates.iter_mut().zip(&planes).for_each(|(to, plane)| *to = plane[i]);
                    *x = packing.element(packing.pack(&coordinates));
                } else {
                    packing.unpack(&mut coordinates, bits(x));
                    planes.iter_mut().zip(&coordinates).for_each(|(plane, from)| plane[i] = *from);
                }
            }
        },
    );
}
