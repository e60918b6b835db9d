//! Signed words, and residues as one or two centred digits.

use std::ops::Range;

use super::{Attempt, Rival};
use crate::Error;
use crate::kernel::window::Window;
use crate::simd::{Simd, vector_kernel};
use crate::transform::exact_fft::{Codec, Digits, Point, gather, scatter};
use crate::transform::field::Arithmetic;
use crate::transform::field::float64::{Float64Lanes, ROUNDER, from_integers, to_integers};
use crate::transform::planner::Task;
use crate::word::Reducer;

/// Above this size, dense digits are past what the transform rounds exactly.
const LARGEST_DIGIT: u64 = 1 << 21;

#[derive(Clone, Copy)]
enum Form<'a> {
    Integer,
    Residue(&'a Reducer),
    /// Two digits in this base, the modulus's square root.
    Split(&'a Reducer, f64),
}

/// A window, longer operand first, over signed words whose sizes multiply to at most `sizes`.
pub(in crate::kernel) fn mul_integers(
    window: &mut Window<u64>,
    sizes: f64,
    rival_cost: usize,
) -> Result<bool, Error> {
    attempt(window, Form::Integer, sizes, rival_cost)
}

/// A window, longer operand first, over residues.
#[inline]
pub(in crate::kernel) fn mul_residues(
    window: &mut Window<u64>,
    reducer: &Reducer,
    digits: Digits,
    rival_cost: usize,
) -> Result<bool, Error> {
    let (form, base) = match digits {
        Digits::One => (Form::Residue(reducer), reducer.modulus() as f64),
        Digits::Two => {
            let base = ((reducer.modulus() as f64).sqrt() as u64) as f64;
            (Form::Split(reducer, base), base)
        }
    };
    Ok(base < 2.0 * LARGEST_DIGIT as f64 && attempt(window, form, base * base / 4.0, rival_cost)?)
}

fn attempt(window: &mut Window<u64>, form: Form, sizes: f64, cost: usize) -> Result<bool, Error> {
    let (task, is_square) = (&window.task(), window.is_square());
    let digits = if matches!(form, Form::Split(..)) { Digits::Two } else { Digits::One };
    let mut codec = Words { form, operands: [window.a, window.b], out: window.out };
    Attempt { task, digits, sizes, is_square }.run(Rival { task, cost }, &mut codec)
}

struct Words<'a> {
    form: Form<'a>,
    operands: [&'a [u64]; 2],
    out: &'a mut [u64],
}

impl Codec for Words<'_> {
    fn load(&mut self, data: &mut [Point], operand: usize, range: Range<usize>) -> [f64; 2] {
        let (form, words) = (self.form, &self.operands[operand][range]);
        vector_kernel!(simd => read(simd, form, data, words))
    }

    fn store(&mut self, data: &[Point], task: &Task) {
        let (form, words) = (self.form, &mut self.out[task.at..][..task.count]);
        vector_kernel!(simd => write(simd, form, data, task.start, words));
    }
}

/// The nearest integer, for a value within ±2^51.
#[inline(always)]
fn round<S: Simd>(simd: S, x: S::Vector) -> S::Vector {
    simd.sub_f64(simd.add_f64(x, simd.splat(ROUNDER)), simd.splat(ROUNDER))
}

#[inline(always)]
fn read<S: Simd>(simd: S, form: Form, data: &mut [Point], words: &[u64]) -> [f64; 2] {
    let [squares] = match form {
        Form::Integer => scatter(
            simd,
            data,
            0,
            words,
            #[inline(always)]
            |word| [from_integers(simd, word)],
        ),
        Form::Residue(reducer) => {
            let arith = Float64Lanes::modulo(simd, reducer);
            scatter(
                simd,
                data,
                0,
                words,
                #[inline(always)]
                |word| [arith.reduce(from_integers(simd, word))],
            )
        }
        Form::Split(reducer, base) => {
            let (arith, reciprocal) = (Float64Lanes::modulo(simd, reducer), simd.splat(1.0 / base));
            // The low digit is exact whichever way the high one rounds.
            return scatter(
                simd,
                data,
                0,
                words,
                #[inline(always)]
                |word| {
                    let centred = arith.reduce(from_integers(simd, word));
                    let high = round(simd, simd.mul_f64(centred, reciprocal));
                    [simd.neg_mul_add_f64(high, simd.splat(base), centred), high]
                },
            );
        }
    };
    [squares, 0.0]
}

/// The rounding bound keeps each value below 2^48. With two digits the modulus m is below 2^44 and
/// both weights are at most m, so each weighted digit is below m, and their sum is exact.
#[inline(always)]
fn write<S: Simd>(simd: S, form: Form, data: &[Point], from: usize, words: &mut [u64]) {
    match form {
        Form::Integer => gather(
            simd,
            data,
            from,
            words,
            #[inline(always)]
            |[value]| to_integers(simd, value),
        ),
        Form::Residue(reducer) => {
            let arith = Float64Lanes::modulo(simd, reducer);
            gather(
                simd,
                data,
                from,
                words,
                #[inline(always)]
                |[value]| arith.to_residues(arith.reduce(round(simd, value))),
            );
        }
        Form::Split(reducer, base) => {
            let arith = Float64Lanes::modulo(simd, reducer);
            let square = simd.splat(base * base - reducer.modulus() as f64);
            gather(
                simd,
                data,
                from,
                words,
                #[inline(always)]
                |[low, middle, high]| {
                    let middle = arith.mul(round(simd, middle), simd.splat(base));
                    let upper = arith.plus(middle, arith.mul(round(simd, high), square));
                    arith.to_residues(arith.reduce(arith.plus(round(simd, low), upper)))
                },
            );
        }
    }
}
