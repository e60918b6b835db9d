//! Small fields by look-up: logarithms, and up to GF(2^8) the multiples of each half of a byte.

use super::loops::Arithmetic;
use super::packing::{Element, Packing};
use crate::simd::lookup::{Nibbles, map_bytes};

/// The bits in an element up to which a field has tables.
pub(super) const TABLE_BITS: u32 = 16;

pub(super) struct Tables<const BINARY: bool> {
    packing: Packing,
    /// By packed coordinates. That of zero is the last place in `powers`.
    logarithms: Vec<u32>,
    /// Two periods, and then zero.
    powers: Vec<u16>,
    /// By factor, in a field of bytes.
    nibbles: Vec<Nibbles>,
}

impl<const BINARY: bool> Tables<BINARY> {
    /// From one period of a generator's powers, which starts with 1.
    pub(super) fn new(packing: Packing, period: &[u16]) -> Self {
        let mut logarithms = vec![2 * period.len() as u32; packing.used as usize + 1];
        for (logarithm, &power) in (0..).zip(period) {
            logarithms[usize::from(power)] = logarithm;
        }
        let powers = [period, period, &[0]].concat();
        let mut tables = Self { packing, logarithms, powers, nibbles: Vec::new() };
        if BINARY && packing.degree <= 8 {
            let multiples = |factor, shift| {
                std::array::from_fn(|nibble| {
                    tables.product(factor, (nibble as u128) << shift) as u8
                })
            };
            let all = (0..=packing.used).map(|factor| [multiples(factor, 0), multiples(factor, 4)]);
            tables.nibbles = all.collect();
        }
        tables
    }

    #[inline(always)]
    pub(super) fn product(&self, a: u128, b: u128) -> u128 {
        self.power(self.open(a) + self.open(b)).into()
    }

    #[inline(always)]
    fn power(&self, exponent: u32) -> u16 {
        self.powers[(exponent as usize).min(self.powers.len() - 1)]
    }
}

impl<const BINARY: bool> Arithmetic for Tables<BINARY> {
    type Operand = u32;
    type Sum = u64;

    #[inline(always)]
    fn open(&self, x: u128) -> u32 {
        self.logarithms[x as usize & (self.logarithms.len() - 1)]
    }

    #[inline(always)]
    fn start(&self, x: u128) -> u64 {
        x as u64
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        let product = u64::from(self.power(a + b));
        *sum = if BINARY {
            *sum ^ product
        } else {
            self.packing.add((*sum).into(), product.into()) as u64
        };
    }

    #[inline(always)]
    fn close(&self, sum: &mut u64) -> u128 {
        (*sum).into()
    }

    fn invert(&self, x: u128) -> u128 {
        self.power((self.powers.len() as u32 / 2).wrapping_sub(self.open(x))).into()
    }

    #[inline(always)]
    fn on_vectors(&self, values: &mut [Element], terms: Option<&[Element]>, factor: u128) -> usize {
        match self.nibbles.get(factor as usize) {
            Some(nibbles) if BINARY => map_bytes(values, terms, nibbles),
            _ => 0,
        }
    }
}
