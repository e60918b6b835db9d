//! The choice of a product's route, from the costs in [`crossovers`].

use super::costs::{
    CACHED_COMPLEX_TERMS, Crossover, LEAST_ROUNDED_COST, UNIT, crossovers, many_primes_from,
};
use super::window::is_shorter_than;
use crate::Error;
use crate::simd::{Isa, rounds_to_nearest};
use crate::transform::Layout;
use crate::transform::crt::{Basis, PRIME_31, PRIMES_50};
use crate::transform::exact_fft::{self, Digits, Reach, estimate};
use crate::transform::field::float64::{self, Float64};
use crate::transform::field::monty16::Monty16;
use crate::transform::field::monty64::Monty64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::shoup64::{self, Shoup64};
use crate::transform::pipeline::Channels;
use crate::transform::planner::{self, Limits, NEVER_TRUNCATED, Task};
use crate::word::Reducer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Route {
    Schoolbook,
    /// One transform in the field itself.
    Field(Lanes),
    /// The integer product, from the fixed primes.
    Primes(Primes),
    /// The same, with a complex transform in place of one more prime. It may miss.
    Estimated(Primes, Reach),
    /// The complex transform alone, of at most this length. It may miss.
    Complex(Digits, usize),
    /// The integer product modulo this many primes, which are too many for Garner's method.
    ManyPrimes(usize),
    /// One product of long integers.
    Kronecker,
}

/// The arithmetics for a prime field, by the size of the prime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Lanes {
    Below3400,
    Bits14,
    Bits30,
    Bits31,
    Bits50,
    Bits61,
    /// Any prime, without vectors.
    Scalar,
}

/// Runs `$body` with the channel of the field modulo `$reducer`, in some [`Lanes`].
macro_rules! on_lanes {
    ($lanes:expr, $reducer:expr, |$channels:ident| $body:expr) => {
        on_lanes!(@ $lanes, $reducer, $channels, $body;
            Below3400: Monty16<true>, Bits14: Monty16<false>, Bits30: Shoup32<30>,
            Bits31: Shoup32<31>, Bits50: Float64, Bits61: Shoup64, Scalar: Monty64)
    };
    (@ $lanes:expr, $reducer:expr, $channels:ident, $body:expr; $($name:ident: $field:ty),*) => {
        match $lanes {$(
            Lanes::$name => {
                let $channels = Channels::<$field>::new(std::slice::from_ref($reducer));
                $body
            }
        )*}
    };
}
pub(super) use on_lanes;

impl Lanes {
    /// The arithmetics that hold the field, fastest first. Longer leaves need shorter roots.
    #[inline(always)]
    pub(super) fn holding(reducer: &Reducer) -> &'static [Self] {
        let prime = reducer.modulus();
        if !reducer.is_prime() {
            &[]
        } else if Isa::current().is_portable() {
            // Without vector multipliers and FMA, one scalar transform serves every prime.
            &[Self::Scalar]
        } else if prime < Monty16::<false>::LIMIT {
            if prime < Monty16::<true>::LIMIT {
                &[Self::Below3400, Self::Bits30]
            } else {
                &[Self::Bits14, Self::Bits30]
            }
        } else if prime < Shoup32::<31>::LIMIT {
            if prime < Shoup32::<30>::LIMIT { &[Self::Bits30] } else { &[Self::Bits31] }
        } else if prime < shoup64::LIMIT {
            if prime < float64::LIMIT { &[Self::Bits50] } else { &[Self::Bits61] }
        } else {
            &[]
        }
    }

    /// The fastest of them for which the field has the roots of a cyclic transform of `len`.
    #[inline(always)]
    pub(super) fn reaching(reducer: &Reducer, len: usize) -> Option<Self> {
        Self::holding(reducer)
            .iter()
            .copied()
            .find(|lanes| on_lanes!(lanes, reducer, |channels| channels.limits()).reaches(len))
    }

    #[inline(always)]
    pub(super) fn cost(self) -> usize {
        match self {
            Self::Below3400 | Self::Bits14 => crossovers().bits16,
            Self::Bits30 => UNIT,
            Self::Bits31 => crossovers().bits31,
            Self::Bits50 => crossovers().bits50,
            Self::Bits61 => crossovers().bits61,
            Self::Scalar => crossovers().scalar,
        }
    }

    /// Whether no operands are so small that another transform would cost less.
    #[inline(always)]
    pub(super) fn is_unrivalled(self) -> bool {
        self.cost() <= UNIT
    }
}

