//! Signed words, and residues as one or two centred digits.

use std::ops::Range;

use crate::Error;
use crate::kernel::chooser::Product;
use crate::simd::{Simd, vector_kernel};
use crate::transform::exact_fft::{self, Codec, Digits, Point, gather, scatter};
use crate::transform::field::Arithmetic;
use crate::transform::field::float64::{Float64Lanes, from_integers, round, to_integers};
use crate::transform::planner::Task;
use crate::word::Reducer;

#[derive(Clone, Copy)]
enum Form<'a> {
    Integer,
    Residue(&'a Reducer),
    /// Two digits in this base, the modulus's square root.
    Split(&'a Reducer, f64),
}

/// A product of residues modulo less than 2^50, or 2^44 for two digits. Without a `reducer` it is
/// one of signed words within ±2^51, of one digit.
pub(in crate::kernel) fn mul_words(
    out: &mut [u64],
    operands: [&[u64]; 2],
    reducer: Option<&Reducer>,
    product: &Product,
    digits: Digits,
    max_len: usize,
) -> Result<bool, Error> {
    let form = reducer.map_or(Form::Integer, |reducer| match digits {
        Digits::One => Form::Residue(reducer),
        Digits::Two => Form::Split(reducer, ((reducer.modulus() as f64).sqrt() as u64) as f64),
    });
    let (is_square, codec) =
        (std::ptr::eq(operands[0], operands[1]), &mut Words { form, operands, out });
    exact_fft::run(&product.task, (product.wrap, max_len), digits, is_square, codec)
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
