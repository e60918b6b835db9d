//! From the factors modulo a prime power to those over Z.
//!
//! The p-adic factors that are still unused are held in groups, and every factor over Z is known to
//! be a product of whole groups. A set of groups is dismissed only by a proved bound, and accepted
//! only by an exact division. Smaller sets go first, so what is accepted is irreducible, and so is
//! what is left at the end. While the groups are too many for that, the lattice merges them.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::bounds::Bounds;
use super::hensel::Lifted;
use super::lattice::{Knapsack, LOST_PRECISION};
use super::primes::{self, LocalFactors};
use super::residues::{cofactor, degree, exponent_for, leading, word_exponent};
use crate::error::Error;
use crate::kernel::integer;
use crate::poly::Poly;

/// The most groups whose subsets are all tried.
const FEW_GROUPS: usize = 14;

/// The traces that a set of groups must pass before its product is formed.
const SIEVE_TRACES: usize = 8;

/// The bits by which the modulus should at first pass the least bound on a trace, and those that
/// do if a word holds no more.
const SIEVE_BITS: u64 = 12;
const FEWEST_SIEVE_BITS: u64 = 6;

/// The bits by which the modulus must pass a trace's bound, for the lattice to take it.
const FEWEST_LATTICE_BITS: u64 = 12;

/// The irreducible factors of a square-free f with a constant term, of degree 3 or more. Their
/// degrees are known to be multiples of `step`.
#[inline]
pub(super) fn factors(f: Poly<BigInt>, step: usize) -> Result<Vec<Poly<BigInt>>, Error> {
    let Some(local) = primes::choose(&f, step)? else { return Ok(vec![f]) };
    let mut search = Search::new(&f, local)?;
    search.try_single_groups()?;
    while search.groups.len() > FEW_GROUPS {
        search.merge_groups()?;
        search.try_single_groups()?;
    }
    search.try_subsets()?;
    search.found.push(search.rest);
    Ok(search.found)
}

/// Some p-adic factors, which all divide the same irreducible factor over Z.
#[derive(Default)]
struct Group {
    leaves: Vec<usize>,
    degree: usize,
    /// The best traces as [`fraction`]s, each short by less than the number of leaves.
    sieve: [u64; SIEVE_TRACES],
}

struct Search<'a> {
    f: &'a Poly<BigInt>,
    bounds: Bounds,
    degrees: Vec<bool>,
    lifted: Lifted,
    found: Vec<Poly<BigInt>>,
    /// f without the factors found: the product of the groups, and never constant.
    rest: Poly<BigInt>,
    groups: Vec<Group>,
    /// The most by which a sum of sieves is off zero, for a factor over Z.
    slack: [u64; SIEVE_TRACES],
}

/// One trace of every group.
struct Column {
    values: Vec<BigUint>,
    /// For a factor over Z, the trace is at most the modulus over 2 to this power.
    spare_bits: u64,
}

impl<'a> Search<'a> {
    #[inline]
    fn new(f: &'a Poly<BigInt>, local: LocalFactors) -> Result<Self, Error> {
        let group = |(leaf, g)| Group { leaves: vec![leaf], degree: degree(g), ..Group::default() };
        let mut search = Self {
            f,
            bounds: Bounds::new(f),
            degrees: local.degrees,
            groups: local.factors.iter().enumerate().map(group).collect(),
            lifted: Lifted::new(local.factors)?,
            found: Vec::new(),
            rest: f.clone(),
            slack: [0; SIEVE_TRACES],
        };
        // Factors are mostly far smaller than their bound, so the modulus starts low.
        let (p, least) = (search.lifted.prime(), search.bounds.least_trace_bits());
        let word_bits = p.pow(word_exponent(p) as u32).ilog2().into();
        let word_does = least + FEWEST_SIEVE_BITS < word_bits;
        search.lift((least + SIEVE_BITS).min(if word_does { word_bits - 1 } else { u64::MAX }))?;
        Ok(search)
    }

    /// The modulus is at least 2 to this power.
    #[inline]
    fn precision(&self) -> u64 {
        self.lifted.modulus().bits() - 1
    }

