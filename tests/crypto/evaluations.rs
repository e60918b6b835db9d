//! Many columns, extensions, and arithmetic on values.

use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::ntt::{Evaluations, Order, Plan};
use ringpoly::{Error, Modulus, Poly, Zn};

use crate::oracle::{random_poly, sum_of_products};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

fn columns(len: usize, count: usize, m: &Modulus, rng: &mut StdRng) -> Vec<Zn> {
    random_poly::<Zn>(len * count, m, rng).to_padded(len * count).unwrap()
}

#[test]
fn extensions_of_many_columns() {
    let mut rng = StdRng::seed_from_u64(1);
    for m in [2_013_265_921, GOLDILOCKS].map(|p| Modulus::new(p).unwrap()) {
        let shapes = [(1, 4, 3), (2, 64, 2), (4, 6, 5), (6, 8, 5), (32, 32, 3), (64, 256, 0)];
        for (len, long, count) in shapes.into_iter().chain([(48, 64, 2), (64, 512, 70)]) {
            for (shift, order) in [(1, Order::Natural), (7, Order::BitReversed)] {
                let plan = |len, shift| {
                    let plan = Plan::<Zn>::new_in(len, &m).unwrap();
                    let plan = plan.with_coset(m.element(shift)).unwrap();
                    plan.clone().with_order(order).unwrap_or(plan)
                };
                let (source, target) = (plan(len, 8 - shift), plan(long, shift));
                let coeffs = columns(len, count, &m, &mut rng);
                let (mut values, mut out) = (coeffs.clone(), vec![m.element(1); long * count]);
                source.forward_many(&mut values).unwrap();
                source.extend(&values, &target, &mut out).unwrap();
                for (plan, found) in [(&source, &values), (&target, &out)] {
                    let points = plan.points();
                    for (coeffs, found) in coeffs.chunks(len).zip(found.chunks(plan.len())) {
                        let poly = Poly::new_in(coeffs.to_vec(), &m).unwrap();
                        for (point, value) in points.iter().zip(found).step_by(count / 2 + 1) {
                            assert_eq!(poly.eval(point), *value, "{source:?} to {target:?}");
                        }
                    }
                }
                source.inverse_many(&mut values).unwrap();
                assert_eq!(values, coeffs);
            }
        }
    }
}

#[test]
fn short_polynomials_at_every_length() {
    let (m, mut rng) = (Modulus::new(GOLDILOCKS).unwrap(), StdRng::seed_from_u64(2));
    for len in [1, 2, 6, 8, 64] {
        let plan = Plan::<Zn>::negacyclic_in(len, &m).unwrap();
        for terms in 0..len + 2 {
            let poly: Poly<Zn> = random_poly(terms, &m, &mut rng);
            let expected: Vec<_> = plan.points().iter().map(|point| poly.eval(point)).collect();
            assert_eq!(plan.eval(&poly).unwrap().values(), expected);
        }
    }
}

#[test]
fn arithmetic_is_negacyclic() {
    let (m, mut rng) = (Modulus::new(GOLDILOCKS).unwrap(), StdRng::seed_from_u64(3));
    let plan = Plan::<Zn>::negacyclic_in(64, &m).unwrap();
    let modulus = m.poly([1]).shift_up(64).unwrap() + 1;
    let [a, b, c] = [(); 3].map(|()| random_poly::<Zn>(64, &m, &mut rng));
    let [x, y, mut sum] = [&a, &b, &c].map(|poly| plan.eval(poly).unwrap());
    sum.add_product(&x, &y).unwrap();
    let expected = sum_of_products(&[(&a, &b)], Some(&modulus)) + &c;
    assert_eq!(sum.interpolate().unwrap(), expected);
    sum -= plan.eval(&c).unwrap();
    assert_eq!(&sum / &y, x);
    assert_eq!((sum / x * m.element(3)).interpolate().unwrap(), 3 * b);
}

#[test]
fn bad_input_changes_nothing() {
    let (m, larger) = (Modulus::new(17).unwrap(), Modulus::new(97).unwrap());
    let [four, eight] = [4, 8].map(|len| Plan::<Zn>::new_in(len, &m).unwrap());
    let mut values = [m.element(1); 8];
    let mismatch = |result| matches!(result, Err(Error::LengthMismatch { .. }));
    assert!(mismatch(four.forward_many(&mut values[..7])));
    assert!(mismatch(four.extend(&[m.element(2); 8], &eight, &mut values)));
    let shrunk = eight.extend(&[m.element(2); 8], &four, &mut values[..4]);
    assert!(matches!(shrunk, Err(Error::InvalidArgument(_))));
    let elsewhere =
        four.extend(&[m.element(2); 4], &Plan::new_in(8, &larger).unwrap(), &mut values);
    assert!(matches!(elsewhere, Err(Error::ContextMismatch { .. })));
    values[7] = larger.element(17);
    assert_eq!(four.inverse_many(&mut values), Err(Error::NotInRing));
    assert_eq!(values[..7], [m.element(1); 7]);

    let ones = Evaluations::new(values[..4].to_vec(), &four).unwrap();
    let (mut other, long) = (ones.clone(), ones.extend(&eight).unwrap());
    assert!(matches!(other.add_product(&ones, &long), Err(Error::ContextMismatch { .. })));
    other.values_mut()[2] = m.element(0);
    assert_eq!(ones.try_div(&other), Err(Error::DivisionByZero));
    other.values_mut()[2] = values[7];
    assert_eq!(other.interpolate(), Err(Error::NotInRing));
    assert!(matches!(four.with_generator(m.element(2)), Err(Error::InvalidArgument(_))));
    assert!(matches!(
        Plan::<Zn>::negacyclic_in(16, &m),
        Err(Error::NoRootOfUnity { order: 32, .. })
    ));
}

#[test]
fn cosets_past_the_stored_twiddles() {
    for (p, len) in [(1_125_899_903_827_969, 1 << 17), (GOLDILOCKS, 1 << 19)] {
        let m = Modulus::new(p).unwrap();
        let plan = Plan::<Zn>::new_in(len, &m).unwrap().with_coset(m.element(7)).unwrap();
        for terms in [len as u64, 5000] {
            let poly = m.poly((1..=terms).map(|i| i.wrapping_pow(7)));
            let values = plan.eval(&poly).unwrap();
            for index in (0..len).step_by(len / 16 + 1) {
                let point = m.mul(*plan.shift(), m.pow(*plan.root(), index as u64));
                assert_eq!(values.values()[index], poly.eval(&point), "{plan:?} at {index}");
            }
            assert!(values.interpolate().unwrap() == poly);
        }
    }
}
