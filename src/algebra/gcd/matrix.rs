//! The 2×2 matrices that take a pair of polynomials to a later pair of Euclid's remainders.

use crate::algebra::dense::{
    extend_to, part, product, trim, unwrap_leading, window, wrapping, zeros,
};
use crate::error::Error;
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::{Ring, RingExt};

pub(super) type Pair<R> = [Vec<R>; 2];

/// A product of steps (a, b) → (b, a - q·b), each q of positive degree. Its last entry has the
/// sum of their degrees, and every other entry a lower one.
pub(super) struct Matrix<R>(pub(super) [Pair<R>; 2]);

impl<R: Ring> Matrix<R> {
    pub(super) fn identity(cx: &R::Context) -> Self {
        Self([[vec![R::one_in(cx)], Vec::new()], [Vec::new(), vec![R::one_in(cx)]]])
    }

    /// How far the first polynomial's degree drops.
    pub(super) fn degree(&self) -> usize {
        self.0[1][1].len() - 1
    }

    /// Puts the step with this quotient before all the others.
    pub(super) fn prepend(&mut self, quotient: &[R], cx: &R::Context) -> Result<(), Error> {
        self.0.iter_mut().try_for_each(|row| prepend_to_row(row, quotient, cx))
    }

    /// The remainders that a and b are taken to.
    pub(super) fn apply(&self, a: &[R], b: &[R], cx: &R::Context) -> Result<Pair<R>, Error> {
        // The products cancel down to `len` terms, so wrapping around loses nothing.
        let len = a.len() - self.degree();
        let prepared = Prepared::new(self, wrapping(len, a.len() + self.degree(), 2, cx))?;
        let column = [prepared.convolution.prepare(a)?, prepared.convolution.prepare(b)?];
        let mut pair = [zeros(len, cx)?, zeros(len, cx)?];
        for (row, remainder) in pair.iter_mut().enumerate() {
            prepared.row_times(remainder, 0, row, &column)?;
            trim(remainder, cx);
        }
        Ok(pair)
    }
}

/// [`Matrix::prepend`] for one row.
pub(super) fn prepend_to_row<R: Ring>(
    [left, right]: &mut Pair<R>,
    quotient: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    let multiple = product(right, quotient, cx)?;
    extend_to(left, multiple.len(), cx)?;
    R::sub_slice(left, &multiple, cx)?;
    trim(left, cx);
    std::mem::swap(left, right);
    Ok(())
}

/// A matrix transformed once, for both of its uses in a half-gcd.
pub(super) struct Prepared<'a, R: Ring> {
    matrix: &'a Matrix<R>,
    convolution: Convolution<R>,
    entries: [[Operand<R>; 2]; 2],
}

impl<'a, R: Ring> Prepared<'a, R> {
    pub(super) fn new(matrix: &'a Matrix<R>, convolution: Convolution<R>) -> Result<Self, Error> {
        let row = |[left, right]: &Pair<R>| -> Result<_, Error> {
            Ok([convolution.prepare(left)?, convolution.prepare(right)?])
        };
        Ok(Self { matrix, entries: [row(&matrix.0[0])?, row(&matrix.0[1])?], convolution })
    }

    fn row_times(
        &self,
        out: &mut [R],
        start: usize,
        row: usize,
        column: &[Operand<R>; 2],
    ) -> Result<(), Error> {
        self.convolution.dot_into(out, start, 2, |i| (&self.entries[row][i], &column[i]))
    }

    /// The terms from x^`low` up of the remainders that a and b are taken to, by middle products
    /// of operands with at most `len` terms.
    pub(super) fn apply_from(
        &self,
        [a, b]: [&[R]; 2],
        low: usize,
        len: usize,
        cx: &R::Context,
    ) -> Result<Pair<R>, Error> {
        let drop = self.matrix.degree();
        let top = a.len() - 1 - drop;
        let mut pair = [zeros(top - low + 1, cx)?, zeros(top - low, cx)?];
        let mut column = [Operand::default(), Operand::default()];
        for start in (low..top).step_by(len - drop) {
            let (from, end) = (start.saturating_sub(drop), top.min(start + len - drop));
            self.convolution.prepare_into(&mut column[0], part(a, from..end))?;
            self.convolution.prepare_into(&mut column[1], part(b, from..end))?;
            for (row, terms) in pair.iter_mut().enumerate() {
                self.row_times(&mut terms[start - low..end - low], start - from, row, &column)?;
            }
        }
        // The one term that does not fit a power of two.
        for (entry, operand) in self.matrix.0[0].iter().zip([a, b]) {
            R::add_slice(
                &mut pair[0][top - low..],
                &window(entry, operand, top..top + 1, cx)?,
                cx,
            )?;
        }
        trim(&mut pair[1], cx);
        Ok(pair)
    }

    /// These steps and then `later`'s, whose degrees sum to at most the convolution's length.
    pub(super) fn then(&self, later: &Matrix<R>, cx: &R::Context) -> Result<Matrix<R>, Error> {
        let (earlier, convolution) = (self.matrix, &self.convolution);
        let degree = earlier.degree() + later.degree();
        let mut product: [Pair<R>; 2] = Default::default();
        let mut operands = [Operand::default(), Operand::default()];
        for (row, product_row) in later.0.iter().zip(&mut product) {
            convolution.prepare_into(&mut operands[0], &row[0])?;
            convolution.prepare_into(&mut operands[1], &row[1])?;
            for (column, entry) in product_row.iter_mut().enumerate() {
                *entry = zeros(degree + 1, cx)?;
                entry.truncate(convolution.len());
                convolution.dot_into(entry, 0, 2, |i| (&operands[i], &self.entries[i][column]))?;
            }
        }
        if degree == convolution.len() {
            let leading = |matrix: &Matrix<R>| matrix.0[1][1][matrix.degree()].clone();
            unwrap_leading(
                &mut product[1][1],
                leading(later).try_mul_in(&leading(earlier), cx)?,
                cx,
            )?;
        }
        product.iter_mut().flatten().for_each(|entry| trim(entry, cx));
        Ok(Matrix(product))
    }
}
