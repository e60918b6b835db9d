//! The lanes and tables of the two standards.

use bytemuck::Pod;

use crate::simd::{Simd, from_lanes, load, view};
use crate::word::Reducer;

pub(crate) const LEN: usize = 256;
/// On each level.
pub(super) const BUTTERFLIES: usize = LEN / 2;

/// Constants w within ±q/2, and their companions round(w·2^s/q), one for each lane that meets it.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Factors<Word, const N: usize> {
    pub(super) values: [Word; N],
    pub(super) companions: [Word; N],
}

/// Words are read as signed, but by `min`. Sums and low products wrap.
pub(crate) trait Standard {
    type Word: Pod + Into<u32>;
    const PRIME: i32;
    /// The coefficients of a leaf.
    const LEAF: usize;
    /// For each direction, the levels from the lowest up.
    const TWIDDLES: &[[Factors<Self::Word, BUTTERFLIES>; 8]; 2];
    /// With their companions: 1, the inverse of the number of leaves, and 2 to a lane's bits.
    const ONE: [i32; 2];
    const SCALE: [i32; 2];
    const RADIX: [i32; 2];

    fn word(low_bits: u32) -> Self::Word;
    fn add<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector;
    fn sub<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector;
    fn min<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector;
    fn mul_low<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector;
    /// round(x·`companion`/2^s).
    fn quotient<S: Simd>(simd: S, x: S::Vector, companion: S::Vector) -> S::Vector;

    /// Adds the products of the leaves from coefficient `at` on, in lanes twice as wide: the even
    /// coefficients, and the odd ones.
    fn add_wide_product<S: Simd>(
        simd: S,
        sums: [S::Vector; 2],
        factors: [S::Vector; 2],
        at: usize,
    ) -> [S::Vector; 2];

    /// Such sums over the radix, by Montgomery's method.
    fn over_radix<S: Simd>(simd: S, sums: [S::Vector; 2]) -> S::Vector;

    #[inline(always)]
    fn splat<S: Simd>(simd: S, value: i32) -> S::Vector {
        simd.splat(Self::word(value as u32))
    }

    #[inline(always)]
    fn mul<S: Simd>(simd: S, x: S::Vector, [w, companion]: [S::Vector; 2]) -> S::Vector {
        let (quotient, prime) =
            (Self::quotient(simd, x, companion), Self::splat(simd, Self::PRIME));
        Self::sub(simd, Self::mul_low(simd, x, w), Self::mul_low(simd, quotient, prime))
    }

    /// [`Self::mul`] by 1.
    #[inline(always)]
    fn reduce<S: Simd>(simd: S, x: S::Vector) -> S::Vector {
        let quotient = Self::quotient(simd, x, Self::splat(simd, Self::ONE[1]));
        Self::sub(simd, x, Self::mul_low(simd, quotient, Self::splat(simd, Self::PRIME)))
    }
}

/// A residue within ±`prime`/2, and its companion for s = `shift`.
const fn factor(residue: u64, prime: i32, shift: u32) -> [i32; 2] {
    let prime = prime as i64;
    let value = (residue as i64 + prime / 2) % prime - prime / 2;
    [value as i32, ((value << shift) + prime / 2).div_euclid(prime) as i32]
}

/// The twiddle of each node below `leaves`, from a `root` of twice that order.
const fn by_node(root: u64, prime: i32, leaves: usize) -> [u64; LEN] {
    let (mut twiddles, mut power, mut exponent) = ([0; LEN], 1, 0usize);
    while exponent < leaves {
        twiddles[exponent.reverse_bits() >> (usize::BITS - leaves.ilog2())] = power;
        (power, exponent) = (power * root % prime as u64, exponent + 1);
    }
    twiddles
}

const fn inverse(residue: u64, prime: i32) -> u64 {
    Reducer::untested(prime as u64, true).inverse(residue).expect("a unit")
}

/// The items that differ only in their types.
macro_rules! standard {
    ($word:ty, prime $prime:literal, root $root:literal, leaf $leaf:literal, shift $shift:literal:
     $($name:ident $method:ident),*) => {
        type Word = $word;
        const PRIME: i32 = $prime;
        const LEAF: usize = $leaf;
        const ONE: [i32; 2] = factor(1, $prime, $shift);
        const SCALE: [i32; 2] = factor(inverse(LEN as u64 / $leaf, $prime), $prime, $shift);
        const RADIX: [i32; 2] = factor(1 << <$word>::BITS, $prime, $shift);
        const TWIDDLES: &[[Factors<$word, BUTTERFLIES>; 8]; 2] = &{
            let empty = Factors { values: [0; BUTTERFLIES], companions: [0; BUTTERFLIES] };
            let (mut tables, mut side) = ([[empty; 8]; 2], 0);
            while side < 2 {
                let twiddles = by_node([$root, inverse($root, $prime)][side], $prime, LEN / $leaf);
                let mut height = 0;
                while $leaf << height < LEN {
                    let (level, mut index) = (&mut tables[side][height], 0);
                    while index < BUTTERFLIES {
                        // Zipping leaves two nodes alternating, leaf by leaf.
                        let leaf = (BUTTERFLIES + index) / $leaf;
                        let node = if height == 1 { leaf / 4 * 2 + leaf % 2 } else { leaf >> height };
                        let [value, companion] = factor(twiddles[node], $prime, $shift);
                        (level.values[index], level.companions[index]) = (value as _, companion as _);
                        index += 1;
                    }
                    height += 1;
                }
                side += 1;
            }
            tables
        };

        #[inline(always)]
        fn word(low_bits: u32) -> $word {
            low_bits as _
        }

        $(
            #[inline(always)]
            fn $name<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> S::Vector {
                simd.$method(a, b)
            }
        )*
    };
}

