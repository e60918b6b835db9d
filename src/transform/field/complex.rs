//! Complex doubles, with real and imaginary parts in separate registers.
//!
//! With u = 2^-53, a sum is off by at most u of its size. A product x·w is off by at most μ·u of
//! its size, where μ = 2 (u·|Im x|·|w| from the inner products, and u·|x·w| from the fused
//! outer ones). A twiddle is off by at most β·u, where β = 0.76.

use super::float64::alternate;
use super::{Arithmetic, Field, GROUP, RunsOn};
use crate::error::{Error, try_vec};
use crate::simd::{Simd, from_lanes, lanes};

pub(crate) const TWIDDLE_ERROR: f64 = 0.76;

/// Real and imaginary part.
type Twiddle = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Complex;

impl Field for Complex {
    /// Only a unit of size: each vector holds all its real parts first.
    type Scalar = [f64; 2];
    type Twiddle = Twiddle;
    type On<S: Simd> = ComplexLanes<S>;
    /// Products of twiddles would be less accurate, so no transform goes past it.
    const TABLE_LIMIT: usize = 1 << 19;
    const INVERTS_TWIDDLES: bool = true;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const ONLY_NEGACYCLIC: bool = true;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> ComplexLanes<S> {
        ComplexLanes(simd)
    }

    fn twiddle_product(&self, [a, b]: Twiddle, [c, d]: Twiddle) -> Twiddle {
        [a * c - b * d, a * d + b * c]
    }
}

/// The first `count` twiddles of the tree whose node 1 is x^n - i, which is node 2 elsewhere.
///
/// They are made in fixed point, with 63 bits, so as not to depend on the platform's sine. Each is
/// a product of at most 19 roots. A root is within 2^-62, since halving an angle halves its error,
/// and a product adds 2^-63·√2/2. That is below 0.051u in all, and rounding to doubles adds u/√2.
pub(crate) fn twiddles(count: usize) -> Result<Vec<Twiddle>, Error> {
    let mut table = try_vec([1.0, 0.0], count)?;
    // W[2^(d+1) + i] is z(d+3)·W[i], and W[2^d + i] is z(d+2)·W[i].
    let mut roots = vec![[0, 1 << FIXED_BITS]];
    for depth in 0..count.ilog2() as usize {
        roots.push(half_angle(roots[depth]));
        fill_products(&mut table[1 << depth..2 << depth], roots[depth + 1], &roots[..depth]);
    }
    Ok(table)
}

const FIXED_BITS: u32 = 63;
type Fixed = [i128; 2];

fn half_angle([cos, sin]: Fixed) -> Fixed {
    let doubled = ((((1 << FIXED_BITS) + cos) as u128) << (FIXED_BITS + 1)).isqrt();
    let half_cos = (doubled as i128 + 1) / 2;
    [half_cos, ((sin << FIXED_BITS) / half_cos + 1) / 2]
}

/// Sets entry i to `first` times the roots at the set bits of i. None of these lies on an axis, so
/// their parts fit a word.
fn fill_products(table: &mut [Twiddle], first @ [a, b]: Fixed, roots: &[Fixed]) {
    let Some((&[c, d], lower)) = roots.split_last() else {
        table[0] = first.map(|part| part as i64 as f64 / (1u64 << FIXED_BITS) as f64);
        return;
    };
    let shift = |x: i128| (x + (1 << (FIXED_BITS - 1))) >> FIXED_BITS;
    let (without, with) = table.split_at_mut(table.len() / 2);
    fill_products(without, first, lower);
    fill_products(with, [shift(a * c - b * d), shift(a * d + b * c)], lower);
}

#[derive(Clone, Copy)]
pub(crate) struct ComplexLanes<S>(S);

type Pair<S> = [<S as Simd>::Vector; 2];

impl<S: Simd> Arithmetic for ComplexLanes<S> {
    type Vector = Pair<S>;
    type Twiddle = Twiddle;
    type Factor = Pair<S>;
    const LANES: usize = lanes::<S, f64>();
    const LEAF_LEN: usize = 2;
    const SKIPS_ONE: bool = false;