/// Some of the fixed primes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Primes {
    Bits30(&'static [Reducer]),
    /// [`PRIME_31`], which serves only beside an estimate.
    Bits31,
    Bits50(&'static [Reducer]),
}

impl Primes {
    #[inline]
    pub(super) fn list(self) -> &'static [Reducer] {
        match self {
            Self::Bits30(list) | Self::Bits50(list) => list,
            Self::Bits31 => PRIME_31,
        }
    }

    #[inline]
    pub(super) fn cost(self) -> usize {
        match self {
            Self::Bits30(list) => {
                UNIT * list.len() + crossovers().further30 * list.len().saturating_sub(3)
            }
            Self::Bits31 => crossovers().bits31,
            Self::Bits50(list) => crossovers().fixed50 * list.len(),
        }
    }

    #[inline]
    fn limits(self) -> Limits {
        match self {
            Self::Bits30(list) => Channels::<Shoup32<30>>::new(list).limits(),
            Self::Bits31 => Channels::<Shoup32<31>>::new(PRIME_31).limits(),
            Self::Bits50(list) => Channels::<Float64>::new(list).limits(),
        }
    }

    /// The cheapest for values within ±`bound`. Those of 30 bits must pass the test of their limits.
    #[inline]
    pub(super) fn cheapest(bound: f64, suffice: impl FnOnce(Limits) -> bool) -> Option<Self> {
        let wide = Self::Bits50(Float64::primes_for(bound)?);
        let narrow = Shoup32::<30>::primes_for(bound).map(Self::Bits30).filter(|narrow| {
            !Isa::current().is_portable() && narrow.cost() < wide.cost() && suffice(narrow.limits())
        });
        narrow.or(Some(wide))
    }
}

/// What a product's coefficients are made into.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    /// Residues, with the field's own transform if it has one for this product.
    Residues(&'a Reducer, Option<Lanes>),
    /// Words, modulo 2^64.
    Words,
    /// Exact integers of any width, from operands whose sizes have this many bits together.
    Rows(u64),
    /// One long integer, the product's value at 2^64.
    Limbs,
}

/// What the choice depends on.
pub(super) struct Product<'a> {
    pub(super) target: Target<'a>,
    pub(super) task: Task,
    /// The one layout to use, for a product that wraps around.
    pub(super) wrap: Option<Layout>,
    /// The product of the bounds on the two operands' coefficients.
    pub(super) sizes: f64,
    /// No coefficient of the product is larger.
    pub(super) bound: f64,
    /// Where the schoolbook product gives way, if it is a candidate.
    pub(super) schoolbook: Option<Crossover>,
    /// Whether the routes that may miss are candidates.
    pub(super) may_round: bool,
}

/// A limb is this many digits to the complex transform.
pub(super) const LIMB_DIGITS: usize = 4;

/// The estimate's proof counts the roundings in a product of up to this many primes.
const MOST_ESTIMATED_PRIMES: usize = 3;

impl<'a> Product<'a> {
    /// A plain product, by any transform.
    #[inline]
    pub(super) fn new(target: Target<'a>, task: Task, sizes: f64) -> Self {
        let bound = sizes * task.a.len().min(task.b.len()) as f64;
        Self { target, task, wrap: None, sizes, bound, schoolbook: None, may_round: true }
    }

    /// Has `attempt` take the best route. It returns false for a miss, and then takes a sure one.
    #[inline]
    pub(super) fn follow(
        &self,
        mut attempt: impl FnMut(Route) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let mut may_round = self.may_round;
        while !attempt(self.choose(may_round))? {
            assert!(std::mem::take(&mut may_round), "only the rounded routes miss");
        }
        Ok(())
    }