    /// Raises the precision to `bits` or more, and renews the sieves.
    #[inline]
    fn lift(&mut self, bits: u64) -> Result<(), Error> {
        let p = self.lifted.prime();
        let (exponent, word) = (exponent_for(p, bits), word_exponent(p));
        let filled = if exponent > word { exponent.next_multiple_of(word) } else { exponent };
        self.lifted.lift(self.f, filled)?;
        self.slack = [u64::MAX; SIEVE_TRACES];
        for (place, column) in self.columns(SIEVE_TRACES, 2)?.iter().enumerate() {
            // Rounding costs less than 1 for each leaf.
            self.slack[place] = column.slack() + degree(self.f) as u64;
            for (group, value) in self.groups.iter_mut().zip(&column.values) {
                group.sieve[place] = fraction(value, self.lifted.modulus());
            }
        }
        Ok(())
    }

    /// The best `count` traces among those with at least these spare bits.
    #[inline]
    fn columns(&self, count: usize, spare_bits: u64) -> Result<Vec<Column>, Error> {
        let most_bits = self.precision().saturating_sub(spare_bits);
        let (ends, best) = self.bounds.best_traces(count, most_bits);
        let leaves = Vec::from_iter(self.groups.iter().flat_map(|group| &group.leaves).copied());
        let mut traces = self.lifted.traces(self.f, &leaves, ends)?;
        let columns = best.iter().map(|trace| {
            let mut terms = traces.iter_mut().skip(trace.place).step_by(best.len());
            let sum = |group: &Group| {
                let terms = terms.by_ref().take(group.leaves.len()).map(std::mem::take);
                terms.reduce(|sum, term| sum + term).unwrap_or_default()
            };
            let values = self.groups.iter().map(sum).collect();
            Column { values, spare_bits: self.precision() - trace.bits }
        });
        Ok(columns.collect())
    }

    /// False only if the product of these groups is no factor over Z.
    #[inline]
    fn may_be_factor(&self, chosen: impl Iterator<Item = usize>) -> bool {
        let (mut degree, mut sums) = (0, [0u64; SIEVE_TRACES]);
        for group in chosen.map(|index| &self.groups[index]) {
            degree += group.degree;
            sums = std::array::from_fn(|place| sums[place].wrapping_add(group.sieve[place]));
        }
        let is_small = |(&sum, slack): (&u64, u64)| (sum as i64).unsigned_abs() <= slack;
        sums.iter().zip(self.slack).all(is_small) && self.degrees[degree]
    }

    /// If the product of these groups, which are not all, is a factor over Z, moves it to `found`
    /// and empties them. False is certain too.
    #[inline]
    fn take_factor(&mut self, chosen: &[usize]) -> Result<bool, Error> {
        while self.may_be_factor(chosen.iter().copied()) {
            // Of the two sides, the one of lower degree has the lower bound.
            let own: usize = chosen.iter().map(|&index| self.groups[index].degree).sum();
            let (other, mut leaves) = (degree(&self.rest) - own, Vec::new());
            for (index, group) in self.groups.iter().enumerate() {
                if chosen.contains(&index) == (own <= other) {
                    leaves.extend(&group.leaves);
                }
            }
            let side = self.lifted.product(&leaves, leading(&self.rest))?.primitive_part()?;
            if let Some(quotient) = cofactor(&self.rest, &side)? {
                let (factor, rest) = if own <= other { (side, quotient) } else { (quotient, side) };
                self.found.push(factor);
                self.rest = rest;
                chosen.iter().for_each(|&index| self.groups[index] = Group::default());
                return Ok(true);
            }
            let enough = self.bounds.factor_bits(own.min(other)) + 1;
            if self.precision() >= enough {
                break;
            }
            self.lift(enough.min(2 * self.precision()))?;
        }
        Ok(false)
    }

    #[inline]
    fn try_single_groups(&mut self) -> Result<(), Error> {
        self.groups.sort_by_key(|group| group.degree);
        for index in 0..self.groups.len() {
            if self.groups[index].degree < degree(&self.rest) {
                self.take_factor(&[index])?;
            }
        }
        self.groups.retain(|group| group.degree > 0);
        Ok(())
    }

