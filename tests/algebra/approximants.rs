use ringpoly::{Modulus, Poly, Ring, Zn};

use crate::inputs::*;

/// The linear complexity by Massey's own algorithm, on plain integers.
fn complexity(sequence: &[u64], p: u64) -> usize {
    let (mut current, mut previous) = (vec![1], vec![1]);
    let (mut len, mut gap, mut last_error) = (0, 1, 1);
    for n in 0..sequence.len() {
        let terms = current.iter().zip(sequence[..=n].iter().rev());
        let error = terms.fold(0, |sum, (c, s)| (sum + c * s) % p);
        if error != 0 {
            let mut next: Vec<u64> = current.iter().map(|c| c * last_error % p).collect();
            next.resize(next.len().max(previous.len() + gap), 0);
            for (c, b) in next[gap..].iter_mut().zip(&previous) {
                *c = (*c + (p - error) * b) % p;
            }
            let old = std::mem::replace(&mut current, next);
            if 2 * len <= n {
                (len, previous, last_error, gap) = (n + 1 - len, old, error, 0);
            }
        }
        gap += 1;
    }
    len
}

fn check_sequence(sequence: &[Zn], m: &Modulus) {
    let c = Poly::minimal_polynomial_in(sequence, m).unwrap();
    let words = Vec::from_iter(sequence.iter().map(|x| x.value()));
    assert_eq!(c.degree(), Some(complexity(&words, m.value())), "{words:?}");
    assert_eq!(c.leading_coeff(), Some(&m.element(1)));
    for run in sequence.windows(c.coeffs().len()) {
        assert_eq!(Zn::dot_in(run, c.coeffs(), m), Ok(m.element(0)), "{words:?}");
    }
}

#[test]
fn every_short_sequence_and_long_random_ones() {
    for (p, longest) in [(2u64, 10), (3, 6)] {
        let m = Modulus::new(p).unwrap();
        for (len, n) in (0..=longest).flat_map(|len| (0..p.pow(len)).map(move |n| (len, n))) {
            check_sequence(&Vec::from_iter((0..len).map(|i| m.element(n / p.pow(i)))), &m);
        }
    }
    for mut source in [2, 17, NTT_PRIME].map(modulo) {
        for len in [63, 64, 65, 66, 131, 600] {
            check_sequence(&source.elements(len), &source.cx);
            let mut late_change =
                source.series(1, len / 5).inv_series(len).unwrap().to_padded(len).unwrap();
            check_sequence(&late_change, &source.cx);
            late_change[len - 7] = late_change[len - 7].add_in(&source.cx.element(1), &source.cx);
            check_sequence(&late_change, &source.cx);
        }
    }
}

#[test]
fn a_fraction_is_recovered_from_its_series() {
    for mut source in [2, 17, NTT_PRIME].map(modulo) {
        for (top, bottom) in [(0, 0), (0, 5), (5, 0), (3, 4), (40, 33), (10, 200), (300, 70)] {
            let (p, q) = (source.poly(top + 1), source.series(1, bottom + 1));
            let series = p.div_series(&q, top + bottom + 20).unwrap();
            for (more_top, more_bottom) in [(0, 0), (3, 0), (0, 4), (5, 6)] {
                let (s, t) = series.pade(top + more_top, bottom + more_bottom).unwrap();
                assert_eq!((&s * &q, t.coeff(0).value()), (&t * &p, 1));
                assert_eq!(s.gcd(&t).unwrap().degree(), Some(0));
            }
        }
    }
}

#[test]
fn known_approximants_and_refusals() {
    let exp = rationals().make(vec![ratio(0, 1), ratio(1, 1)]).exp_series(9).unwrap();
    let expected = ["1 + x/2 + x^2/12", "1 - x/2 + x^2/12"].map(|text| text.parse().unwrap());
    assert_eq!(exp.pade(2, 2), Ok(expected.into()));
    assert_eq!(small([]).pade(0, 3), Ok((small([]), small([1]))));
    assert_eq!(small([1, 2]).pade(usize::MAX, usize::MAX), Ok((small([1, 2]), small([1]))));
    assert_eq!(Poly::minimal_polynomial(&[0i64, 0, 0]), Ok(small([1])));
    assert_fails!(small([1, 0, 1]).pade(1, 1), InvalidArgument(_));
    assert_fails!(small([1, 2]).pade(0, usize::MAX), TooLong);
    assert_fails!(Poly::minimal_polynomial(&[2i64, 1]), InexactDivision);
    assert_fails!(Poly::new(vec![1.0, 2.0]).pade(0, 1), Unsupported(_));
    assert_fails!(modulo(15).poly(5).pade(2, 2), NotAField);
    let (small, large) = (Modulus::new(3).unwrap(), Modulus::new(7).unwrap());
    assert_fails!(Poly::minimal_polynomial_in(&[large.element(5)], &small), NotInRing);
}