    /// The cheapest route.
    fn choose(&self, may_round: bool) -> Route {
        let primes = Primes::cheapest(self.bound, |limits| {
            matches!(self.target, Target::Residues(..) | Target::Words) && self.fits(limits)
        });
        let Some(primes) = primes else {
            let Target::Rows(bits) = self.target else { return Route::Kronecker };
            return many_primes(bits, self.task.b.len())
                .map_or(Route::Kronecker, Route::ManyPrimes);
        };
        let (sure, sure_cost) = match self.target {
            Target::Residues(_, Some(lanes))
                if lanes.cost() <= primes.cost()
                    || !self.fits(primes.limits())
                    || !rounds_to_nearest() =>
            {
                (Route::Field(lanes), lanes.cost())
            }
            _ => (Route::Primes(primes), primes.cost()),
        };
        let mut best = if self.is_short(sure_cost) { Route::Schoolbook } else { sure };
        // The complex transform wraps around only with a change of sign.
        let wraps_alike = self.wrap.is_none_or(|layout| layout == Layout::negacyclic(layout.len));
        if !may_round || !wraps_alike || Isa::current().is_portable() {
            return best;
        }
        // The work of the sure route's plan, which no other's is below, and the least total so far.
        let mut totals = None;
        for rounding in self.roundings().iter().flatten() {
            let cost = rounding.cost * rounding.points;
            if cost > sure_cost
                || self.is_short(cost.max(LEAST_ROUNDED_COST))
                || totals.is_some_and(|(work, least)| work * cost as u64 >= least)
            {
                continue;
            }
            let Some((route, work)) = self.plan(rounding) else { continue };
            let (_, least) = totals.get_or_insert_with(|| {
                let limits = Limits { max_len: usize::MAX, untruncated: 0, ..exact_fft::limits() };
                let work = self.work(&self.task, &limits).unwrap_or(u64::MAX >> 16);
                (work, work * sure_cost as u64)
            });
            let total = work * rounding.cost as u64;
            if total <= *least {
                (best, *least) = (route, total);
            }
        }
        best
    }

    #[inline]
    fn is_short(&self, cost: usize) -> bool {
        self.schoolbook.is_some_and(|crossover| is_shorter_than(&self.task, crossover.at(cost)))
    }

    #[inline]
    fn fits(&self, limits: Limits) -> bool {
        match self.wrap {
            Some(layout) => limits.admits(layout),
            None => limits.reaches(self.task.least_len()),
        }
    }

    /// What one channel's plan costs, in the planner's units. A given layout is the same for all.
    #[inline]
    fn work(&self, task: &Task, limits: &Limits) -> Option<u64> {
        if self.wrap.is_some() { Some(1) } else { planner::cost(task, limits) }
    }

    /// The ways in which the complex transform can serve the target, cheapest first.
    #[inline]
    fn roundings(&self) -> [Option<Rounding>; 4] {
        let table = crossovers();
        let points = if matches!(self.target, Target::Limbs) { LIMB_DIGITS } else { 1 };
        let scaled = |cost: usize, points: usize| match self.task.b.len() * points {
            ..=CACHED_COMPLEX_TERMS => cost,
            _ => cost * table.uncached / UNIT,
        };
        let alone = |digits, cost, sizes| {
            Some(Rounding { primes: None, digits, sizes, points, cost: scaled(cost, points) })
        };
        let beside = |primes: Primes| Rounding {
            primes: Some(primes),
            digits: Digits::One,
            sizes: self.sizes,
            points: 1,
            cost: primes.cost() + scaled(table.estimate, 1),
        };
        let lower = Float64::primes_for(self.bound)
            .map(|list| &list[..list.len() - 1])
            .filter(|list| (1..=MOST_ESTIMATED_PRIMES).contains(&list.len()))
            .map(|list| beside(Primes::Bits50(list)));
        let (one, half) = (alone(Digits::One, table.complex, self.sizes), beside(Primes::Bits31));
        match self.target {
            Target::Residues(reducer, _) if reducer.modulus() < float64::LIMIT => {
                // Two centred digits in the base of the modulus's square root.
                let two = alone(Digits::Two, table.two_digits, reducer.modulus() as f64 / 4.0);
                [one, Some(half), two.filter(|_| reducer.modulus() < 1 << 44), lower]
            }
            Target::Words => [one, Some(half), None, lower],
            Target::Residues(..) | Target::Rows(_) => [None, None, None, lower],
            Target::Limbs => {
                let sizes = (1u64 << (2 * (64 / LIMB_DIGITS - 1))) as f64;
                [alone(Digits::One, table.complex, sizes), None, None, lower]
            }
        }
    }

