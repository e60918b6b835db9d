//! Linear loops modulo a word. Each goes as far as its shortest slice.

use super::montgomery::Montgomery;
use super::sums;
use crate::simd::{Simd, autovectorize, kernel, lanes, load, rounds_to_nearest, store, view};
use crate::transform::field::Arithmetic;
use crate::transform::field::float64::{self, Float64Lanes, from_integers};
use crate::word::Reducer;

/// Shorter slices go by scalar code where they are called: a kernel's set-up would cost more.
const SHORT: usize = 6;

/// The same for sums and for negations, which cost so little, where words need no check.
const SHORT_SUM: usize = 24;
const SHORT_NEGATION: usize = 128;

/// The same for an evaluation.
const SHORT_EVALUATION: usize = 12;

/// An evaluation of more coefficients tabulates powers, whatever the modulus.
const LONG_EVALUATION: usize = 160;

/// The most powers that an evaluation tabulates.
const POWERS: usize = 128;

/// Whether every word of `a` and `b` is below `modulus`.
#[inline]
pub(crate) fn all_reduced(a: &[u64], b: &[u64], modulus: u64) -> bool {
    fn long(slices: [&[u64]; 2], modulus: u64) -> bool {
        kernel!(simd => scan(simd, &slices, modulus))
    }
    let b = if std::ptr::eq(a, b) { &[] } else { b };
    if a.len() + b.len() < 16 {
        return a.iter().chain(b).all(|&word| word < modulus);
    }
    long([a, b], modulus)
}

/// A word is below a modulus with a clear top bit if its own is clear and subtracting borrows, and
/// below any other if either holds.
#[inline(always)]
fn scan<S: Simd>(simd: S, slices: &[&[u64]], modulus: u64) -> bool {
    let (lanes, largest) = (lanes::<S, u64>(), simd.splat(modulus - 1));
    let mut faults = simd.splat(0u64);
    for words in slices {
        let Some(last) = words.len().checked_sub(lanes) else {
            if words.iter().any(|&word| word >= modulus) {
                return false;
            }
            continue;
        };
        if modulus >> 63 == 0 {
            for x in words.chunks_exact(lanes) {
                faults = simd.or(faults, simd.or(load(x), simd.sub_u64(largest, load(x))));
            }
        } else {
            for x in words.chunks_exact(lanes) {
                faults = simd.or(faults, simd.and(load(x), simd.sub_u64(largest, load(x))));
            }
        }
        faults = simd.or(faults, simd.less_u64(largest, load(&words[last..])));
    }
    view::<_, u64>(&[faults]).iter().fold(0, |any, lane| any | lane) >> 63 == 0
}

/// What a loop leaves in each `x[i]`.
#[derive(Clone, Copy)]
enum Step {
    /// x + a.
    Add,
    /// x - a.
    Sub,
    /// -x.
    Neg,
    /// x·c.
    Scale(u64),
    /// x + a·c.
    AddScaled(u64),
    /// x·a.
    Mul,
    /// x + a·b.
    AddProduct,
}

/// The loops of one modulus. They return `None`, having changed nothing, if they check their words
/// and one is not a residue.
#[derive(Clone, Copy)]
pub(crate) struct Loops<'a> {
    reducer: &'a Reducer,
    checks: bool,
}

impl<'a> Loops<'a> {
    #[inline(always)]
    pub(crate) fn trusting(reducer: &'a Reducer) -> Self {
        Self { reducer, checks: false }
    }

    #[inline(always)]
    pub(crate) fn checking(reducer: &'a Reducer) -> Self {
        Self { reducer, checks: true }
    }

    #[inline]
    pub(crate) fn add(self, sums: &mut [u64], terms: &[u64]) -> Option<()> {
        self.run(Step::Add, sums, terms, &[])
    }

    #[inline]
    pub(crate) fn sub(self, sums: &mut [u64], terms: &[u64]) -> Option<()> {
        self.run(Step::Sub, sums, terms, &[])
    }

    #[inline]
    pub(crate) fn neg(self, values: &mut [u64]) -> Option<()> {
        self.run(Step::Neg, values, &[], &[])
    }

