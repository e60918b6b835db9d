//! The twiddles of one short ring, laid out as the kernel reads them, and its schedule of reductions.

use bytemuck::Zeroable;

use crate::simd::Line;
use crate::transform::Direction;
use crate::transform::field::monty16::Monty16;
use crate::transform::field::{Prime, PrimeField};
use crate::word::inverse_mod_word;

/// The registers that the lowest levels of a transform keep together.
pub(super) const BLOCK: usize = 8;

/// The block sizes, in bytes, of the swaps that bring each level within a register out of it.
/// `Simd::pack_u64` leaves the heaviest bits of a coefficient's index in this order.
pub(super) const fn swaps(lanes: usize) -> &'static [usize] {
    match lanes {
        8 => &[8, 4],
        16 => &[8, 4, 16],
        _ => &[8, 4, 32, 16],
    }
}

/// A twiddle and its product with 1/p, each twice over.
pub(super) type Factor = [u32; 2];

pub(super) struct Tables {
    pub(super) field: Monty16<false>,
    /// By direction, for the nodes of whole registers. The root is 1, and j has 2j and 2j + 1.
    pub(super) nodes: [Vec<Factor>; 2],
    /// By direction, two registers for each block, each swap and each pair of registers.
    pub(super) spread: [Vec<Line>; 2],
    /// Two registers for each one of a transform, with the factors (1, w) of the leaves x² - w.
    pub(super) leaves: Vec<Line>,
    /// The factors of the last sums and differences, which undo what a product gains.
    pub(super) scales: [Factor; 2],
    pub(super) reductions: Reductions,
}

impl Tables {
    /// For x^`len` - 1 if `root` is node 0, or x^`len` + 1 if it is node 1.
    #[cold]
    pub(super) fn new(prime: Prime, len: usize, root: usize, lanes: usize) -> Self {
        let (field, reducer) = (Monty16::new(prime), prime.reducer);
        let inverse = inverse_mod_word(reducer.modulus()) as i16;
        let factor = |w: i16| [w, w.wrapping_mul(inverse)].map(|x| u32::from(x as u16) * 0x1_0001);
        let residues = [Direction::Forward, Direction::Inverse].map(|direction| {
            let mut twiddles = vec![1];
            while twiddles.len() < (root + 1) * len / 4 {
                let step = prime.root(twiddles.len().ilog2() + 2, direction);
                for index in 0..twiddles.len() {
                    twiddles.push(reducer.mul(twiddles[index], step));
                }
            }
            twiddles
        });
        let twiddles = residues.each_ref().map(|residues| -> Vec<i16> {
            residues.iter().map(|&residue| field.twiddle(residue)[0]).collect()
        });
        // The twiddle that joins the coefficient at `place` to the one at `distance` from it.
        let twiddle = |direction: usize, place: usize, distance: usize| {
            twiddles[direction][(root * len + place) >> (distance.ilog2() + 1)]
        };
        let nodes = [0, 1].map(|direction| {
            let of_node = |node: usize| {
                let size = len >> node.ilog2();
                factor(twiddle(direction, node * size - len, size / 2))
            };
            (0..len / lanes).map(|node| of_node(node.max(1))).collect()
        });

        let lines = |registers: usize| vec![Line::zeroed(); registers * lanes / 32];
        let levels = swaps(lanes).len();
        let (mut spread, mut leaves) =
            ([0, 1].map(|_| lines(levels * len / lanes)), lines(2 * len / lanes));
        let write = |table: &mut [Line], index: usize, lane: usize, w: i16| {
            let table: &mut [i16] = bytemuck::must_cast_slice_mut(table);
            table[2 * index * lanes + lane] = w;
            table[(2 * index + 1) * lanes + lane] = w.wrapping_mul(inverse);
        };
        // Where each lane of a pair of registers lies among their coefficients.
        let mut places: Vec<usize> =
            (0..lanes).map(|lane| lane % 8 / 2 * lanes / 4 + lane / 8 * 2 + lane % 2).collect();
        let mut distance = lanes;
        for (level, bytes) in swaps(lanes).iter().enumerate() {
            distance /= 2;
            for (lane, place) in places.iter_mut().enumerate() {
                *place += if lane & (bytes / 2) == 0 { 0 } else { distance };
            }
            for pair in 0..len / lanes / 2 {
                let index =
                    (pair / (BLOCK / 2) * levels + level) * (BLOCK / 2) + pair % (BLOCK / 2);
                for (lane, place) in places.iter().enumerate() {
                    for (direction, table) in spread.iter_mut().enumerate() {
                        let w = twiddle(direction, 2 * pair * lanes + place, distance);
                        write(table, index, lane, w);
                    }
                }
            }
        }
        let one = field.twiddle(1)[0];
        for pair in 0..len / lanes / 2 {
            for (lane, place) in places.iter().enumerate() {
                let w = twiddle(0, 2 * pair * lanes + place, 2);
                let [first, second] = if lane % 2 == 0 { [one, one] } else { [w, -w] };
                write(&mut leaves, 2 * pair, lane, first);
                write(&mut leaves, 2 * pair + 1, lane, second);
            }
        }

        let scale = reducer.reduce(prime.inverse_power_of_two(len.ilog2() - 1) << 16);
        let scales =
            [scale, reducer.mul(scale, residues[1][root])].map(|w| factor(field.twiddle(w)[0]));
        let reductions = Reductions::new(reducer.modulus(), len);
        Self { field, nodes, spread, leaves, scales, reductions }
    }
}

/// Where values must be reduced to stay in 16 bits. The level whose butterflies join coefficients
/// at a distance d has bit d.
#[derive(Clone, Copy)]
pub(super) struct Reductions {
    /// The terms that a level does not multiply. Bit 1 is for one factor of the leaves' products.
    pub(super) forward: usize,
    /// The sums that a level makes. Bit 1 is for the leaves' products.
    pub(super) inverse: usize,
}

impl Reductions {
    /// Follows a bound on all values from inputs within ±p, by the rules in [`Monty16`].
    ///
    /// A reduction always makes room: it leaves at most p < 2^14, and a twiddle's product at most
    /// 3p/4. So a reduced factor's leaf products are below 2^14 + p/2, which fits as well.
    fn new(p: u64, len: usize) -> Self {
        const LARGEST: u64 = i16::MAX as u64;
        let defect = (((1 << 15) + p / 2) / p * p).abs_diff(1 << 15);
        let reduced = |bound: u64| ((p << 14) + bound * defect) >> 15;
        let montgomery = |sum: u64| ((p << 15) + sum) >> 16;
        let twiddled = |bound: u64| montgomery(bound * (p / 2));
        let (mut forward, mut inverse, mut bound) = (0, 0, p);
        for level in (1..len.ilog2()).rev() {
            let mut kept = bound;
            if kept + twiddled(bound) > LARGEST {
                (forward, kept) = (forward | 1 << level, reduced(kept));
            }
            bound = kept + twiddled(bound);
        }
        let (mut factor, other) = (bound, bound.max(twiddled(bound)));
        if montgomery(2 * factor * other) > LARGEST / 2 {
            (forward, factor) = (forward | 1, reduced(factor));
        }
        bound = montgomery(2 * factor * other);
        if bound > LARGEST / 2 {
            (inverse, bound) = (1, reduced(bound));
        }
        for level in 1..len.ilog2() - 1 {
            let mut sum = 2 * bound;
            if sum > LARGEST / 2 {
                (inverse, sum) = (inverse | 1 << level, reduced(sum));
            }
            bound = sum.max(twiddled(2 * bound));
        }
        Self { forward, inverse }
    }
}
