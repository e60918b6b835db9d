//! The product of unevenly sized operands, after van der Hoeven.
//!
//! The upper hulls of the operands' binary exponents add up to a concave H with 2^H ≤ E. The result
//! is cut into pieces on which H stays near one of its tangents. Substituting x → λx makes that
//! tangent level, and then the large coefficients of the operands are the ones that matter:
//! a fixed-point product of those is accurate on the whole piece.

use std::ops::Range;

use super::fixed_point::{FixedPoint, Weight};
use super::format::{Format, height};
use super::scalar::{Double, magnitude};
use crate::Error;
use crate::kernel::window::Window;

/// The most bits by which H may fall below a piece's tangent.
const DEPTH: f64 = 54.0;

/// Bits beyond the depth and the logarithm of the number of terms. Truncating at w bits below
/// 2^(top + 1) in both operands errs by under 2^(5-w) a term, and 2^-31 is half the tolerance.
const GUARD: f64 = 36.0;

/// Slopes are multiples of 2^-SLOPE_BITS, so that their multiples are exact.
const SLOPE_BITS: u32 = 44;

/// The vertices (index, height) of a concave polyline, from left to right.
pub(super) struct Hull(pub(super) Vec<(i64, i64)>);

/// The line `intercept` + `slope`·index.
#[derive(Clone, Copy)]
struct Line {
    slope: f64,
    intercept: f64,
}

impl Line {
    fn above(self, (index, height): (i64, i64)) -> f64 {
        self.intercept + self.slope * index as f64 - height as f64
    }
}

impl Hull {
    pub(super) fn of<T: Double>(values: &[T]) -> Self {
        let mut vertices: Vec<(i64, i64)> = Vec::new();
        for (x, value) in (0..).zip(values) {
            let Some(y) = height(magnitude(value)) else { continue };
            while let [.., (x0, y0), (x1, y1)] = vertices[..]
                && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
            {
                vertices.pop();
            }
            vertices.push((x, y));
        }
        Self(vertices)
    }

    /// The max-plus convolution: the edges of both, steepest first.
    fn sum(&self, other: &Self) -> Self {
        let edges = self.0.windows(2).chain(other.0.windows(2));
        let mut edges: Vec<_> =
            edges.map(|ends| (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1)).collect();
        edges.sort_by(|(run, rise), (other_run, other_rise)| {
            (other_rise * run).cmp(&(rise * other_run))
        });
        let first = (self.0[0].0 + other.0[0].0, self.0[0].1 + other.0[0].1);
        let rest = edges.into_iter().scan(first, |vertex, (run, rise)| {
            *vertex = (vertex.0 + run, vertex.1 + rise);
            Some(*vertex)
        });
        Self(std::iter::once(first).chain(rest).collect())
    }

    fn tangent(&self, slope: f64) -> Line {
        let through_origin = Line { slope, intercept: 0.0 };
        let intercepts = self.0.iter().map(|&vertex| -through_origin.above(vertex));
        Line { slope, intercept: intercepts.fold(f64::NEG_INFINITY, f64::max) }
    }

    /// How far the hull lies below `line` at an index inside it.
    fn depth(&self, line: Line, index: usize) -> f64 {
        let next = self.0.partition_point(|&(x, _)| x < index as i64);
        let (left, right) = (self.0[next.saturating_sub(1)], self.0[next]);
        let share = (right.0 - index as i64) as f64 / (right.0 - left.0).max(1) as f64;
        line.above(right) + share * (line.above(left) - line.above(right))
    }

    /// The indices at which the hull lies at most `depth` below `tangent`.
    fn within(&self, tangent: Line, depth: f64) -> Range<usize> {
        let is_near = |&vertex: &(i64, i64)| tangent.above(vertex) <= depth;
        let ends = self.0.iter().position(is_near).zip(self.0.iter().rposition(is_near));
        let (first, last) = ends.expect("a tangent touches a vertex");
        let crossing = |near: usize, far: usize| {
            let (near, far) = (self.0[near], self.0.get(far).copied());
            let steps = far.map_or(0.0, |far| {
                let share =
                    (depth - tangent.above(near)) / (tangent.above(far) - tangent.above(near));
                share * (far.0 - near.0) as f64
            });
            (near.0 + steps as i64) as usize
        };
        crossing(first, first.wrapping_sub(1))..crossing(last, last + 1) + 1
    }