    #[inline(always)]
    fn broadcast(&self, &[re, im]: &Twiddle) -> Pair<S> {
        [self.0.splat(re), self.0.splat(im)]
    }

    /// `repeat` is even.
    #[inline(always)]
    fn spread(&self, twiddles: &[Twiddle], repeat: usize) -> Pair<S> {
        let parts = twiddles[..Self::LANES / repeat].as_flattened();
        let both = from_lanes(
            #[inline(always)]
            |lane| parts[lane / repeat * 2 + lane % 2],
        );
        self.0.swap_blocks(both, both, 8)
    }

    #[inline(always)]
    fn swap_blocks(&self, [a, b]: [Pair<S>; 2], lanes: usize) -> [Pair<S>; 2] {
        let (re, im) =
            (self.0.swap_blocks(a[0], b[0], 8 * lanes), self.0.swap_blocks(a[1], b[1], 8 * lanes));
        [[re[0], im[0]], [re[1], im[1]]]
    }

    #[inline(always)]
    fn mul(&self, [a, b]: Pair<S>, [c, d]: Pair<S>) -> Pair<S> {
        let simd = self.0;
        [simd.mul_sub_f64(a, c, simd.mul_f64(b, d)), simd.mul_add_f64(a, d, simd.mul_f64(b, c))]
    }

    #[inline(always)]
    fn mul_inverse<const ONE: bool>(&self, [a, b]: Pair<S>, [c, d]: Pair<S>) -> Pair<S> {
        let simd = self.0;
        [simd.mul_add_f64(a, c, simd.mul_f64(b, d)), simd.neg_mul_add_f64(a, d, simd.mul_f64(b, c))]
    }

    #[inline(always)]
    fn reduce(&self, x: Pair<S>) -> Pair<S> {
        x
    }

    #[inline(always)]
    fn plus(&self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        [self.0.add_f64(a[0], b[0]), self.0.add_f64(a[1], b[1])]
    }

    #[inline(always)]
    fn minus(&self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        [self.0.sub_f64(a[0], b[0]), self.0.sub_f64(a[1], b[1])]
    }

    #[inline(always)]
    fn multiply(
        &self,
        a: &[Pair<S>; GROUP],
        b: &[Pair<S>; GROUP],
        twiddles: &[Twiddle],
    ) -> [Pair<S>; GROUP] {
        let mut products = *a;
        for at in [0, 2] {
            let [re, im] = self.spread(&twiddles[at * Self::LANES / 4..], 2);
            let wrapped = self.mul(
                self.mul(a[at + 1], b[at + 1]),
                [alternate(self.0, re), alternate(self.0, im)],
            );
            products[at] = self.plus(self.mul(a[at], b[at]), wrapped);
            products[at + 1] = self.plus(self.mul(a[at], b[at + 1]), self.mul(a[at + 1], b[at]));
        }
        products
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::{Complex, Field, TWIDDLE_ERROR, twiddles};

    /// Exact squaring takes a root of unity to 1, and doubles its error each time.
    #[test]
    fn twiddles_are_as_accurate_as_stated() {
        const BITS: usize = 200;
        let table = twiddles(Complex::TABLE_LIMIT).unwrap();
        for index in
            (1..table.len()).filter(|index| index % 149 == 0 || index.count_ones() % 17 < 3)
        {
            let [mut re, mut im] = table[index]
                .map(|part| BigInt::from((part * 2f64.powi(100)) as i128) << (BITS - 100));
            let squarings = index.ilog2() + 3;
            for _ in 0..squarings {
                (re, im) = ((&re * &re - &im * &im) >> BITS, (2 * re * im) >> BITS);
            }
            let [re, im] = [re - (BigInt::from(1) << BITS), im]
                .map(|part| i128::try_from(part >> (BITS - 100)).unwrap() as f64);
            let error = re.hypot(im) / 2f64.powi(100 + squarings as i32 - 53);
            assert!(error <= TWIDDLE_ERROR, "twiddle {index} is off by {error}u");
        }
    }
}
