//! The choice of method for a power.

use crate::coeff::generic::fractions::{Cleared, reduce_all};
use crate::error::Error;
use crate::kernel::bigints::power::of_few_terms;
use crate::kernel::integer;
use crate::poly::Poly;
use crate::ring::{Makeup, Ring};

/// For a positive exponent, and a result that is within the limits.
pub(super) fn raise<R: Ring>(base: &Poly<R>, exponent: u64) -> Result<Poly<R>, Error> {
    if const { Makeup::<R>::IS_INTEGERS }
        && let (Makeup::Integers(same), Ok(exponent)) = (R::MAKEUP, usize::try_from(exponent))
        && let Some(power) = of_few_terms((same.read)(&base.coeffs), exponent)?
    {
        return Ok(Poly::from_parts((same.make)(power), base.cx.clone()));
    }
    if const { Makeup::<R>::IS_FRACTIONS }
        && let Makeup::Fractions(same) = R::MAKEUP
        && exponent > 1
    {
        let Cleared { numerators, denominator } = Cleared::new((same.read)(&base.coeffs))?;
        let power = Poly::new(numerators).pow(exponent)?;
        let fractions = reduce_all(power.coeffs, &integer::pow(&denominator, exponent)?)?;
        return Ok(Poly::from_parts((same.make)(fractions), base.cx.clone()));
    }
    let mut power = None;
    for bit in (0..exponent.ilog2()).rev() {
        let root = power.as_ref().unwrap_or(base);
        let square = root.try_mul(root)?;
        power = Some(if exponent >> bit & 1 == 1 { square.try_mul(base)? } else { square });
    }
    Ok(power.unwrap_or_else(|| base.clone()))
}
