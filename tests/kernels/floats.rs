//! Floats that hold small integers, so that the true product is known exactly.

use ringpoly::Multiplier;
use ringpoly::mul::{Auto, Fft, Schoolbook};
use ringpoly::num_complex::Complex;

use crate::oracle::{Random, terms};

/// For the vector schoolbook product, and for FFTs that are whole, halved and blocked.
const SHAPES: [(usize, usize); 10] = [
    (3, 3),
    (9, 7),
    (33, 16),
    (70, 65),
    (140, 140),
    (200, 180),
    (430, 420),
    (1100, 1000),
    (5000, 90),
    (9000, 7000),
];

/// Coefficients are sums of at most 2^14 terms below 2^14, and any slip is an error of about 1.
const TOLERANCE: f64 = 1e-5;

fn check<T: ringpoly::Ring<Context = ()>>(
    multipliers: [&dyn Multiplier<T>; 3],
    from_parts: fn(Complex<f64>) -> T,
    to_parts: fn(&T) -> Complex<f64>,
) {
    let mut random = Random(9);
    for (a_len, b_len) in SHAPES {
        let mut part = || random.below(128) as f64 - 63.0;
        let [a, b]: [Vec<T>; 2] = [a_len, b_len]
            .map(|len| (0..len).map(|_| from_parts(Complex::new(part(), part()))).collect());
        for (a, b) in [(&a, &b), (&b, &b)] {
            let [x, y] = [a, b].map(|coeffs| coeffs.iter().map(to_parts).collect::<Vec<_>>());
            let len = a.len() + b.len() - 1;
            // Every output of an FFT depends on all of its work, so a sample is enough.
            let expected: Vec<(usize, Complex<f64>)> = (0..len)
                .step_by(if b_len < 200 { 1 } else { (len / 40) | 1 })
                .map(|index| (index, terms(&x, &y, index).map(|(x, y)| x * y).sum()))
                .collect();
            for multiplier in &multipliers[usize::from(b_len > 200)..] {
                let mut out = vec![T::one_in(&()); len];
                multiplier.mul_into(&mut out, 0, a, b, &()).unwrap();
                for &(index, sum) in &expected {
                    let found = to_parts(&out[index]);
                    let case = (a.len(), b_len, index);
                    assert!((found - sum).l1_norm() < TOLERANCE, "{found} for {sum} in {case:?}");
                }
            }
        }
    }
}

#[test]
fn real_products() {
    check::<f64>([&Schoolbook, &Fft::default(), &Auto::default()], |z| z.re, |&x| x.into());
}

#[test]
fn complex_products() {
    check::<Complex<f64>>([&Schoolbook, &Fft::default(), &Auto::default()], |z| z, |&z| z);
}
