//! An element's k coordinates side by side in 128 bits, and sums of all of them at once.

use crate::word::Reducer;

/// The low and the high word of the coordinates, and the characteristic.
pub(crate) type Element = [u64; 3];

#[inline(always)]
pub(crate) fn bits(x: &Element) -> u128 {
    u128::from(x[0]) | u128::from(x[1]) << 64
}

/// The bits in a coordinate: ⌈log2 `prime`⌉.
#[inline(always)]
pub(crate) fn width(prime: u64) -> u32 {
    64 - (prime - 1).leading_zeros()
}

/// The lowest `count` bits, from 1 to 128.
#[inline(always)]
pub(super) fn low_bits(count: u32) -> u128 {
    u128::MAX >> (128 - count)
}

/// The coordinates in rising order, as far as the last that is not zero.
#[inline]
pub(crate) fn coordinates(x: &Element) -> impl Iterator<Item = u64> + use<> {
    let (mut rest, width) = (bits(x), width(x[2]));
    std::iter::from_fn(move || {
        let lowest = (rest != 0).then_some((rest & low_bits(width)) as u64);
        rest >>= width;
        lowest
    })
}

/// The number whose digits in base p are the coordinates.
#[inline]
pub(crate) fn value(x: &Element) -> u128 {
    if x[2] == 2 {
        return bits(x);
    }
    let add_digit = |(sum, place): (u128, u128), digit| {
        (sum.wrapping_add(place.wrapping_mul(u128::from(digit))), place.wrapping_mul(x[2].into()))
    };
    coordinates(x).fold((0, 1), add_digit).0
}

/// The words that start at the bits 0 and `place`, from 1 to 64. Shifts of double words cost more.
#[inline(always)]
fn halves(x: u128, place: u32) -> [u64; 2] {
    let [low, high] = [x as u64, (x >> 64) as u64];
    [low, low >> 1 >> ((place - 1) & 63) | high << ((64 - place) & 63)]
}

/// Puts two words at the bits 0 and `place`, from 1 to 64.
#[inline(always)]
fn join([low, high]: [u64; 2], place: u32) -> u128 {
    let above = high >> ((64 - place) & 63);
    u128::from(low | high << 1 << ((place - 1) & 63)) | u128::from(above) << 64
}

/// The layout of GF(p^k).
#[derive(Clone, Copy)]
pub struct Packing {
    pub(crate) reducer: Reducer,
    pub(crate) degree: usize,
    pub(crate) width: u32,
    /// The bits that belong to a coordinate.
    pub(super) used: u128,
    /// The top bit of each coordinate.
    tops: u128,
    /// p in each coordinate, if p is odd.
    primes: u128,
}

/// a - b in each coordinate, where those of b may also be p.
macro_rules! subtract {
    ($packing:ident, $a:expr, $b:expr, $word:ty) => {{
        let (a, b, tops) = ($a as $word, $b as $word, $packing.tops as $word);
        // A top bit survives just where the lower bits need no borrow.
        let lower = (a | tops).wrapping_sub(b & !tops);
        let borrows = (((!a & b) | !((a ^ b) | lower)) & tops) >> (($packing.width - 1) & 63);
        a.wrapping_sub(b).wrapping_add(borrows.wrapping_mul($packing.prime() as $word)) as u128
    }};
}

impl Packing {
    /// The coordinates must fit.
    #[inline]
    pub(crate) fn new(reducer: &Reducer, degree: usize) -> Self {
        let width = width(reducer.modulus());
        let ones = (0..degree).fold(0u128, |ones, _| ones << width | 1);
        Self {
            reducer: *reducer,
            degree,
            width,
            used: low_bits(width * degree as u32),
            tops: ones << (width - 1),
            primes: ones.wrapping_mul(reducer.modulus().into()),
        }
    }

    #[inline(always)]
    pub(crate) fn prime(&self) -> u64 {
        self.reducer.modulus()
    }

    #[inline(always)]
    pub(crate) fn element(&self, bits: u128) -> Element {
        [bits as u64, (bits >> 64) as u64, self.prime()]
    }

    #[inline(always)]
    pub(crate) fn holds(&self, x: &Element) -> bool {
        self.strays(x) == 0
    }