    /// The tangent along the last edge that still passes within [`DEPTH`] at `index`.
    fn furthest_tangent(&self, index: usize, end: usize) -> Line {
        let unit = (1u64 << SLOPE_BITS) as f64;
        let edges =
            self.0.windows(2).filter(|ends| ends[1].0 >= index as i64 && ends[0].0 < end as i64);
        let tangents = edges.map(|ends| {
            let slope = (ends[1].1 - ends[0].1) as f64 / (ends[1].0 - ends[0].0) as f64;
            let slope = (slope * unit).round() / unit;
            Line { slope, intercept: ends[0].1 as f64 - slope * ends[0].0 as f64 }
        });
        // Once a tangent serves to the end, the shallowest one needs the fewest bits.
        let depth =
            |line: &Line| self.depth(*line, index).max(self.depth(*line, end - 1).min(DEPTH));
        let near = tangents.take_while(|line| self.depth(*line, index) <= DEPTH);
        let best = near.reduce(|best, line| if depth(&line) <= depth(&best) { line } else { best });
        self.tangent(best.map_or(0.0, |line| line.slope))
    }
}

/// 2^(`slope`·`index` + `offset`).
fn weight(slope: f64, index: usize, offset: i64) -> Weight {
    let unit = 1i64 << SLOPE_BITS;
    let power = i128::from((slope * unit as f64) as i64) * index as i128;
    let fraction = (power as i64 & (unit - 1)) as f64 / unit as f64;
    Weight { factor: fraction.exp2(), exponent: (power >> SLOPE_BITS) as i64 + offset }
}

/// The product of finite operands that are not zero, within the tolerance of the envelope.
pub(crate) fn product<T: Double>(window: Window<T>) -> Result<(), Error> {
    let Window { out, start, a, b } = window;
    let (a_hull, b_hull) = (Hull::of(a), Hull::of(b));
    let hull = a_hull.sum(&b_hull);
    let spare_bits = GUARD + (a.len().min(b.len()) as f64).log2();
    out.fill(T::zero());
    let end = (start + out.len()).min(hull.0[hull.0.len() - 1].0 as usize + 1);
    let mut first = start.max(hull.0[0].0 as usize);
    while first < end {
        let tangent = hull.furthest_tangent(first, end);
        let stop = hull.within(tangent, DEPTH).end.clamp(first + 1, end);
        let depth = hull.depth(tangent, first).max(hull.depth(tangent, stop - 1));
        let bits = (depth + spare_bits).ceil();
        let [left, right] = [&a_hull, &b_hull].map(|hull| Side::new(hull, tangent.slope, bits));
        piece(&mut out[first - start..stop - start], first, (a, left), (b, right), tangent.slope)?;
        first = stop;
    }
    Ok(())
}

/// What one operand brings to a piece.
struct Side {
    /// Outside it, every coefficient would be truncated to zero.
    span: Range<usize>,
    /// Coefficient i is multiplied by 2^(`offset` - slope·i).
    offset: i64,
    bits: u64,
}

impl Side {
    fn new(hull: &Hull, slope: f64, bits: f64) -> Self {
        let tangent = hull.tangent(slope);
        // The largest weighted value is below 2^(bits + 1), and the last bit allows for rounding.
        let offset = (bits - 1.0 - tangent.intercept).ceil() as i64;
        Self { span: hull.within(tangent, bits + 1.0), offset, bits: bits as u64 + 2 }
    }
}

fn piece<T: Double>(
    out: &mut [T],
    first: usize,
    (a, left): (&[T], Side),
    (b, right): (&[T], Side),
    slope: f64,
) -> Result<(), Error> {
    // Only those coefficients of each span that meet one of the other inside the piece.
    let reaching = |own: &Side, other: &Side| {
        let end = own.span.end.min((first + out.len()).saturating_sub(other.span.start));
        own.span.start.max(first.saturating_sub(other.span.end - 1))..end
    };
    let (a_span, b_span) = (reaching(&left, &right), reaching(&right, &left));
    if a_span.is_empty() || b_span.is_empty() {
        return Ok(());
    }
    let fix = |values: &[T], span: &Range<usize>, side: &Side| {
        let weight = |index| weight(-slope, span.start + index, side.offset);
        FixedPoint::new(&values[span.clone()], side.bits, weight)
    };
    let a_fixed = fix(a, &a_span, &left)?;
    let b_fixed = if std::ptr::eq(a, b) { None } else { Some(fix(b, &b_span, &right)?) };
    let lowest = a_span.start + b_span.start;
    let (out, start) = (&mut out[lowest.saturating_sub(first)..], first.saturating_sub(lowest));
    let weight = |index| weight(slope, lowest + index, -left.offset - right.offset);
    a_fixed.mul_into(b_fixed.as_ref().unwrap_or(&a_fixed), out, start, Format::DOUBLE, weight)
}
