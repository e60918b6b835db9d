//! Division, gcd, series, evaluation, interpolation and factoring, against FLINT's `nmod_poly`.

use std::collections::HashSet;
use std::hint::black_box;
use std::mem::MaybeUninit;

use flint3_sys as sys;
use ringpoly::{Fp, Modulus, Poly, Ring, Zn};

use crate::flint::NmodPoly;
use crate::harness::Board;
use crate::random::random_words;

const NTT_PRIME: u64 = 998_244_353;
const MERSENNE: u64 = (1 << 61) - 1;
const SIZE: usize = 65536;
const FACTOR_DEGREE: usize = 1024;

pub fn run(board: &Board) {
    let fixed = Field::<Fp<NTT_PRIME>> { board, prime: NTT_PRIME, cx: (), value: Fp::value };
    let cx = Modulus::new(MERSENNE).unwrap();
    fixed.run();
    Field { board, prime: MERSENNE, cx, value: Zn::value }.run();
    fixed.factor();
}

/// One prime's rows.
struct Field<'a, R: Ring> {
    board: &'a Board,
    prime: u64,
    cx: R::Context,
    value: fn(R) -> u64,
}

impl<R: Ring + Copy> Field<'_, R> {
    fn run(&self) {
        self.div_rem();
        self.gcd();
        self.series("inv_series", 1, Poly::inv_series, sys::nmod_poly_inv_series);
        self.series("exp_series", 0, Poly::exp_series, sys::nmod_poly_exp_series);
        self.multipoint();
        self.interpolate();
    }

    fn random(&self, len: usize, seed: u64) -> Vec<u64> {
        random_words(len, self.prime - 1, seed)
    }

    fn distinct_points(&self) -> Vec<u64> {
        let mut seen = HashSet::new();
        self.random(2 * SIZE, 3).into_iter().filter(|&x| seen.insert(x)).take(SIZE).collect()
    }

    fn elements(&self, words: &[u64]) -> Vec<R> {
        words.iter().map(|&word| R::from_u64_in(word, &self.cx).unwrap()).collect()
    }

    fn words(&self, elements: &[R]) -> Vec<u64> {
        elements.iter().copied().map(self.value).collect()
    }

    /// The same polynomial in both libraries.
    fn both(&self, words: &[u64]) -> (Poly<R>, NmodPoly) {
        (Poly::new_in(self.elements(words), &self.cx).unwrap(), NmodPoly::new(self.prime, words))
    }

    fn output(&self) -> NmodPoly {
        NmodPoly::new(self.prime, &[])
    }

    /// Times both calls if the row is selected, once `agree` has accepted their results.
    /// FLINT writes into `output`, which it may reuse.
    fn compare<T, U>(
        &self,
        (workload, size): (&str, usize),
        ours: impl Fn() -> T,
        (mut output, theirs): (U, impl Fn(&mut U)),
        agree: impl FnOnce(T, &U) -> bool,
    ) {
        let Some(mut row) = self.board.row(&format!("{workload} {}", self.prime), size) else {
            return;
        };
        theirs(&mut output);
        assert!(agree(ours(), &output), "{workload} modulo {} differs from FLINT's", self.prime);
        row.add("ringpoly", || drop(black_box(ours())));
        row.add("flint", || theirs(&mut output));
        row.finish();
    }

    fn same(&self, ours: &Poly<R>, theirs: &NmodPoly) -> bool {
        self.words(ours.coeffs()) == theirs.coeffs()
    }

    fn div_rem(&self) {
        let ((a, x), (b, y)) =
            (self.both(&self.random(2 * SIZE, 1)), self.both(&self.random(SIZE, 2)));
        // SAFETY: all four are initialised, and the divisor is not zero.
        let theirs = |[q, r]: &mut [NmodPoly; 2]| unsafe {
            sys::nmod_poly_divrem(q.as_mut_ptr(), r.as_mut_ptr(), x.as_ptr(), y.as_ptr());
        };
        self.compare(
            ("divrem", SIZE),
            || a.div_rem(&b).unwrap(),
            ([self.output(), self.output()], theirs),
            |(q, r), output| self.same(&q, &output[0]) && self.same(&r, &output[1]),
        );
    }

    fn gcd(&self) {
        // A small common factor, so that agreeing on the answer 1 is not all that is checked.
        let common = self.both(&self.random(4, 3)).0;
        let [(a, x), (b, y)] = [1, 2].map(|seed| {
            self.both(&self.words((self.both(&self.random(SIZE - 3, seed)).0 * &common).coeffs()))
        });
        // SAFETY: all three are initialised.
        let theirs = |g: &mut NmodPoly| unsafe {
            sys::nmod_poly_gcd(g.as_mut_ptr(), x.as_ptr(), y.as_ptr())
        };
        self.compare(
            ("gcd", SIZE),
            || a.gcd(&b).unwrap(),
            (self.output(), theirs),
            |g, h| self.same(&g, h),
        );
    }

    fn series(
        &self,
        workload: &str,
        constant: u64,
        ours: fn(&Poly<R>, usize) -> Result<Poly<R>, ringpoly::Error>,
        theirs: unsafe extern "C" fn(*mut sys::nmod_poly_struct, *const sys::nmod_poly_struct, i64),
    ) {
        let (f, x) = self.both(&[vec![constant], self.random(SIZE - 1, 1)].concat());
        // SAFETY: both are initialised, and the constant term is one that the call accepts.
        let theirs = |g: &mut NmodPoly| unsafe { theirs(g.as_mut_ptr(), x.as_ptr(), SIZE as i64) };
        self.compare(
            (workload, SIZE),
            || ours(&f, SIZE).unwrap(),
            (self.output(), theirs),
            |g, h| self.same(&g, h),
        );
    }

    fn multipoint(&self) {
        let ((f, x), words) = (self.both(&self.random(SIZE, 1)), self.distinct_points());
        let points = self.elements(&words);
        // SAFETY: the points and the values have SIZE words each.
        let theirs = |values: &mut Vec<u64>| unsafe {
            sys::nmod_poly_evaluate_nmod_vec_fast(
                values.as_mut_ptr(),
                x.as_ptr(),
                words.as_ptr(),
                SIZE as i64,
            );
        };
        self.compare(
            ("multipoint", SIZE),
            || f.eval_many(&points),
            (vec![0; SIZE], theirs),
            |values, output| self.words(&values) == *output,
        );
    }

    fn interpolate(&self) {
        let (xs, ys) = (self.distinct_points(), self.random(SIZE, 1));
        let (points, values) = (self.elements(&xs), self.elements(&ys));
        // SAFETY: there are SIZE distinct points, and as many values.
        let theirs = |f: &mut NmodPoly| unsafe {
            sys::nmod_poly_interpolate_nmod_vec_fast(
                f.as_mut_ptr(),
                xs.as_ptr(),
                ys.as_ptr(),
                SIZE as i64,
            );
        };
        self.compare(
            ("interpolate", SIZE),
            || Poly::interpolate_in(&points, &values, &self.cx).unwrap(),
            (self.output(), theirs),
            |f, g| self.same(&f, g),
        );
    }

    fn factor(&self) {
        let (f, x) = self.both(&self.random(FACTOR_DEGREE + 1, 1));
        self.compare(
            ("factor", FACTOR_DEGREE),
            || f.factor().unwrap().factors,
            (HashSet::new(), |output: &mut HashSet<_>| *output = flint_factors(&x)),
            |factors, output| {
                let found = factors.iter().map(|(f, times)| (self.words(f.coeffs()), *times));
                factors.len() == output.len() && found.collect::<HashSet<_>>() == *output
            },
        );
    }
}

/// Each monic factor's coefficients, with its multiplicity.
fn flint_factors(f: &NmodPoly) -> HashSet<(Vec<u64>, usize)> {
    let mut list = MaybeUninit::<sys::nmod_poly_factor_struct>::uninit();
    // SAFETY: the list is initialised first and cleared last, and between the two it holds `num`
    // polynomials, none of them zero, and as many exponents.
    unsafe {
        sys::nmod_poly_factor_init(list.as_mut_ptr());
        sys::nmod_poly_factor(list.as_mut_ptr(), f.as_ptr());
        let found = list.assume_init_ref();
        let entry = |i| {
            let factor = &*found.p.add(i);
            (
                std::slice::from_raw_parts(factor.coeffs, factor.length as usize).to_vec(),
                *found.exp.add(i) as usize,
            )
        };
        let factors = (0..found.num as usize).map(entry).collect();
        sys::nmod_poly_factor_clear(list.as_mut_ptr());
        factors
    }
}
