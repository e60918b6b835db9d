//! Resultants and discriminants.

use num_rational::BigRational;

use super::euclid::Euclid;
use super::hadamard;
use super::sylvester::{by_elimination, short_discriminant};
use crate::algebra::door::at_the_door;
use crate::algebra::lift::{Primitive, from_rational, to_integers};
use crate::algebra::rings::{invalid, is_modular, is_numbers, is_residues, require_commutative};
use crate::algebra::scalars::{LEADING, Pivot, divide_or_name, signed};
use crate::error::Error;
use crate::kernel::integer;
use crate::poly::Poly;
use crate::ring::{Makeup, Ring, RingExt};

impl<R: Ring> Poly<R> {
    /// The determinant of the Sylvester matrix: zero if either polynomial is, and over a field
    /// just if they share a factor.
    ///
    /// Over a field it costs one [`gcd`](Self::gcd), and so it does over Z/n unless that meets a
    /// zero divisor. Then, as over Z and Q, it costs one for each of the primes that Hadamard's
    /// bound asks for, and over `Poly<BigInt>` that at each of many points. Short input, and other
    /// rings with exact division, get the
    /// subresultant sequence, in quadratically many ring operations. Floats get Gaussian
    /// elimination with pivoting, in cubic time.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// assert_eq!(Poly::new(vec![1i64, 0, 1]).resultant(&Poly::new(vec![-2, 0, 1]))?, 9);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotCommutative`], [`Error::ContextMismatch`], [`Error::Unsupported`] over an inexact
    /// ring of your own, [`Error::Overflow`] if the result does not fit, or [`Error::NotInvertible`] if the
    /// subresultant sequence meets an element that the ring cannot divide by.
    pub fn resultant(&self, rhs: &Self) -> Result<R, Error> {
        require_commutative::<R>()?;
        let (a, b, cx) = self.operands(rhs)?;
        at_the_door!(R, resultant(a, b));
        if a.is_empty() || b.is_empty() {
            Ok(R::zero_in(cx))
        } else if const { !R::EXACT } {
            by_elimination(a, b, cx)
        } else if R::is_field_in(cx) && (is_modular::<R>(cx) || !is_numbers::<R>(cx)) {
            Euclid::new(cx).resultant(a, b)
        } else if is_residues::<R>(cx)
            && let found @ (Ok(_) | Err(Error::OutOfMemory { .. })) =
                Euclid::new(cx).resultant(a, b)
        {
            found
        } else if is_numbers::<R>(cx) {
            let (x, y) = (Primitive::of(self)?, Primitive::of(rhs)?);
            let mut product =
                BigRational::from(hadamard::resultant(x.part.coeffs(), y.part.coeffs())?);
            for (content, degree) in [(x.content, b.len() - 1), (y.content, a.len() - 1)] {
                let power = |n| integer::pow(n, degree as u64);
                let power = BigRational::new_raw(power(content.numer())?, power(content.denom())?);
                // num-rational's own product would take a gcd in quadratic time, even with 1.
                product = product.mul_in(&power, &());
            }
            from_rational(&product, cx)
        } else if const { matches!(R::MAKEUP, Makeup::IntegerPolys { .. }) }
            && let Makeup::IntegerPolys { read, make, .. } = R::MAKEUP
            && a.len().min(b.len()) > hadamard::SUBRESULTANT_LEN
        {
            let [a, b] = [a, b].map(|f| Vec::from_iter(f.iter().map(read)));
            Ok(make(hadamard::bivariate(&a, &b)?, cx))
        } else {
            by_subresultants(self, rhs)
        }
    }

    /// c^(2n-2) times the product of the squared differences of the n roots, where c is the
    /// leading coefficient. It costs one [`resultant`](Self::resultant), or up to degree 3 a formula.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![2i64, 5, 3]).discriminant()?, 5 * 5 - 4 * 3 * 2);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a constant, and those of `resultant`.
    pub fn discriminant(&self) -> Result<R, Error> {
        let cx = self.context();
        at_the_door!(R, discriminant(self.coeffs()));
        if self.coeffs().len() < 2 {
            Err(invalid("a constant has no discriminant"))
        } else if const { !Makeup::<R>::IS_INTEGERS }
            && is_numbers::<R>(cx)
            && !R::is_field_in(cx)
            && !(is_modular::<R>(cx) && self.coeff(self.coeffs().len() - 1).inverse_in(cx).is_ok())
        {
            // Over Z nothing overflows on the way, and the leading coefficient cancels.
            let lifted = Poly::new(to_integers(self.coeffs(), cx)?);
            R::from_bigint_in(&discriminant(&lifted)?, cx)
        } else {
            discriminant(self)
        }
    }
}

fn discriminant<R: Ring>(f: &Poly<R>) -> Result<R, Error> {
    let (degree, cx) = (f.coeffs().len() - 1, f.context());
    require_commutative::<R>()?;
    if let Some(discriminant) = short_discriminant(f.coeffs(), cx)? {
        return Ok(discriminant);
    }
    let (leading, derivative) = (&f.coeffs()[degree], f.try_derivative()?);
    let resultant = f.resultant(&derivative)?;
    // In positive characteristic the derivative's degree may fall short of degree - 1.
    let magnitude = match (degree - derivative.coeffs().len()).checked_sub(1) {
        Some(exponent) => resultant.try_mul_in(&leading.try_pow(exponent as u64, cx)?, cx)?,
        None => divide_or_name(&resultant, leading, LEADING, cx)?,
    };
    signed(magnitude, degree % 4 >= 2, cx)
}

/// Collins's sequence: each pseudo-remainder is divided by a factor that it is known to have.
fn by_subresultants<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Result<R, Error> {
    let cx = a.context();
    let degree = |f: &Poly<R>| f.coeffs().len() as u64 - 1;
    let is_swapped = degree(a) < degree(b);
    let mut negative = is_swapped && degree(a) & degree(b) & 1 == 1;
    let (mut a, mut b) = if is_swapped { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
    let (mut leading, mut subresultant) = (R::one_in(cx), R::one_in(cx));
    while let Some(next_leading) = b.leading_coeff().cloned() {
        let drop = degree(&a) - degree(&b);
        let factor = leading.try_mul_in(&subresultant.try_pow(drop, cx)?, cx)?;
        if drop > 0 {
            let (power, excess) =
                (next_leading.try_pow(drop, cx)?, subresultant.try_pow(drop - 1, cx)?);
            subresultant = divide_or_name(&power, &excess, LEADING, cx)?;
        }
        if degree(&b) == 0 {
            return signed(subresultant, negative, cx);
        }
        // A zero divisor here would make a pseudo-remainder vanish for the wrong reason.
        Pivot::new(&next_leading, LEADING, cx)?;
        negative ^= degree(&a) & degree(&b) & 1 == 1;
        let remainder = a.pseudo_div_rem(&b)?.1.try_div(&a.sibling(vec![factor]))?;
        (a, b, leading) = (b, remainder, next_leading);
    }
    Ok(R::zero_in(cx))
}
