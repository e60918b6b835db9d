//! `mul_accurate` rounds correctly.

use num_complex::Complex;
use num_traits::Signed;
use proptest::prelude::*;
use ringpoly::Poly;

use crate::common::seeded;
use crate::exact::{Scalar, coefficient, in_units, random, sampled, shaped};

/// No neighbour of any part is nearer to the truth.
fn check<T: Scalar>(a: &Poly<T>, b: &Poly<T>, product: &Poly<T>, neighbours: fn(f64) -> [f64; 2]) {
    let (a, b) = (a.coeffs(), b.coeffs());
    for k in sampled(if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }) {
        let found = product.coeff(k).complex();
        for (truth, found) in coefficient(a, b, k).into_iter().zip([found.re, found.im]) {
            let distance = |x: f64| (&truth - in_units(x)).abs();
            assert!(
                neighbours(found).iter().all(|&x| distance(found) <= distance(x)),
                "at {k}: {found}"
            );
        }
    }
}

fn doubles(x: f64) -> [f64; 2] {
    [x.next_down(), x.next_up()]
}

fn singles(x: f64) -> [f64; 2] {
    [(x as f32).next_down().into(), (x as f32).next_up().into()]
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_coefficient_is_the_nearest_float(lens in [0..40usize, 0..40usize], low in -1.0..0.4f64, spread in 0.0..1.0f64, seed: u64) {
        let noise = random::<f64>(40, seed);
        let height = |i: usize| (low + spread * noise[i].abs()).min(0.45);
        macro_rules! check {
            ($ring:ty, $range:expr, $neighbours:expr) => {
                let [a, b] = [0, 1].map(|side| Poly::new(shaped::<$ring>(lens[side], seed ^ side as u64, |i| $range * height(i))));
                check(&a, &b, &a.mul_accurate(&b).unwrap(), $neighbours);
                check(&a, &a, &a.mul_accurate(&a).unwrap(), $neighbours);
            };
        }
        check!(f64, 1074.0, doubles);
        check!(Complex<f64>, 1074.0, doubles);
        check!(f32, 130.0, singles);
        check!(Complex<f32>, 130.0, singles);
    }
}

#[test]
fn long_operands() {
    let (a, b) = (Poly::new(random::<f64>(20000, 1)), Poly::new(random(15000, 2)));
    check(&a, &b, &a.mul_accurate(&b).unwrap(), doubles);
}

#[test]
fn ties_go_to_even_and_nothing_is_rounded_twice() {
    let sum = |terms: &[f64]| {
        Poly::new(terms.to_vec()).mul_accurate(&Poly::new(vec![1.0; 3])).unwrap().coeff(2)
    };
    let half = f64::EPSILON / 2.0;
    assert_eq!(sum(&[1.0, half]), 1.0);
    assert_eq!(sum(&[1.0 + f64::EPSILON, half]), 1.0 + 2.0 * f64::EPSILON);
    assert_eq!(sum(&[1.0, half, 1e-300]), 1.0 + f64::EPSILON);
    assert_eq!(sum(&[-1.0, -half, 1e-300]), -1.0);
    assert_eq!(sum(&[f64::MAX, 2f64.powi(970), -1.0]), f64::MAX);
    assert_eq!(sum(&[f64::MAX, 2f64.powi(970)]), f64::INFINITY);

    let least = Poly::constant(f64::from_bits(1));
    let scaled = least.mul_accurate(&Poly::new(vec![0.5, 0.500001, 1.5, 2.5])).unwrap();
    assert_eq!(scaled.coeffs(), [0, 1, 2, 2].map(f64::from_bits));

    let single = Poly::new(vec![1.0, f32::EPSILON / 2.0, 1e-30]);
    assert_eq!(single.mul_accurate(&Poly::new(vec![1.0; 3])).unwrap().coeff(2), 1.0 + f32::EPSILON);
}
