//! Resultants as determinants: over floats by elimination, and short discriminants by formula.

use crate::algebra::dense::zeros;
use crate::algebra::scalars::signed;
use crate::error::Error;
use crate::ring::{Ring, RingExt};

/// The Sylvester determinant of two float polynomials that are not zero. Partial pivoting keeps
/// it backward stable, which a remainder sequence is not.
pub(super) fn by_elimination<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<R, Error> {
    let order = a.len() + b.len() - 2;
    let mut entries = zeros::<R>(order.saturating_mul(order), cx)?;
    let mut rows: Vec<&mut [R]> = entries.chunks_mut(order.max(1)).collect();
    let shifts = |f, other: &[R]| (0..other.len() - 1).map(move |shift| (f, shift));
    for (row, (f, shift)) in rows.iter_mut().zip(shifts(a, b).chain(shifts(b, a))) {
        row[shift..].iter_mut().zip(f.iter().rev()).for_each(|(slot, x)| slot.clone_from(x));
    }
    let (mut pivots, mut negative) = (Vec::new(), false);
    for column in 0..order {
        let sizes = rows[column..].iter().map(|row| row[column].float_size());
        let sizes: Vec<f64> = sizes.collect::<Option<_>>().ok_or(NO_MAGNITUDE)?;
        let best = (0..sizes.len()).max_by(|&i, &j| sizes[i].total_cmp(&sizes[j])).unwrap_or(0);
        if sizes[best] == 0.0 {
            return Ok(R::zero_in(cx));
        }
        rows.swap(column, column + best);
        negative ^= best > 0;
        let (done, below) = rows.split_at_mut(column + 1);
        let pivot = &done[column][column..];
        for row in below.iter_mut().filter(|row| !row[column].is_zero_in(cx)) {
            let factor = row[column].div_exact_in(&pivot[0], cx)?.try_neg(cx)?;
            R::add_scaled_in(&mut row[column..], pivot, &factor, cx)?;
        }
        pivots.push((sizes[best], pivot[0].clone()));
    }
    // A small factor follows a large product, so that only the result can leave the range.
    pivots.sort_by(|x, y| x.0.total_cmp(&y.0));
    let (mut pivots, mut determinant) = (pivots.iter(), R::one_in(cx));
    while let Some((_, pivot)) = match determinant.float_size() {
        Some(size) if size < 1.0 => pivots.next_back(),
        _ => pivots.next(),
    } {
        determinant = determinant.try_mul_in(pivot, cx)?;
    }
    signed(determinant, negative, cx)
}

const NO_MAGNITUDE: Error =
    Error::Unsupported("pivoting needs a built-in float type: `map` to `f64` or `Complex<f64>`");

/// The discriminant in degrees 1 to 3, with no division.
pub(super) fn short_discriminant<R: Ring>(f: &[R], cx: &R::Context) -> Result<Option<R>, Error> {
    let mul = |x: &R, y: &R| x.try_mul_in(y, cx);
    let times = |n: u64, x: &R, y: &R| mul(&mul(x, y)?, &R::from_u64_in(n, cx)?);
    let quadratic = |a, b, c| mul(b, b)?.try_sub(&times(4, a, c)?, cx);
    Ok(Some(match f {
        [_, _] => R::one_in(cx),
        [c, b, a] => quadratic(a, b, c)?,
        // c²·(b² - 4ac) + d·(a·(18bc - 27ad) - 4b³)
        [d, c, b, a] => {
            let inner = mul(a, &times(18, b, c)?.try_sub(&times(27, a, d)?, cx)?)?;
            let outer = mul(d, &inner.try_sub(&times(4, &mul(b, b)?, b)?, cx)?)?;
            mul(&mul(c, c)?, &quadratic(a, b, c)?)?.try_add(&outer, cx)?
        }
        _ => return Ok(None),
    }))
}