    #[inline]
    pub(crate) fn scale(self, values: &mut [u64], factor: u64) -> Option<()> {
        self.run(Step::Scale(factor), values, &[], &[])
    }

    #[inline]
    pub(crate) fn add_scaled(self, sums: &mut [u64], terms: &[u64], factor: u64) -> Option<()> {
        self.run(Step::AddScaled(factor), sums, terms, &[])
    }

    #[inline]
    pub(crate) fn mul(self, values: &mut [u64], factors: &[u64]) -> Option<()> {
        self.run(Step::Mul, values, factors, &[])
    }

    #[inline]
    pub(crate) fn add_products(self, sums: &mut [u64], a: &[u64], b: &[u64]) -> Option<()> {
        self.run(Step::AddProduct, sums, a, b)
    }

    #[inline(always)]
    fn admits(self, a: &[u64], b: &[u64]) -> Option<()> {
        (!self.checks || all_reduced(a, b, self.reducer.modulus())).then_some(())
    }

    /// The slices that `step` does not read are empty.
    #[inline(always)]
    fn run(self, step: Step, x: &mut [u64], a: &[u64], b: &[u64]) -> Option<()> {
        let len = match step {
            Step::Neg | Step::Scale(_) => x.len(),
            Step::AddProduct => x.len().min(a.len()).min(b.len()),
            _ => x.len().min(a.len()),
        };
        let (x, a, b) = (&mut x[..len], &a[..len.min(a.len())], &b[..len.min(b.len())]);
        let (reducer, m) = (self.reducer, self.reducer.modulus());
        let short = match step {
            Step::Add | Step::Sub if !self.checks => SHORT_SUM,
            Step::Neg if !self.checks => SHORT_NEGATION,
            _ => SHORT,
        };
        if len >= short {
            return self.run_long(step, x, a, b).then_some(());
        }
        if self.checks && x.iter().chain(a).chain(b).any(|&word| word >= m) {
            return None;
        }
        for (index, x) in x.iter_mut().enumerate() {
            *x = match step {
                Step::Add => reducer.add(*x, a[index]),
                Step::Sub => reducer.sub(*x, a[index]),
                Step::Neg => reducer.neg(*x),
                Step::Scale(factor) => reducer.mul(*x, factor),
                Step::AddScaled(factor) => reducer.add(*x, reducer.mul(a[index], factor)),
                Step::Mul => reducer.mul(*x, a[index]),
                Step::AddProduct => reducer.add(*x, reducer.mul(a[index], b[index])),
            };
        }
        Some(())
    }

    fn run_long(self, step: Step, x: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        let Self { reducer, checks } = self;
        kernel!(simd => {
            if checks && !scan(simd, &[x, a, b], reducer.modulus()) {
                return false;
            }
            if !in_vectors(simd, step, (x, a, b), reducer) {
                in_scalars(step, (x, a, b), reducer);
            }
            true
        })
    }

    /// The sum of all `a[i]`·`b[i]`.
    #[inline]
    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> Option<u64> {
        let (a, b) = (&a[..a.len().min(b.len())], &b[..a.len().min(b.len())]);
        self.admits(a, b).map(|()| dot(a, b, self.reducer))
    }

    /// The sum of all `coeffs[i]`·`x`^i.
    #[inline]
    pub(crate) fn eval(self, coeffs: &[u64], x: u64) -> Option<u64> {
        let coeffs = if x == 0 { &coeffs[..coeffs.len().min(1)] } else { coeffs };
        self.admits(coeffs, &[])?;
        let reducer = self.reducer;
        if x == 1 && (reducer.modulus() | coeffs.len() as u64) >> 32 == 0 {
            return Some(reducer.reduce(coeffs.iter().sum()));
        }
        if coeffs.len() >= SHORT_EVALUATION {
            return Some(eval_by_blocks(coeffs, x, reducer));
        }
        let Some((&(mut value), lower)) = coeffs.split_last() else { return Some(0) };
        for &coeff in lower.iter().rev() {
            value = reducer.add(reducer.mul(value, x), coeff);
        }
        Some(value)
    }
}

