//! The transforms and products of FIPS 203 and 204, on 256 signed lanes of their own width.
//!
//! With lanes of k bits, [`Standard::mul`] gives at most q/2 + q·|x|/2^k. Inputs are below 2^b, the
//! power of two above q, and 8·2^b fits a lane. So a forward transform, which adds one product on
//! each level, never reduces, and an inverse one reduces its sums on every third level.
//!
//! All of it is generic, and compiled only by the programs that use it.

mod standards;

use standards::{BUTTERFLIES, Factors};
pub(crate) use standards::{LEN, MlDsa, MlKem, Standard};

use crate::simd::zip::{unzip_u32, zip_u32};
use crate::simd::{Simd, kernel, lanes, load, store, unrolled, view};

/// This many vectors go through their lowest levels together, so that their waits overlap.
const GROUP: usize = 8;

/// A sum of this many products, over the radix, is within ±3.1q.
const LONGEST_SUM: usize = 16;

type Pair<S> = [<S as Simd>::Vector; 2];

pub(crate) fn forward<T: Standard>(values: &mut [T::Word; LEN]) {
    kernel!(simd => transform::<T, _, false>(simd, values));
}

pub(crate) fn inverse<T: Standard>(values: &mut [T::Word; LEN]) {
    kernel!(simd => transform::<T, _, true>(simd, values));
}

/// Adds the products of `K` pairs of transforms to `sum`.
pub(crate) fn add_dot<T: Standard, const K: usize>(
    sum: &mut [T::Word; LEN],
    f: &[[T::Word; LEN]; K],
    g: &[[T::Word; LEN]; K],
) {
    if K <= LONGEST_SUM && add_small_dot::<T, K>(sum, f, g) {
        return;
    }
    for (&(mut f), &(mut g)) in f.iter().zip(g) {
        [&mut *sum, &mut f, &mut g].into_iter().for_each(reduce_all::<T>);
        add_small_dot::<T, 1>(sum, &[f], &[g]);
    }
}

/// With one reduction in all. Returns false, having changed nothing, if a word is too large.
fn add_small_dot<T: Standard, const K: usize>(
    sum: &mut [T::Word; LEN],
    f: &[[T::Word; LEN]; K],
    g: &[[T::Word; LEN]; K],
) -> bool {
    #[inline(always)]
    fn run<T: Standard, S: Simd, const K: usize>(
        simd: S,
        sum: &mut [T::Word; LEN],
        f: &[[T::Word; LEN]; K],
        g: &[[T::Word; LEN]; K],
    ) -> bool {
        let (lanes, radix) = (lanes::<S, T::Word>(), constant::<T, S>(simd, T::RADIX));
        let (before, mut all) = (*sum, simd.splat(0u64));
        for at in (0..LEN / lanes).map(|index| index * lanes) {
            let (start, mut wide) = (load(&sum[at..]), [simd.splat(0u64); 2]);
            all = simd.or(all, start);
            for (f, g) in f.iter().zip(g) {
                let (f, g) = (load(&f[at..]), load(&g[at..]));
                all = simd.or(all, simd.or(f, g));
                wide = T::add_wide_product(simd, wide, [f, g], at);
            }
            // From within (-q, 2q), since 2^b is below 1.3q and the product below 0.7q.
            let total = T::add(simd, start, T::mul(simd, T::over_radix(simd, wide), radix));
            let total = non_negative::<T, S>(simd, total);
            let lowered = T::sub(simd, total, T::splat(simd, T::PRIME));
            store(&mut sum[at..], T::min(simd, total, lowered));
        }
        let is_done = is_small::<T, S>(simd, all);
        if !is_done {
            *sum = before;
        }
        is_done
    }
    kernel!(simd => run::<T, _, K>(simd, sum, f, g))
}

#[cold]
#[inline(never)]
fn reduce_all<T: Standard>(words: &mut [T::Word; LEN]) {
    words.iter_mut().for_each(|word| *word = T::word((*word).into() % T::PRIME as u32));
}

/// Whether every lane is below 2^b.
#[inline(always)]
fn is_small<T: Standard, S: Simd>(simd: S, x: S::Vector) -> bool {
    let high_bits = simd.and(x, T::splat(simd, -2 << T::PRIME.ilog2()));
    view::<_, u64>(&[high_bits]).iter().fold(0, |any, lane| any | lane) == 0
}

#[inline(always)]
fn constant<T: Standard, S: Simd>(simd: S, [value, companion]: [i32; 2]) -> Pair<S> {
    [T::splat(simd, value), T::splat(simd, companion)]
}

/// Adds q to the negative lanes, which are above -q.
#[inline(always)]
fn non_negative<T: Standard, S: Simd>(simd: S, x: S::Vector) -> S::Vector {
    T::min(simd, x, T::add(simd, x, T::splat(simd, T::PRIME)))
}

