//! Wrong user code may give wrong results or panic. It must not harm memory or later products.

use std::borrow::Borrow;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ringpoly::mul::Auto;
use ringpoly::{Error, Modulus, Multiplier, Prepared, ProductPlan, Zn};

use crate::modular::{INTEGER_FIELDS, random_poly, values};
use crate::oracle::{Fill, Random, check_product};

/// An operand that after some calls turns into another plan's, or panics. A `Borrow` is the only
/// user code that runs while a product holds its tables and scratch.
struct Fickle<'a> {
    honest_calls: Cell<usize>,
    first: &'a Prepared<Zn>,
    later: Option<&'a Prepared<Zn>>,
}

impl Borrow<Prepared<Zn>> for Fickle<'_> {
    fn borrow(&self) -> &Prepared<Zn> {
        match self.honest_calls.replace(self.honest_calls.get().saturating_sub(1)) {
            0 => self.later.expect("a panic half-way"),
            _ => self.first,
        }
    }
}

#[test]
#[cfg(panic = "unwind")]
fn an_operand_that_changes_or_panics_half_way_spoils_nothing() {
    let (modulus, mut random) = (Modulus::new(1_000_000_007).unwrap(), Random(11));
    let a = random_poly(&mut random, 500, &modulus, Fill::Random);
    let [plan, shorter] = [1000, 500].map(|len| ProductPlan::new_in(len, 1, &modulus).unwrap());
    let [first, other] = [&plan, &shorter].map(|plan| plan.prepare(&a).unwrap());
    for later in [None, Some(&other)] {
        let fickle = Fickle { honest_calls: 1.into(), first: &first, later };
        let outcome = catch_unwind(AssertUnwindSafe(|| plan.dot(&[fickle], &[&first])));
        assert!(!matches!(outcome, Ok(Ok(_))));
        for square in [plan.dot(&[&first], &[&first]).unwrap(), a.square()] {
            let a = values(a.coeffs());
            check_product(&values(square.coeffs()), &a, &a, modulus.value().into());
        }
    }
}

#[test]
fn residues_of_a_larger_modulus_never_reach_a_kernel() {
    let foreign = Modulus::new(u64::MAX).unwrap();
    for p in INTEGER_FIELDS {
        let modulus = Modulus::new(p).unwrap();
        for (place, value) in (0..41).zip([p, u64::MAX - 1].into_iter().cycle()) {
            let (mut a, mut out) = ([modulus.element(-1); 41], [modulus.element(0); 81]);
            a[place] = foreign.element(value);
            let result = Auto::default().square_into(&mut out, 0, &a, &modulus);
            assert_eq!(result, Err(Error::NotInRing));
        }
    }
}