type Slices<'a> = (&'a mut [u64], &'a [u64], &'a [u64]);

/// Runs `$body` on each `$x`, beside the values of up to two more slices, `$width` words at a time.
/// The last vector overlaps the one before, so it is made first and stored last.
macro_rules! for_each {
    (1, |$x:ident $(, $other:ident)*| $body:expr) => {{
        $(let $other = &$other[..$x.len()];)*
        for index in 0..$x.len() {
            let (place, $($other,)*) = (&mut $x[index], $($other[index],)*);
            let $x = *place;
            *place = $body;
        }
    }};
    ($width:expr, |$x:ident $(, $other:ident)*| $body:expr) => {{
        let last = $x.len() - $width;
        $(let $other = &$other[..$x.len()];)*
        let tail = {
            let ($x, $($other,)*) = (load(&$x[last..]), $(load(&$other[last..]),)*);
            $body
        };
        for index in 0..last.div_ceil($width) {
            let place = &mut $x[index * $width..][..$width];
            let $x = load(place);
            $(let $other = load(&$other[index * $width..][..$width]);)*
            store(place, $body);
        }
        store(&mut $x[last..], tail);
    }};
}

/// Returns false, having done nothing, unless the modulus and the length allow vectors.
#[inline(always)]
fn in_vectors<S: Simd>(simd: S, step: Step, (x, a, b): Slices, reducer: &Reducer) -> bool {
    let (lanes, modulus) = (lanes::<S, u64>(), reducer.modulus());
    if const { !S::FMA } {
        return false;
    }
    if x.len() < lanes {
        return false;
    }
    let m = simd.splat(modulus);
    // Shoup's product in 32 bits, for m < 2^31. The high halves stay zero.
    macro_rules! times {
        ($x:expr, $w:expr) => {{
            let quotient = simd.shr_u64(simd.mul_halves_u64($x, $w[1]), 32);
            let lazy =
                simd.sub_u64(simd.mul_halves_u64($x, $w[0]), simd.mul_halves_u64(quotient, m));
            simd.min_u32(lazy, simd.sub_u32(lazy, m))
        }};
    }
    match step {
        Step::Add if modulus < 1 << 31 => for_each!(lanes, |x, a| {
            let sum = simd.add_u32(x, a);
            simd.min_u32(sum, simd.sub_u32(sum, m))
        }),
        Step::Add => for_each!(lanes, |x, a| difference(simd, x, simd.sub_u64(m, a), m)),
        Step::Sub => for_each!(lanes, |x, a| difference(simd, x, a, m)),
        Step::Neg => for_each!(lanes, |x| difference(simd, simd.splat(0u64), x, m)),
        Step::Scale(factor) | Step::AddScaled(factor) if modulus < 1 << 31 => {
            let w = [simd.splat(factor), simd.splat(companion(factor, reducer) >> 32)];
            if a.is_empty() {
                for_each!(lanes, |x| times!(x, w))
            } else {
                for_each!(lanes, |x, a| {
                    let sum = simd.add_u32(x, times!(a, w));
                    simd.min_u32(sum, simd.sub_u32(sum, m))
                })
            }
        }
        Step::Mul | Step::AddProduct if super::barrett::run(simd, reducer, x, a, b) => {}
        _ if modulus >= float64::LIMIT || !rounds_to_nearest() => return false,
        // A product in doubles is within ±3m/4.
        _ => {
            let arith = Float64Lanes::modulo(simd, reducer);
            macro_rules! product {
                ($x:expr, $y:expr) => {
                    arith.to_residues(arith.mul(from_integers(simd, $x), from_integers(simd, $y)))
                };
            }
            match step {
                Step::Scale(c) => for_each!(lanes, |x| product!(x, simd.splat(c))),
                Step::AddScaled(c) => {
                    for_each!(lanes, |x, a| simd
                        .below_u64(simd.add_u64(x, product!(a, simd.splat(c))), m))
                }
                Step::Mul => for_each!(lanes, |x, a| product!(x, a)),
                _ => for_each!(lanes, |x, a, b| simd.below_u64(simd.add_u64(x, product!(a, b)), m)),
            }
        }
    }
    true
}

