//! The ring laws.

use num_bigint::BigInt;

use super::{Failure, check_samples, require};
use crate::Error;
use crate::ring::slices::horner;
use crate::ring::{Ring, RingExt};

/// Checks the ring laws on all triples of 0, 1 and the `samples`, in cubic time, and that the
/// provided methods and the declared properties agree with the required ones. In a bounded ring,
/// an instance of a law that overflows is passed over.
///
/// ```
/// use ringpoly::{Modulus, testkit::check_ring};
/// let m = Modulus::new(12)?;
/// check_ring(&[2, 5, 6, 11].map(|n| m.element(n)), &m)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first [`Failure`]; also if there is no sample or the ring is not exact.
pub fn check_ring<R: Ring>(samples: &[R], cx: &R::Context) -> Result<(), Failure> {
    check_samples(samples, cx)?;
    let laws = Laws::<R> { cx, zero: R::zero_in(cx), one: R::one_in(cx) };
    let elements: Vec<&R> = [&laws.zero, &laws.one].into_iter().chain(samples).collect();
    laws.of_integers()?;
    for a in &elements {
        laws.of_one(a)?;
        for b in &elements {
            laws.of_two(a, b)?;
            elements.iter().try_for_each(|c| laws.of_three(a, b, c))?;
        }
    }
    laws.of_slices(&elements)
}

type Value<R> = Result<R, Error>;

struct Laws<'a, R: Ring> {
    cx: &'a R::Context,
    zero: R,
    one: R,
}

fn equal<R: Ring>(
    law: &'static str,
    of: &[&R],
    left: Value<R>,
    right: Value<R>,
) -> Result<(), Failure> {
    let overflowed = |side: &Value<R>| matches!(side, Err(Error::Overflow { .. }));
    let holds = overflowed(&left) || overflowed(&right) || (left.is_ok() && left == right);
    require(holds, law, || format!("for {of:?}, the sides are {left:?} and {right:?}"))
}