    /// Tries every set of two or more groups, up to half of those that are left.
    #[inline]
    fn try_subsets(&mut self) -> Result<(), Error> {
        let (count, mut taken, mut size) = (self.groups.len() as u32, 0u32, 2);
        let members = |set: u32| {
            let sets =
                std::iter::successors(Some(set), |set| Some(set & (set - 1)).filter(|&s| s > 0));
            sets.map(|set| set.trailing_zeros() as usize)
        };
        let mut set = 0b11u32;
        while 2 * size + taken.count_ones() <= count {
            if set & taken == 0
                && self.may_be_factor(members(set))
                && self.take_factor(&Vec::from_iter(members(set)))?
            {
                taken |= set;
            }
            // Gosper's step to the next set of the same size.
            let carried = set + (set & set.wrapping_neg());
            set = carried | (set ^ carried) >> 2 >> set.trailing_zeros();
            if set >> count != 0 {
                size += 1;
                set = (1 << size) - 1;
            }
        }
        Ok(())
    }

    /// Merges some groups, by van Hoeij's method. No single one is a factor, so there are some to
    /// merge, and enough precision is bound to show them.
    #[inline]
    fn merge_groups(&mut self) -> Result<(), Error> {
        let (n, count) = (degree(self.f), self.groups.len());
        let mut knapsack = Knapsack::new(count)?;
        let mut bits = self.bounds.least_trace_bits() + FEWEST_LATTICE_BITS + 2 * count as u64;
        // Belabas, van Hoeij, Klüners and Steel's precision is of this order.
        while bits <= (8 * n as u64).saturating_mul(self.bounds.factor_bits(n)) {
            if self.precision() < bits {
                self.lift(bits)?;
            }
            let (modulus, mut used) = (self.lifted.modulus(), 0);
            loop {
                let columns = self.columns(2 * used.max(SIEVE_TRACES), FEWEST_LATTICE_BITS)?;
                if columns.len() == used {
                    break;
                }
                for column in &columns[used..] {
                    let fractions = column.values.iter().map(|value| fraction(value, modulus));
                    if !knapsack.would_learn(&Vec::from_iter(fractions), column.slack()) {
                        continue;
                    }
                    let depth = column.spare_bits + knapsack.unit_bits();
                    let digits = |value| Ok(integer::div_rem(&(value << depth), modulus)?.0);
                    let digits: Result<Vec<BigUint>, Error> =
                        column.values.iter().map(digits).collect();
                    if let Some(classes) = knapsack.absorb(&digits?, depth, FEW_GROUPS)? {
                        self.join(&classes);
                        return Ok(());
                    }
                }
                used = columns.len();
            }
            bits = 2 * self.precision();
        }
        Err(LOST_PRECISION)
    }

    /// Makes one group of each class, given the class of each group.
    #[inline]
    fn join(&mut self, classes: &[usize]) {
        let parts = std::mem::take(&mut self.groups);
        self.groups.resize_with(classes.iter().max().map_or(0, |last| last + 1), Group::default);
        for (part, &class) in parts.into_iter().zip(classes) {
            let Group { leaves, degree, sieve } = &mut self.groups[class];
            leaves.extend(part.leaves);
            *degree += part.degree;
            *sieve = std::array::from_fn(|place| sieve[place].wrapping_add(part.sieve[place]));
        }
    }
}

impl Column {
    /// The bound on the trace of a factor over Z as a [`fraction`], rounded up.
    #[inline]
    fn slack(&self) -> u64 {
        1 << 64u64.saturating_sub(self.spare_bits)
    }
}

/// The first 64 bits after the point of `value`/`modulus`.
#[inline]
fn fraction(value: &BigUint, modulus: &BigUint) -> u64 {
    match (value.to_u64(), modulus.to_u64()) {
        (Some(value), Some(modulus)) => ((u128::from(value) << 64) / u128::from(modulus)) as u64,
        _ => ((value << 64u8) / modulus).iter_u64_digits().next().unwrap_or(0),
    }
}