/// x - y modulo m, for y up to m.
#[inline(always)]
fn difference<S: Simd>(simd: S, x: S::Vector, y: S::Vector, m: S::Vector) -> S::Vector {
    simd.add_u64(simd.sub_u64(x, y), simd.and(simd.less_u64(x, y), m))
}

/// Shoup's floor(`factor`·2^64/m).
#[inline(always)]
fn companion(factor: u64, reducer: &Reducer) -> u64 {
    reducer.div_rem_wide(u128::from(factor) << 64).0
}

#[inline(never)]
fn in_scalars(step: Step, (x, a, b): Slices, reducer: &Reducer) {
    let (reducer, m) = (*reducer, reducer.modulus());
    match step {
        Step::Add => for_each!(1, |x, a| reducer.add(x, a)),
        Step::Sub => for_each!(1, |x, a| reducer.sub(x, a)),
        Step::Neg => for_each!(1, |x| reducer.neg(x)),
        Step::Scale(factor) | Step::AddScaled(factor) if m >> 63 == 0 => {
            let companion = u128::from(companion(factor, &reducer));
            let times = |x: u64| {
                let quotient = ((u128::from(x) * companion) >> 64) as u64;
                let lazy = x.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(m));
                lazy.min(lazy.wrapping_sub(m))
            };
            if a.is_empty() {
                for_each!(1, |x| times(x))
            } else {
                for_each!(1, |x, a| reducer.add(x, times(a)))
            }
        }
        Step::Scale(factor) => for_each!(1, |x| reducer.normalized_mul(x, factor)),
        Step::AddScaled(factor) => {
            for_each!(1, |x, a| reducer.add(x, reducer.normalized_mul(a, factor)))
        }
        Step::Mul if m >> 61 == 0 => for_each!(1, |x, a| reducer.mul_below_62_bits(x, a)),
        Step::Mul => for_each!(1, |x, a| reducer.normalized_mul(x, a)),
        Step::AddProduct if m >> 61 == 0 => {
            for_each!(1, |x, a, b| reducer.add(x, reducer.mul_below_62_bits(a, b)))
        }
        Step::AddProduct => for_each!(1, |x, a, b| reducer.add(x, reducer.normalized_mul(a, b))),
    }
}

/// For slices of one length, with one reduction in all.
fn dot(a: &[u64], b: &[u64], reducer: &Reducer) -> u64 {
    if reducer.modulus() <= 1 << 32 && a.len() >= 2 * SHORT && a.len() as u64 >> 32 == 0 {
        // The products' high halves sum without wrapping, and give back what the whole sum lost.
        let (all, high) = autovectorize(
            #[inline(always)]
            || {
                let (mut all, mut high) = (0u64, 0u64);
                for (&x, &y) in a.iter().zip(b) {
                    let product = u64::from(x as u32) * u64::from(y as u32);
                    (all, high) = (all.wrapping_add(product), high + (product >> 32));
                }
                (all, high)
            },
        );
        return reducer
            .reduce_wide((u128::from(high) << 32) + u128::from(all.wrapping_sub(high << 32)));
    }
    sums::dot::<false>(a, b, reducer)
}

/// Horner's rule in a power of `x`, over dot products, which do not wait for each other.
fn eval_by_blocks(coeffs: &[u64], x: u64, reducer: &Reducer) -> u64 {
    if coeffs.len() <= LONG_EVALUATION
        && let Some(montgomery) = Montgomery::new(reducer)
    {
        return montgomery.eval(coeffs, [x])[0];
    }
    let block = (2 << (coeffs.len().ilog2() / 2)).min(POWERS);
    let mut powers = [x; POWERS + 1];
    powers[0] = 1;
    for index in 2..=block {
        powers[index] = reducer.mul(powers[index / 2], powers[index - index / 2]);
    }
    coeffs.chunks(block).rev().fold(0, |value, run| {
        reducer.add(reducer.mul(value, powers[block]), dot(run, &powers[..run.len()], reducer))
    })
}