    #[inline]
    pub(crate) fn holds_all(&self, all: &[Element]) -> bool {
        let prime = self.prime();
        let gather = |[low, high, other]: Element, x: &Element| {
            [low | x[0], high | x[1], other | (x[2] ^ prime)]
        };
        let [low, high, other] = all.iter().fold([0; 3], gather);
        self.holds(&[low, high, other ^ prime])
    }

    #[inline(always)]
    fn strays(&self, x: &Element) -> u64 {
        (x[0] & !self.used as u64) | (x[1] & !(self.used >> 64) as u64) | (x[2] ^ self.prime())
    }

    /// For at most k reduced coordinates.
    #[inline(always)]
    pub(crate) fn pack(&self, coordinates: &[u64]) -> u128 {
        let (falling, width) = (coordinates.iter().rev(), self.width);
        if let [a, b] = *coordinates {
            join([a, b], width)
        } else if let [a, b, c, d] = *coordinates {
            join([a | b << (width & 63), c | d << (width & 63)], 2 * width)
        } else if self.is_one_word() {
            falling.fold(0u64, |high, &low| high << (self.width & 63) | low).into()
        } else if self.width < 64 {
            falling.fold(0, |high, &low| high << (self.width & 63) | u128::from(low))
        } else {
            falling.fold(0, |high, &low| high << 64 | u128::from(low))
        }
    }

    /// Fills at most k `coordinates`.
    #[inline(always)]
    pub(crate) fn unpack(&self, coordinates: &mut [u64], mut x: u128) {
        let mask = u64::MAX >> (64 - self.width);
        match coordinates {
            [a, b] => [*a, *b] = halves(x, self.width).map(|half| half & mask),
            [a, b, c, d] => {
                let ([low, high], width) = (halves(x, 2 * self.width), self.width & 63);
                [*a, *b] = [low & mask, low >> width & mask];
                [*c, *d] = [high & mask, high >> width & mask];
            }
            _ => {
                for coordinate in coordinates {
                    *coordinate = x as u64 & mask;
                    x = if self.width < 64 { x >> (self.width & 63) } else { x >> 64 };
                }
            }
        }
    }

    /// The coordinates that are the digits of `value` in base p. There are at most k of them.
    #[inline(always)]
    pub(crate) fn digits(&self, value: u128) -> u128 {
        if self.prime() == 2 { value } else { self.odd_digits(value) }
    }

    #[inline]
    fn odd_digits(&self, mut value: u128) -> u128 {
        let (mut packed, mut place) = (0, 0);
        while value != 0 {
            let (high, rest) = self.reducer.div_rem_wide(value >> 64);
            let (low, digit) =
                self.reducer.div_rem_wide(u128::from(rest) << 64 | value & low_bits(64));
            packed |= u128::from(digit) << place;
            (value, place) = (u128::from(high) << 64 | u128::from(low), place + self.width);
        }
        packed
    }

    #[inline(always)]
    pub(super) fn is_one_word(&self) -> bool {
        self.used >> 64 == 0
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u128, b: u128) -> u128 {
        if self.prime() == 2 { a ^ b } else { self.sub(a, self.primes.wrapping_sub(b)) }
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u128, b: u128) -> u128 {
        if self.prime() == 2 {
            a ^ b
        } else if self.is_one_word() {
            subtract!(self, a, b, u64)
        } else {
            subtract!(self, a, b, u128)
        }
    }

    /// Adds or subtracts each of `terms`.
    #[inline]
    pub(crate) fn combine<const SUBTRACT: bool>(&self, sums: &mut [Element], terms: &[Element]) {
        let (pairs, this) = (sums.iter_mut().zip(terms), *self);
        let signed = |y| if SUBTRACT { bits(y) } else { this.primes.wrapping_sub(bits(y)) };
        if this.prime() == 2 {
            pairs.for_each(|(x, y)| [x[0], x[1]] = [x[0] ^ y[0], x[1] ^ y[1]]);
        } else if this.is_one_word() {
            pairs.for_each(|(x, y)| x[0] = subtract!(this, x[0], signed(y), u64) as u64);
        } else {
            pairs.for_each(|(x, y)| *x = this.element(subtract!(this, bits(x), signed(y), u128)));
        }
    }

    #[inline]
    pub(crate) fn negate(&self, values: &mut [Element]) {
        if self.prime() != 2 {
            values.iter_mut().for_each(|x| *x = self.element(self.sub(0, bits(x))));
        }
    }
}
