//! Covering a window of a product with transforms, as cheaply as possible.

use std::ops::Range;

use super::Layout;
use crate::Error;

/// The coefficients `start..start + count` of a[`a`]·b[`b`], bound for output index `at`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Task {
    pub(crate) a: Range<usize>,
    pub(crate) b: Range<usize>,
    pub(crate) start: usize,
    pub(crate) count: usize,
    pub(crate) at: usize,
}

impl Task {
    /// A window, not empty, that lies within the product of operands of these lengths.
    #[inline]
    pub(crate) fn new(a_len: usize, b_len: usize, start: usize, count: usize) -> Self {
        Self { a: 0..a_len, b: 0..b_len, start, count, at: 0 }.part(start..start + count)
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.start + self.count
    }

    #[inline]
    pub(crate) fn product_len(&self) -> usize {
        self.a.len() + self.b.len() - 1
    }

    /// A part of the window, not empty, without the operands' coefficients that cannot reach it.
    #[inline]
    pub(crate) fn part(&self, window: Range<usize>) -> Self {
        let (a_len, b_len) = (self.a.len().min(window.end), self.b.len().min(window.end));
        let (skip_a, skip_b) =
            (window.start.saturating_sub(b_len - 1), window.start.saturating_sub(a_len - 1));
        Self {
            a: self.a.start + skip_a..self.a.start + a_len,
            b: self.b.start + skip_b..self.b.start + b_len,
            start: window.start - skip_a - skip_b,
            count: window.len(),
            at: self.at + window.start - self.start,
        }
    }

    /// The least length whose wrap-around stays below the window.
    #[inline]
    pub(crate) fn wrapped_len(&self) -> usize {
        self.end().max(self.product_len() - self.start).next_power_of_two()
    }

    /// A length of transform that suffices, since blocks of the long operand need only that.
    #[inline]
    pub(crate) fn least_len(&self) -> usize {
        self.wrapped_len().min(2 * self.b.len())
    }

    /// The whole product, with each coefficient of the operands cut into `digits`.
    #[inline]
    pub(crate) fn in_digits(&self, digits: usize) -> Self {
        let (a_len, b_len) = (digits * self.a.len(), digits * self.b.len());
        Self::new(a_len, b_len, 0, a_len + b_len - 1)
    }

    /// The window's parts below, within and above what a wrap-around at `len` leaves intact.
    /// `None` if an operand is longer than that, or no part lies within.
    #[inline]
    pub(crate) fn around(&self, len: usize) -> Option<[Range<usize>; 3]> {
        let intact = self.start.max(self.product_len().saturating_sub(len))..self.end().min(len);
        (self.a.len() <= len && !intact.is_empty())
            .then(|| [self.start..intact.start, intact.clone(), intact.end..self.end()])
    }

    /// [`Self::around`] the power of two that the task just exceeds.
    #[inline]
    pub(crate) fn around_power_of_two(&self) -> Option<[Range<usize>; 3]> {
        self.around(self.wrapped_len() / 2)
    }

    /// Overlap-save: runs of the window that each need `len` coefficients of a, and all of b.
    fn blocks(&self, len: usize) -> impl Iterator<Item = Self> {
        let (overlap, step) = (self.b.len() - 1, len - (self.b.len() - 1));
        (self.start..self.end()).step_by(step).map(move |from| {
            let (skip, end) = (from.saturating_sub(overlap), self.end().min(from + step));
            Self {
                a: self.a.start + skip..self.a.end.min(self.a.start + end),
                b: self.b.clone(),
                start: from - skip,
                count: end - from,
                at: self.at + from - self.start,
            }
        })
    }
}

/// What an [`Engine`] can do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) min_len: usize,
    pub(crate) max_len: usize,
    /// How many transforms of each operand are held at once.
    pub(crate) channels: usize,
    /// The scratch that one coefficient of one of them takes: about a word at most.
    pub(crate) point_bytes: usize,
    /// The share of its work that truncation does not lessen, out of [`NEVER_TRUNCATED`].
    pub(crate) untruncated: u64,
}

pub(crate) const NEVER_TRUNCATED: u64 = 16;

