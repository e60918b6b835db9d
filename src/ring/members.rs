//! Methods on slices that are known to hold members of the ring, as a polynomial's coefficients
//! are. Residues modulo a word are then not checked again.

use super::{Makeup, Ring};
use crate::Error;
use crate::kernel::modular::Loops;

/// [`Ring::add_slice_in`].
#[inline]
pub(crate) fn add<R: Ring>(sums: &mut [R], terms: &[R], cx: &R::Context) -> Result<(), Error> {
    let Makeup::Words { reducer, view } = R::MAKEUP else {
        return R::add_slice_in(sums, terms, cx);
    };
    Loops::trusting(reducer(cx)).add((view.write)(sums), (view.read)(terms));
    Ok(())
}

/// [`Ring::sub_slice_in`].
#[inline]
pub(crate) fn sub<R: Ring>(sums: &mut [R], terms: &[R], cx: &R::Context) -> Result<(), Error> {
    let Makeup::Words { reducer, view } = R::MAKEUP else {
        return R::sub_slice_in(sums, terms, cx);
    };
    Loops::trusting(reducer(cx)).sub((view.write)(sums), (view.read)(terms));
    Ok(())
}

/// [`Ring::eval_slice_in`].
#[inline]
pub(crate) fn eval<R: Ring>(coeffs: &[R], x: &R, cx: &R::Context) -> Result<R, Error> {
    let Makeup::Words { reducer, view } = R::MAKEUP else { return R::eval_slice_in(coeffs, x, cx) };
    let mut value = x.clone();
    let word = &mut (view.write)(std::slice::from_mut(&mut value))[0];
    *word = Loops::trusting(reducer(cx)).eval((view.read)(coeffs), *word).unwrap_or(0);
    Ok(value)
}