/// The butterflies of vector number `index` on the level whose nodes have `2·half` coefficients.
#[inline(always)]
fn butterfly<T: Standard, S: Simd, const INVERSE: bool>(
    simd: S,
    [u, v]: Pair<S>,
    half: usize,
    index: usize,
) -> Pair<S> {
    let height = (half / T::LEAF).ilog2() as usize;
    let Factors { values, companions } = &T::TWIDDLES[usize::from(INVERSE)][height];
    let at = index * lanes::<S, T::Word>();
    let w = [load(&values[at..]), load(&companions[at..])];
    if INVERSE {
        let sum = T::add(simd, u, v);
        let sum = if height % 3 == 2 { T::reduce(simd, sum) } else { sum };
        [sum, T::mul(simd, T::sub(simd, u, v), w)]
    } else {
        let product = T::mul(simd, v, w);
        [T::add(simd, u, product), T::sub(simd, u, product)]
    }
}

#[inline(always)]
fn transform<T: Standard, S: Simd, const INVERSE: bool>(simd: S, values: &mut [T::Word; LEN]) {
    let (lanes, mut all) = (lanes::<S, T::Word>(), simd.splat(0u64));
    for words in values.chunks_exact(lanes) {
        all = simd.or(all, load(words));
    }
    if !is_small::<T, S>(simd, all) {
        reduce_all::<T>(values);
    }
    if !INVERSE {
        upper_levels::<T, S, false>(simd, values);
    }
    for (number, words) in values.chunks_exact_mut(GROUP * lanes).enumerate() {
        let mut group: [S::Vector; GROUP] = load(words);
        if INVERSE {
            register_levels::<T, S, true>(simd, &mut group, number);
        }
        unrolled!(3, |turn| {
            let level = if INVERSE { turn } else { 2 - turn };
            unrolled!(GROUP / 2, |pair| {
                let (span, low) = (1 << level, pair + (pair >> level << level));
                let both = [group[low], group[low + span]];
                [group[low], group[low + span]] =
                    butterfly::<T, S, INVERSE>(simd, both, span * lanes, number * GROUP / 2 + pair);
            });
        });
        if !INVERSE {
            register_levels::<T, S, false>(simd, &mut group, number);
        }
        store(words, group);
    }
    if INVERSE {
        upper_levels::<T, S, true>(simd, values);
        let scale = constant::<T, S>(simd, T::SCALE);
        for words in values.chunks_exact_mut(lanes) {
            store(words, non_negative::<T, S>(simd, T::mul(simd, load(words), scale)));
        }
    }
}

/// The levels above the groups.
#[inline(always)]
fn upper_levels<T: Standard, S: Simd, const INVERSE: bool>(simd: S, values: &mut [T::Word; LEN]) {
    let lanes = lanes::<S, T::Word>();
    unrolled!((LEN / GROUP / crate::simd::lanes::<S, T::Word>()).ilog2(), |turn| {
        let half = if INVERSE { (GROUP * lanes) << turn } else { BUTTERFLIES >> turn };
        for index in 0..BUTTERFLIES / lanes {
            let low = index * lanes + index * lanes / half * half;
            let both = [load(&values[low..]), load(&values[low + half..])];
            let [u, v] = butterfly::<T, S, INVERSE>(simd, both, half, index);
            store(&mut values[low..], u);
            store(&mut values[low + half..], v);
        }
    });
}

/// The levels within pairs of registers: by swapping blocks down to 16 bytes, and then by zipping
/// leaves, which have 32 bits in either standard. Going forward, the results are reduced.
#[inline(always)]
fn register_levels<T: Standard, S: Simd, const INVERSE: bool>(
    simd: S,
    group: &mut [S::Vector; GROUP],
    number: usize,
) {
    let (pairs, leaves) = (group.as_chunks_mut::<2>().0, lanes::<S, u32>());
    if INVERSE {
        unrolled!(GROUP / 2, |pair| {
            let mut both = pairs[pair];
            unrolled!(lanes::<S, u128>().ilog2(), |turn| {
                both = simd.swap_blocks(both[0], both[1], (2 * leaves) >> turn);
            });
            pairs[pair] = unzip_u32(simd, both);
        });
    }
    unrolled!(lanes::<S, u32>().ilog2(), |turn| {
        let span = if INVERSE { 1 << turn } else { leaves >> (turn + 1) };
        unrolled!(GROUP / 2, |pair| {
            let ([u, v], index) = (pairs[pair], number * GROUP / 2 + pair);
            pairs[pair] = if INVERSE {
                let [u, v] = butterfly::<T, S, true>(simd, [u, v], span * T::LEAF, index);
                if span < 4 { unzip_u32(simd, [u, v]) } else { simd.swap_blocks(u, v, 4 * span) }
            } else {
                let both =
                    if span < 4 { zip_u32(simd, [u, v]) } else { simd.swap_blocks(u, v, 4 * span) };
                butterfly::<T, S, false>(simd, both, span * T::LEAF, index)
            };
        });
    });
    if !INVERSE {
        unrolled!(GROUP / 2, |pair| {
            let u = non_negative::<T, S>(simd, T::reduce(simd, pairs[pair][0]));
            let v = non_negative::<T, S>(simd, T::reduce(simd, pairs[pair][1]));
            let mut both = zip_u32(simd, [u, v]);
            unrolled!(lanes::<S, u128>().ilog2(), |turn| {
                both = simd.swap_blocks(both[0], both[1], 16 << turn);
            });
            pairs[pair] = both;
        });
    }
}