pub(crate) struct MlKem;

impl MlKem {
    /// For each leaf, which is a residue modulo x² - γ, the factors 1 and γ.
    const WRAPS: &Factors<u16, LEN> = &{
        let twiddles = by_node(17, Self::PRIME, LEN / 2);
        let (mut wraps, mut index) = (Factors { values: [0; LEN], companions: [0; LEN] }, 0);
        while index < LEN {
            let twiddle = twiddles[(LEN + index) / 4];
            let residue = [1, twiddle, 1, Self::PRIME as u64 - twiddle][index % 4];
            let [value, companion] = factor(residue, Self::PRIME, 15);
            (wraps.values[index], wraps.companions[index]) = (value as u16, companion as u16);
            index += 1;
        }
        wraps
    };
}

impl Standard for MlKem {
    standard!(u16, prime 3329, root 17, leaf 2, shift 15:
        add add_i16, sub sub_i16, min min_u16, mul_low mul_low_i16, quotient mul_round_i16);

    #[inline(always)]
    fn add_wide_product<S: Simd>(
        simd: S,
        [even, odd]: [S::Vector; 2],
        [f, g]: [S::Vector; 2],
        at: usize,
    ) -> [S::Vector; 2] {
        let Factors { values, companions } = Self::WRAPS;
        let wrapped = Self::mul(simd, g, [load(&values[at..]), load(&companions[at..])]);
        let crossed = from_lanes(
            #[inline(always)]
            |lane| view::<_, u16>(&[g])[lane ^ 1],
        );
        [
            simd.add_u32(even, simd.mul_pairs_i16(f, wrapped)),
            simd.add_u32(odd, simd.mul_pairs_i16(f, crossed)),
        ]
    }

    #[inline(always)]
    fn over_radix<S: Simd>(simd: S, [even, odd]: [S::Vector; 2]) -> S::Vector {
        let [low, high] = simd.swap_blocks(even, odd, 2);
        let inverse = const { crate::word::inverse_mod_word(Self::PRIME as u64) as u16 };
        let multiple = simd.mul_low_i16(low, simd.splat(inverse));
        simd.sub_i16(high, simd.mul_high_i16(multiple, Self::splat(simd, Self::PRIME)))
    }
}

pub(crate) struct MlDsa;

impl Standard for MlDsa {
    standard!(u32, prime 8_380_417, root 1753, leaf 1, shift 32:
        add add_u32, sub sub_u32, min min_u32, mul_low mul_low_u32);

    #[inline(always)]
    fn quotient<S: Simd>(simd: S, x: S::Vector, companion: S::Vector) -> S::Vector {
        let ([even, odd], half) = (wide_products(simd, x, companion), simd.splat(1u64 << 31));
        simd.high_halves_u64(simd.add_u64(even, half), simd.add_u64(odd, half))
    }

    #[inline(always)]
    fn add_wide_product<S: Simd>(
        simd: S,
        sums: [S::Vector; 2],
        [f, g]: [S::Vector; 2],
        _: usize,
    ) -> [S::Vector; 2] {
        let [even, odd] = wide_products(simd, f, g);
        [simd.add_u64(sums[0], even), simd.add_u64(sums[1], odd)]
    }

    #[inline(always)]
    fn over_radix<S: Simd>(simd: S, mut products: [S::Vector; 2]) -> S::Vector {
        let inverse = const { crate::word::inverse_mod_word(Self::PRIME as u64) as u32 };
        for product in &mut products {
            let multiple = simd.mul_low_u32(*product, simd.splat(inverse));
            let multiple = simd.mul_halves_i64(multiple, Self::splat(simd, Self::PRIME));
            *product = simd.sub_u64(*product, multiple);
        }
        simd.high_halves_u64(products[0], products[1])
    }
}

/// Those of the even lanes, and of the odd ones.
#[inline(always)]
fn wide_products<S: Simd>(simd: S, a: S::Vector, b: S::Vector) -> [S::Vector; 2] {
    [simd.mul_halves_i64(a, b), simd.mul_halves_i64(simd.odd_lanes_u32(a), simd.odd_lanes_u32(b))]
}
