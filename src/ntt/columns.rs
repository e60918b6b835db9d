//! Many transforms in one call.

use super::Plan;
use crate::Error;
use crate::ring::{Ring, same_context};

/// An extension takes about this many values of its result at a time, so that they stay in cache.
const BATCH: usize = 1 << 13;

impl<R: Ring> Plan<R> {
    /// [`forward`](Self::forward) on each of any number of columns, which lie one after another.
    /// Over [`Fp`](crate::Fp) and [`Zn`](crate::Zn), the `rayon` feature shares them among threads.
    ///
    /// ```
    /// use ringpoly::{Fp, ntt::Plan};
    /// let mut columns = [1, 1, 5, 2].map(Fp::new);
    /// let plan = Plan::<Fp<17>>::new(2)?;
    /// plan.forward_many(&mut columns)?;
    /// assert_eq!(columns, [2, 0, 7, 3].map(Fp::new));
    /// plan.inverse_many(&mut columns)?;
    /// assert_eq!(columns, [1, 1, 5, 2].map(Fp::new));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the last column is not whole, or [`Error::NotInRing`]: nothing is
    /// then changed. After [`Error::OutOfMemory`], some columns may be done.
    pub fn forward_many(&self, columns: &mut [R]) -> Result<(), Error> {
        self.count_columns(columns)?;
        self.run(columns, false, self.len())
    }

    /// Undoes [`forward_many`](Self::forward_many), which has an example.
    ///
    /// # Errors
    /// Those of `forward_many`.
    pub fn inverse_many(&self, columns: &mut [R]) -> Result<(), Error> {
        self.count_columns(columns)?;
        self.run(columns, true, self.len())
    }

    /// The low-degree extension. For each column of `values`, which are at this plan's points, it
    /// writes a column of `out`: the same polynomial's values at the points of `target`.
    ///
    /// From n points to k·n, both powers of two, that is k + 1 transforms of length n: the zeros
    /// are never transformed. Columns are laid out and shared as in
    /// [`forward_many`](Self::forward_many).
    ///
    /// ```
    /// use ringpoly::{Fp, ntt::Plan};
    /// let (trace, coset) = (Plan::<Fp<17>>::new(2)?, Plan::new(8)?.with_coset(Fp::new(3))?);
    /// let mut extended = [Fp::new(0); 8];
    /// trace.extend(&trace.points(), &coset, &mut extended)?;
    /// assert_eq!(extended[..], coset.points());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `forward_many`; [`Error::InvalidArgument`] if `target` has fewer points,
    /// [`Error::ContextMismatch`] if it has another field, or [`Error::LengthMismatch`] for `out`.
    pub fn extend(&self, values: &[R], target: &Self, out: &mut [R]) -> Result<(), Error> {
        let (len, long) = (self.len(), target.len());
        same_context(self.context(), target.context())?;
        if long < len {
            return Err(Error::InvalidArgument(format!(
                "values at {len} points cannot be extended to only {long}"
            )));
        }
        let (count, found) = (self.count_columns(values)?, out.len());
        if count.checked_mul(long) != Some(found) {
            return Err(Error::LengthMismatch { expected: count.saturating_mul(long), found });
        }
        let is_shared = crate::transform::parallel::is_shared(size_of_val(out));
        let batch = if is_shared { count } else { BATCH.div_ceil(long) };
        for (values, out) in values.chunks(batch * len).zip(out.chunks_mut(batch * long)) {
            out[..values.len()].clone_from_slice(values);
            self.run(&mut out[..values.len()], true, len)?;
            // From the last on, each polynomial moves up to the start of its own column.
            for column in (1..values.len() / len).rev() {
                let (below, own) = out.split_at_mut(column * long);
                let from = &mut below[column * len..];
                match from.get_mut(..len) {
                    Some(from) => own[..len].swap_with_slice(from),
                    None => {
                        out[column * len..column * long + len].rotate_right(column * (long - len));
                    }
                }
            }
            target.run(out, false, len)?;
        }
        Ok(())
    }

    fn count_columns(&self, columns: &[R]) -> Result<usize, Error> {
        let found = columns.len();
        if !found.is_multiple_of(self.len()) {
            let expected = found.div_ceil(self.len()).saturating_mul(self.len());
            return Err(Error::LengthMismatch { expected, found });
        }
        self.check_elements(columns).map(|()| found / self.len())
    }
}