    /// The route for `rounding` and its work, if typical operands are within its bound.
    fn plan(&self, rounding: &Rounding) -> Option<(Route, u64)> {
        let task = &match rounding.points {
            1 => self.task.clone(),
            points => self.task.in_digits(points),
        };
        let modulus = rounding.primes.map(|primes| estimate::product_of(primes.list()));
        // Evenly spread values have a mean square of a third of the largest. The margin is three
        // standard deviations, since the bound itself is checked on the way, and a miss wastes work.
        let is_hopeful = |len: usize| {
            let terms =
                (task.a.len().clamp(1, len) as f64).sqrt() * ((task.b.len() as f64).sqrt() + 2.0);
            let norms = rounding.digits.norms([rounding.sizes / 3.0; 2], [terms; 2]);
            match modulus {
                None => exact_fft::is_exact(len, norms),
                Some(modulus) => estimate::suffices(len, norms, modulus),
            }
        };
        let mut limits = exact_fft::limits();
        let shortest = self.wrap.map_or(task.b.len().next_power_of_two(), |layout| layout.len);
        if shortest > limits.max_len || !is_hopeful(shortest) {
            return None;
        }
        if let Some(primes) = rounding.primes {
            let own = primes.limits();
            if self.wrap.is_some_and(|layout| !own.admits(layout)) {
                return None;
            }
            let share = NEVER_TRUNCATED * (rounding.cost - primes.cost()) as u64;
            let untruncated = share / rounding.cost as u64;
            limits = estimate::limits(own, Reach { max_len: limits.max_len, untruncated });
        }
        if self.wrap.is_none() {
            // Shorter blocks of an unbalanced product have smaller norms.
            limits.max_len = limits.max_len.min(task.wrapped_len().max(limits.min_len));
            while limits.max_len >= limits.min_len && !is_hopeful(limits.max_len) {
                limits.max_len /= 2;
            }
        } else if shortest < limits.min_len {
            return None;
        }
        let Limits { max_len, untruncated, .. } = limits;
        let route = match rounding.primes {
            None => Route::Complex(rounding.digits, max_len),
            Some(primes) => Route::Estimated(primes, Reach { max_len, untruncated }),
        };
        Some((route, self.work(task, &limits)?))
    }
}

/// How many primes multiply to four times any sum of `terms` products of `bits` bits, if there are
/// that many and they beat Kronecker substitution.
#[inline]
pub(super) fn many_primes(bits: u64, terms: usize) -> Option<usize> {
    // Each has more than 49.98 bits.
    let needed = bits + u64::from(terms.next_power_of_two().ilog2()) + 2;
    let count = needed.saturating_mul(100).div_ceil(4998);
    (count <= PRIMES_50.len() as u64
        && terms >= many_primes_from(count as usize)
        && !Isa::current().is_portable())
    .then_some(count as usize)
}

/// A use of the complex transform: alone, or beside some primes.
#[derive(Clone, Copy)]
struct Rounding {
    primes: Option<Primes>,
    digits: Digits,
    /// The product of the bounds on the two operands' digits.
    sizes: f64,
    /// How many coefficients it makes of each one of the task's.
    points: usize,
    /// For each of its coefficients.
    cost: usize,
}
