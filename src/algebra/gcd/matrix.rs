//! The 2×2 matrices that take a pair of polynomials to a later pair of Euclid's remainders.

use crate::algebra::dense::{
    extend_to, part, product, trim, unwrap_leading, window, wrapping, zeros,
};
use crate::error::Error;
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::Ring;
use crate::ring::sums::combine;

pub(super) type Pair<R> = [Vec<R>; 2];

/// A product of steps (a, b) → (b, unit·a - q·b), each q of positive degree. Its last entry has
/// the sum of their degrees, and every other entry a lower one.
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
        let convolution = wrapping(len, a.len() + self.degree(), 2, cx);
        let mut prepared = Prepared::new(self, convolution, Storage::default())?;
        prepared.load([a, b])?;
        let mut pair = [zeros(len, cx)?, zeros(len, cx)?];
        for (row, remainder) in pair.iter_mut().enumerate() {
            prepared.row_times_pair(remainder, 0, row)?;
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
    R::sub_slice_in(left, &multiple, cx)?;
    trim(left, cx);
    std::mem::swap(left, right);
    Ok(())
}

/// A [`Matrix`] that is built one quotient term at a time. A row's two entries are interleaved, so
/// that one pass updates both.
pub(super) struct Cofactors<R> {
    rows: Pair<R>,
    degree: usize,
}

impl<R: Ring> Cofactors<R> {
    /// With room to reach the degree `most`.
    pub(super) fn identity(most: usize, cx: &R::Context) -> Result<Self, Error> {
        let mut rows = [zeros(2 * most + 2, cx)?, zeros(2 * most + 2, cx)?];
        (rows[0][0], rows[1][1]) = (R::one_in(cx), R::one_in(cx));
        Ok(Self { rows, degree: 0 })
    }

    /// Adds `factor`·x^`shift` times the second row to the first.
    pub(super) fn add_multiple(
        &mut self,
        factor: &R,
        shift: usize,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let ([upper, lower], len) = (&mut self.rows, 2 * self.degree + 2);
        R::add_scaled_in(&mut upper[2 * shift..][..len], &lower[..len], factor, cx)
    }

    /// Takes the first row to s times itself plus c + d·x times the second, for the factors s, c
    /// and d. That polynomial has this `degree`.
    pub(super) fn combine(
        &mut self,
        factors: &[R; 3],
        degree: usize,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let [upper, lower] = &mut self.rows;
        combine(&mut upper[..2 * (self.degree + degree) + 2], lower, 2, factors, cx)
    }

    pub(super) fn finish_step(&mut self, quotient_degree: usize) {
        self.rows.swap(0, 1);
        self.degree += quotient_degree;
    }

    pub(super) fn row(&self, row: usize, cx: &R::Context) -> Pair<R> {
        [0, 1].map(|column| {
            let pairs = self.rows[row][..2 * self.degree + 2].chunks_exact(2);
            let mut entry = pairs.map(|pair| pair[column].clone()).collect();
            trim(&mut entry, cx);
            entry
        })
    }
}

/// The operands of a [`Prepared`] matrix, which the next one of its size may reuse.
pub(super) struct Storage<R> {
    entries: [[Operand<R>; 2]; 2],
    /// The row or column that is being multiplied.
    pair: [Operand<R>; 2],
}

impl<R> Default for Storage<R> {
    fn default() -> Self {
        Self { entries: Default::default(), pair: Default::default() }
    }
}

/// A matrix transformed once, for both of its uses in a half-gcd.
pub(super) struct Prepared<'a, R: Ring> {
    matrix: &'a Matrix<R>,
    convolution: Convolution<R>,
    pub(super) storage: Storage<R>,
}

impl<'a, R: Ring> Prepared<'a, R> {
    pub(super) fn new(
        matrix: &'a Matrix<R>,
        convolution: Convolution<R>,
        mut storage: Storage<R>,
    ) -> Result<Self, Error> {
        let mut entries = storage.entries.iter_mut().flatten().zip(matrix.0.iter().flatten());
        entries.try_for_each(|(operand, entry)| convolution.prepare_into(operand, entry))?;
        Ok(Self { matrix, convolution, storage })
    }

    fn load(&mut self, pair: [&[R]; 2]) -> Result<(), Error> {
        let mut operands = self.storage.pair.iter_mut().zip(pair);
        operands.try_for_each(|(operand, terms)| self.convolution.prepare_into(operand, terms))
    }

    fn row_times_pair(&self, out: &mut [R], start: usize, row: usize) -> Result<(), Error> {
        let Storage { entries, pair } = &self.storage;
        self.convolution.dot_into(out, start, 2, |i| (&entries[row][i], &pair[i]))
    }

    /// The terms from x^`low` up of the remainders that a and b are taken to, by middle products
    /// of operands with at most `len` terms.
    pub(super) fn apply_from(
        &mut self,
        [a, b]: [&[R]; 2],
        low: usize,
        len: usize,
        cx: &R::Context,
    ) -> Result<Pair<R>, Error> {
        let drop = self.matrix.degree();
        let top = a.len() - 1 - drop;
        let mut pair = [zeros(top - low + 1, cx)?, zeros(top - low, cx)?];
        for start in (low..top).step_by(len - drop) {
            let (from, end) = (start.saturating_sub(drop), top.min(start + len - drop));
            self.load([part(a, from..end), part(b, from..end)])?;
            for (row, terms) in pair.iter_mut().enumerate() {
                self.row_times_pair(&mut terms[start - low..end - low], start - from, row)?;
            }
        }
        // The one term that does not fit a power of two.
        for (entry, operand) in self.matrix.0[0].iter().zip([a, b]) {
            R::add_slice_in(
                &mut pair[0][top - low..],
                &window(entry, operand, top..top + 1, cx)?,
                cx,
            )?;
        }
        trim(&mut pair[1], cx);
        Ok(pair)
    }

    /// These steps and then `later`'s, whose degrees sum to at most the convolution's length.
    pub(super) fn then(&mut self, later: &Matrix<R>, cx: &R::Context) -> Result<Matrix<R>, Error> {
        let (earlier, len) = (self.matrix, self.convolution.len());
        let degree = earlier.degree() + later.degree();
        let mut product: [Pair<R>; 2] = Default::default();
        for ([left, right], product_row) in later.0.iter().zip(&mut product) {
            self.load([left, right])?;
            let Storage { entries, pair } = &self.storage;
            for (column, entry) in product_row.iter_mut().enumerate() {
                *entry = zeros(degree + 1, cx)?;
                entry.truncate(len);
                self.convolution.dot_into(entry, 0, 2, |i| (&pair[i], &entries[i][column]))?;
            }
        }
        if degree == len {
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
