//! The proof that the short vectors of a lattice do not need its last basis vectors.
//!
//! Let b_0, …, b_(d-1) be the basis, and v = Σ z_i·b_i a lattice vector whose last coefficient that is
//! not zero is z_k. The claim is |v| > 0.95·n_k, with n_k as below.
//!
//! Take any numbers X_ij for j < i, and let c_i = b_i + Σ X_ij·b_j, exactly. The reduction's triangle
//! suggests the X that makes the c_i orthogonal, but nothing rests on its being right. As the change
//! of basis is triangular with ones on the diagonal, v = Σ y_i·c_i for real y_i with y_k = z_k.
//!
//! The doubles ĉ_i that are computed differ from c_i by at most e_i = d·2^-50·(|b_i| + Σ |X_ij|·|b_j|):
//! each term passes through at most d + 1 roundings, of 2^-52 each in any rounding mode. Let
//! n_i = |ĉ_i| and t_i = y_i·n_i. Two things are then checked.
//!
//! 1. For each i, the sizes of the cosines between ĉ_i and the other ĉ_j add up to at most 1/64. By
//!    Gershgorin's theorem, |Σ y_i·ĉ_i|² ≥ (1 - 1/64)·|t|².
//! 2. Σ (e_i/n_i)² ≤ 1/64². By Cauchy's inequality, |Σ y_i·(ĉ_i - c_i)| ≤ |t|/64.
//!
//! So |v| ≥ 0.976·|t|, and |t| ≥ |z_k|·n_k ≥ n_k. The checks and the bound are themselves rounded. With
//! w coordinates, a cosine is off by less than w·2^-50, and a norm by that share. A basis that fits in
//! memory has d·w < 2^40, so the step from 0.976 to 0.95 covers all that. Underflow adds less than
//! 2^-1000 to a quantity that is at least 2^-50, since |b_i| ≥ 1. An overflow or a NaN fails a check.

use super::rows::{Row, dot, norm, subtract};
use crate::simd::autovectorize;

const TOLERANCE: f64 = 1.0 / 64.0;
const MARGIN: f64 = 0.95;

/// A k such that every lattice vector within `bound` is a combination of the first k basis vectors.
/// The `triangle` is only a hint.
#[inline]
pub(super) fn needed(basis: &[Row], triangle: &[Row], bound: f64) -> usize {
    let (all, is_long) = (basis.len(), |height: &f64| MARGIN * height > bound);
    if !is_long(&triangle[all - 1][all - 1]) {
        return all;
    }
    let heights = autovectorize(
        #[inline(always)]
        || proved_heights(basis, triangle),
    );
    all - heights.unwrap_or_default().into_iter().rev().take_while(is_long).count()
}

/// The n_i, if both checks hold.
#[inline(always)]
fn proved_heights(basis: &[Row], triangle: &[Row]) -> Option<Vec<f64>> {
    let count = basis.len();
    let rounding = count as f64 / (1u64 << 50) as f64;
    let (mut change, mut straightened) = (Vec::<Row>::new(), Vec::<Row>::new());
    let (mut lengths, mut heights) = (Vec::new(), Vec::new());
    let (mut cosines, mut square_error) = (vec![0.0; count], 0.0);
    for i in 0..count {
        let mut weights = vec![0.0; i + 1];
        weights[i] = 1.0;
        for j in 0..i {
            subtract(&mut weights, &change[j], triangle[i][j] / triangle[j][j]);
        }
        lengths.push(norm(&basis[i]));
        let (mut vector, mut size) = (basis[i].clone(), lengths[i]);
        for j in 0..i {
            subtract(&mut vector, &basis[j], -weights[j]);
            size += weights[j].abs() * lengths[j];
        }
        heights.push(norm(&vector));
        square_error += (rounding * size / heights[i]).powi(2);
        for j in 0..i {
            let cosine = dot(&vector, &straightened[j]).abs() / heights[i] / heights[j];
            cosines[i] += cosine;
            cosines[j] += cosine;
        }
        change.push(weights);
        straightened.push(vector);
    }
    let holds = square_error <= TOLERANCE * TOLERANCE
        && cosines.iter().all(|&sum| sum <= TOLERANCE)
        && heights.iter().all(|height| height.is_finite());
    holds.then_some(heights)
}

#[cfg(test)]
mod tests {
    use super::needed;

    #[test]
    fn a_wrong_hint_proves_nothing() {
        // The difference of the two is short, though each is long.
        let basis = [vec![1000.0, 0.0], vec![1000.0, 1.0]];
        assert_eq!(needed(&basis, &[vec![1000.0, 0.0], vec![0.0, 1000.0]], 10.0), 2);
        assert_eq!(needed(&basis, &[vec![1000.0, 0.0], vec![f64::NAN, 1000.0]], 10.0), 2);
        assert_eq!(needed(&basis, &[vec![1000.0, 0.0], vec![1000.0, 1000.0]], 10.0), 2);
        let basis = [vec![3.0, 0.0], vec![1.0, 20.0]];
        assert_eq!([10.0, 20.0].map(|bound| needed(&basis, &basis, bound)), [1, 2]);
    }
}