impl<R: Ring> Laws<'_, R> {
    fn add(&self, a: Value<R>, b: Value<R>) -> Value<R> {
        a?.try_add(&b?, self.cx)
    }

    fn mul(&self, a: Value<R>, b: Value<R>) -> Value<R> {
        a?.try_mul_in(&b?, self.cx)
    }

    fn of_integers(&self) -> Result<(), Failure> {
        let (cx, zero) = (self.cx, || Ok(self.zero.clone()));
        let mut sum = zero();
        for n in 0..20u64 {
            equal("from_u64_in(n) is a sum of n ones", &[], R::from_u64_in(n, cx), sum.clone())?;
            let image = |n: BigInt| R::from_bigint_in(&n, cx);
            equal("from_bigint_in(n) is a sum of n ones", &[], image(n.into()), sum.clone())?;
            let cancelled = self.add(image(-BigInt::from(n)), sum.clone());
            equal("from_bigint_in(-n) + n = 0", &[], cancelled, zero())?;
            sum = self.add(sum, Ok(self.one.clone()));
        }
        R::characteristic_in(cx).map_or(Ok(()), |characteristic| {
            let image = R::from_bigint_in(&characteristic.into(), cx);
            equal("the characteristic's image is 0", &[], image, zero())
        })
    }

    /// On slices long enough for a vector loop and its tail.
    fn of_slices(&self, elements: &[&R]) -> Result<(), Failure> {
        let (cx, len) = (self.cx, 37 + elements.len());
        let [x, a, b] = [1, 2, 3].map(|pace| {
            (0..len)
                .map(|index| elements[index / pace % elements.len()].clone())
                .collect::<Vec<R>>()
        });
        let c = elements[elements.len() - 1];
        type OnSlice<'a, R> = &'a dyn Fn(&mut [R]) -> Result<(), Error>;
        let each = |law: &'static str, run: OnSlice<R>, at: &dyn Fn(usize) -> Value<R>| {
            let mut found = x.clone();
            let result = run(&mut found);
            found.into_iter().enumerate().try_for_each(|(index, value)| {
                equal(law, &[&x[index], &a[index]], result.clone().map(|()| value), at(index))
            })
        };
        let plus_x = |index: usize, term: Value<R>| x[index].try_add(&term?, cx);
        each("add_slice_in adds", &|x| R::add_slice_in(x, &a, cx), &|i| x[i].try_add(&a[i], cx))?;
        each("sub_slice_in subtracts", &|x| R::sub_slice_in(x, &a, cx), &|i| {
            x[i].try_sub(&a[i], cx)
        })?;
        each("neg_slice_in negates", &|x| R::neg_slice_in(x, cx), &|i| x[i].try_neg(cx))?;
        each("scale_slice_in scales", &|x| R::scale_slice_in(x, c, cx), &|i| {
            x[i].try_mul_in(c, cx)
        })?;
        each("mul_slice_in multiplies", &|x| R::mul_slice_in(x, &a, cx), &|i| {
            x[i].try_mul_in(&a[i], cx)
        })?;
        each("add_scaled_in adds a·c", &|x| R::add_scaled_in(x, &a, c, cx), &|i| {
            plus_x(i, a[i].try_mul_in(c, cx))
        })?;
        each("add_products_in adds a·b", &|x| R::add_products_in(x, &a, &b, cx), &|i| {
            plus_x(i, a[i].try_mul_in(&b[i], cx))
        })?;

        let dot = a
            .iter()
            .zip(&b)
            .try_fold(self.zero.clone(), |sum, (a, b)| sum.try_add(&a.try_mul_in(b, cx)?, cx));
        equal("dot_in is the sum of the products", &[], R::dot_in(&a, &b, cx), dot)?;
        equal(
            "eval_slice_in is Horner's rule",
            &[c],
            R::eval_slice_in(&x, c, cx),
            horner(&x, c, cx),
        )?;
        let (mut units, inverses): (Vec<R>, Vec<R>) =
            x.iter().filter_map(|x| Some((x.clone(), x.inverse_in(cx).ok()?))).unzip();
        let holds = R::invert_slice_in(&mut units, cx).is_ok() && units == inverses;
        require(holds, "invert_slice_in inverts", || format!("it gives {units:?}"))
    }

    fn of_one(&self, element: &R) -> Result<(), Failure> {
        let (cx, of) = (self.cx, &[element]);
        let [a, zero, one] = [element, &self.zero, &self.one].map(|x| || Ok(x.clone()));
        equal("a + 0 = a", of, self.add(a(), zero()), a())?;
        equal("a·1 = a", of, self.mul(a(), one()), a())?;
        equal("1·a = a", of, self.mul(one(), a()), a())?;
        if let Ok(negative) = element.try_neg(cx) {
            equal("neg_in(a) = 0 - a", of, Ok(element.neg_in(cx)), Ok(negative))?;
        }
        let (is_zero, witness) = (*element == self.zero, || format!("a = {element:?}"));
        require(element.is_zero_in(cx) == is_zero, "is_zero_in(a) means a = 0", witness)?;
        match element.inverse_in(cx) {
            Ok(inverse) => {
                equal("a·inverse(a) = 1", of, self.mul(a(), Ok(inverse.clone())), one())?;
                equal("inverse(a)·a = 1", of, self.mul(Ok(inverse), a()), one())
            }
            Err(_) => require(is_zero || !R::is_field_in(cx), "a field inverts all but 0", witness),
        }
    }

    fn of_two(&self, left: &R, right: &R) -> Result<(), Failure> {
        let (cx, of) = (self.cx, &[left, right]);
        let [a, b] = [left, right].map(|x| || Ok(x.clone()));
        let (sum, difference, product) =
            (self.add(a(), b()), left.try_sub(right, cx), self.mul(a(), b()));
        type Plain<R> = fn(&R, &R, &<R as Ring>::Context) -> R;
        let twins: [(_, &Value<R>, Plain<R>); 3] = [
            ("add_in agrees with try_add_assign_in", &sum, R::add_in),
            ("sub_in agrees with try_sub_assign_in", &difference, R::sub_in),
            ("mul_in agrees with try_mul_in", &product, R::mul_in),
        ];
        for (law, fallible, plain) in twins {
            let Ok(value) = fallible else { continue };
            equal(law, of, Ok(plain(left, right, cx)), Ok(value.clone()))?;
            require(value.belongs_in(cx), "results belong to the ring", || format!("for {of:?}"))?;
        }
        equal("a + b = b + a", of, sum, self.add(b(), a()))?;
        equal("(a - b) + b = a", of, self.add(difference, b()), a())?;
        if R::COMMUTATIVE || R::is_field_in(cx) {
            equal("a·b = b·a, as declared", of, product.clone(), self.mul(b(), a()))?;
        }
        if let Ok(quotient) = product.and_then(|product| product.div_exact_in(right, cx)) {
            equal("(a·b)/b = a", of, Ok(quotient), a())?;
        }
        left.div_exact_in(right, cx)
            .map_or(Ok(()), |quotient| equal("(a/b)·b = a", of, self.mul(Ok(quotient), b()), a()))
    }

    fn of_three(&self, first: &R, second: &R, third: &R) -> Result<(), Failure> {
        let of = &[first, second, third];
        let [a, b, c] = of.map(|x| || Ok(x.clone()));
        let (add, mul) = (|x, y| self.add(x, y), |x, y| self.mul(x, y));
        equal("(a + b) + c = a + (b + c)", of, add(add(a(), b()), c()), add(a(), add(b(), c())))?;
        equal("(a·b)·c = a·(b·c)", of, mul(mul(a(), b()), c()), mul(a(), mul(b(), c())))?;
        equal(
            "a·(b + c) = a·b + a·c",
            of,
            mul(a(), add(b(), c())),
            add(mul(a(), b()), mul(a(), c())),
        )?;
        equal(
            "(a + b)·c = a·c + b·c",
            of,
            mul(add(a(), b()), c()),
            add(mul(a(), c()), mul(b(), c())),
        )
    }
}