impl Limits {
    /// Whether it has a cyclic transform of at least `len`.
    #[inline]
    pub(crate) fn reaches(&self, len: usize) -> bool {
        len.max(self.min_len) <= self.max_len
    }

    /// Whether primes with these limits have the nodes and the roots for `layout`.
    #[inline]
    pub(crate) fn admits(&self, layout: Layout) -> bool {
        layout.wanted & (self.min_len - 1) == 0 && layout.root_order(1) <= self.max_len
    }

    /// The truncated layout for `task` and its cost, if the engine has such layouts.
    #[inline]
    fn truncated(&self, task: &Task) -> Option<(u64, Layout)> {
        let lessened = NEVER_TRUNCATED - self.untruncated;
        (lessened > 0).then(|| {
            let layout = Layout::truncated(task.product_len(), self.min_len);
            let whole = layout_cost(Layout::cyclic(layout.len), 3) * self.untruncated;
            ((layout_cost(layout, 3) * lessened + whole) / NEVER_TRUNCATED, layout)
        })
    }
}

/// Runs tasks on given layouts. They come in the order of their output.
pub(crate) trait Engine {
    fn limits(&self) -> Limits;

    fn product(&mut self, layout: Layout, task: &Task) -> Result<(), Error>;

    /// Runs tasks that all have the second operand b[`b`], transforming it once.
    fn products(
        &mut self,
        layout: Layout,
        b: Range<usize>,
        tasks: &mut dyn Iterator<Item = Task>,
    ) -> Result<(), Error>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Strategy {
    /// One product, truncated or wrapped around outside the window.
    Single(Layout),
    /// A product just too short, and two small ones for the ends that its wrap-around spoils.
    Peeled(usize),
    /// Blocks of the long operand against one transform of the short one.
    Blocks(usize),
}

// Costs are in thirds of a level's work on one point, which is what one transform spends there.
/// Conversions and the pointwise product, for each point.
const POINT_COST: u64 = 9;
/// The steps along a truncated transform's path, for each point of its full length.
const SPINE_COST: u64 = 7;
/// Calls and set-up for each of its whole nodes.
const NODE_COST: u64 = 900;
/// Calls and set-up for one product.
const CALL_COST: u64 = 1500;

const UNSEARCHED_LEN: usize = 1 << 10;

/// From this length on, a plan that needs more than [`SCRATCH_QUARTERS`]/4 words for each
/// coefficient is a last resort. Where the channels take more than four words, it grows with them.
const FRUGAL_LEN: usize = 1 << 16;
const SCRATCH_QUARTERS: u64 = 23;

#[inline]
fn layout_cost(layout: Layout, transforms: u64) -> u64 {
    let spine = if layout.wanted < layout.len {
        SPINE_COST * layout.len as u64 + NODE_COST * u64::from(layout.wanted.count_ones())
    } else {
        0
    };
    layout.wanted as u64 * (transforms * u64::from(layout.len.ilog2()) + POINT_COST)
        + spine
        + CALL_COST
}

/// The cheapest strategy with its cost, or `None` if the engine's transforms are too short.
#[inline(always)]
fn choose(task: &Task, limits: &Limits) -> Option<(u64, Strategy)> {
    let wrapped = Layout::cyclic(task.wrapped_len().max(limits.min_len));
    // Short products that fill their transform cannot afford a search, and do not need one.
    let is_snug = task.product_len() > wrapped.len / 8 * 7 && task.a.len() < 4 * task.b.len();
    if (is_snug || wrapped.len == limits.min_len)
        && wrapped.len <= limits.max_len.min(UNSEARCHED_LEN)
    {
        Some((layout_cost(wrapped, 3), Strategy::Single(wrapped)))
    } else {
        search(task, limits, wrapped)
    }
}

fn search(task: &Task, limits: &Limits, wrapped: Layout) -> Option<(u64, Strategy)> {
    let whole = (layout_cost(wrapped, 3), Strategy::Single(wrapped));
    let channels = limits.channels as u64;
    let bytes = limits.point_bytes as u64;
    let quarters = SCRATCH_QUARTERS.max(channels * bytes / 2 + 7);
    let budget = task.product_len().max(FRUGAL_LEN) as u64 * quarters * 2 / bytes;
    let single_points =
        |layout: Layout| (channels - 1) * layout.wanted as u64 + 2 * layout.len as u64;
    let mut best: Option<((bool, u64), Strategy)> = None;
    let mut offer = |len: usize, points: u64, (cost, strategy): (u64, Strategy)| {
        let rank = (points > budget, cost);
        if (limits.min_len..=limits.max_len).contains(&len)
            && best.is_none_or(|(least, _)| rank < least)
        {
            best = Some((rank, strategy));
        }
    };

    offer(wrapped.len, single_points(wrapped), whole);
    if let Some((cost, layout)) = limits.truncated(task) {
        offer(layout.len, single_points(layout), (cost, Strategy::Single(layout)));
    }
    let half = Layout::cyclic(wrapped.len / 2);
    let end_cost = |end: Range<usize>| match end.len() {
        0 => Some(0),
        _ => estimate(&task.part(end), limits),
    };
    if let Some([low, _, high]) = task.around(half.len)
        && let (Some(low), Some(high)) = (end_cost(low), end_cost(high))
    {
        let cost = layout_cost(half, 3) + low + high;
        offer(half.len, single_points(half), (cost, Strategy::Peeled(half.len)));
    }
    // At least a quarter of each block is new output, so that no plan is quadratic.
    let mut len = (task.b.len() + task.b.len() / 3 + 1).next_power_of_two().max(limits.min_len);
    while len < wrapped.len {
        let blocks = task.count.div_ceil(len - (task.b.len() - 1)) as u64;
        let cost = blocks
            .saturating_mul(layout_cost(Layout::cyclic(len), 2))
            .saturating_add(layout_cost(Layout::cyclic(len), 1));
        offer(len, 2 * channels * len as u64, (cost, Strategy::Blocks(len)));
        len *= 2;
    }
    best.map(|((_, cost), strategy)| (cost, strategy))
}

/// The cost of a single product for `task`, without a search, if the engine has one that long.
fn estimate(task: &Task, limits: &Limits) -> Option<u64> {
    let wrapped = Layout::cyclic(task.wrapped_len().max(limits.min_len));
    let plans = limits.truncated(task).into_iter().chain([(layout_cost(wrapped, 3), wrapped)]);
    plans.filter(|(_, layout)| layout.len <= limits.max_len).map(|(cost, _)| cost).min()
}

/// The cost of one channel of `task`, in the units above.
pub(crate) fn cost(task: &Task, limits: &Limits) -> Option<u64> {
    choose(task, limits).map(|(cost, _)| cost)
}

/// Has `engine` produce the whole of `task`, whose first operand is the longer.
pub(crate) fn run(engine: &mut dyn Engine, task: &Task) -> Result<(), Error> {
    match choose(task, &engine.limits()).ok_or(Error::TooLong)?.1 {
        Strategy::Single(layout) => engine.product(layout, task),
        Strategy::Blocks(len) => {
            engine.products(Layout::cyclic(len), task.b.clone(), &mut task.blocks(len))
        }
        Strategy::Peeled(len) => {
            let [low, intact, high] = task.around(len).expect("the strategy was chosen for it");
            if !low.is_empty() {
                run(engine, &task.part(low))?;
            }
            engine.product(Layout::cyclic(len), &task.part(intact))?;
            if high.is_empty() { Ok(()) } else { run(engine, &task.part(high)) }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Limits, NEVER_TRUNCATED, Strategy, Task, choose};

    #[test]
    fn an_end_is_peeled_only_if_one_transform_covers_it() {
        let limits = Limits {
            min_len: 32,
            max_len: 1024,
            channels: 1,
            point_bytes: 8,
            untruncated: NEVER_TRUNCATED,
        };
        let plan = |len, count| choose(&Task::new(len, len, 0, count), &limits).map(|it| it.1);
        assert_eq!(plan(520, 1039), Some(Strategy::Peeled(1024)));
        assert_eq!(plan(1024, 1024), None);
    }
}
