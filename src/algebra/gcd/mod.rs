//! Greatest common divisors and what follows from them.

mod approximant;
mod euclid;
pub(super) mod hadamard;
pub(super) mod integers;
mod inverse;
mod matrix;
mod modular;
mod resultant;
mod sylvester;
mod tally;

use euclid::{Euclid, invert_leading};
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::door::at_the_door;
use super::lift::{Primitive, from_integers, from_rational, lift, scaled_image, to_integers};
use super::rational::RationalPoly;
use super::rings::{
    is_integers, is_integers_or_rationals, may_be_numbers, require_field_or_residues,
};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// The greatest common divisor: monic over a field or Z/n, with a positive leading coefficient
    /// over Z, and zero for two zeros.
    ///
    /// Takes O(M(n) log n) by half-gcds. Over Z and Q it takes one gcd of integers if the
    /// coefficients are small, and otherwise one modulo each of as many primes as the result needs.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let gcd = Poly::new(vec![-2i64, 0, 2]).gcd(&Poly::new(vec![4, 8, 4]))?;
    /// assert_eq!(gcd.coeffs(), [2, 2]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`] if Euclid's algorithm meets one modulo a composite,
    /// [`Error::NotAField`] unless the ring is a field, Z or Z/n, [`Error::NotCommutative`],
    /// [`Error::Unsupported`] over floats, [`Error::ContextMismatch`], or [`Error::Overflow`] if
    /// the result does not fit.
    pub fn gcd(&self, rhs: &Self) -> Result<Self, Error> {
        let (a, b, cx) = self.operands(rhs)?;
        at_the_door!(R, gcd(a, b, cx));
        if const { !may_be_numbers::<R>() } || !is_integers_or_rationals::<R>(cx) {
            require_field_or_residues::<R>(cx)?;
            let mut gcd = Euclid::new(cx).gcd(a, b)?;
            if gcd.len() == 1 && R::is_field_in(cx) {
                gcd[0] = R::one_in(cx);
            } else {
                let inverse = invert_leading(&gcd, cx)?;
                R::scale_slice_in(&mut gcd, &inverse, cx)?;
            }
            return Ok(self.sibling(gcd));
        }
        if R::is_field_in(cx) {
            return from_rational_poly(to_rational_poly(self)?.gcd(&to_rational_poly(rhs)?)?, cx);
        }
        let gcd = integers::gcd(&to_integers(a, cx)?, &to_integers(b, cx)?)?;
        Ok(self.sibling(from_integers(&gcd, cx)?))
    }

    /// The least common multiple, normalised as the [`gcd`](Self::gcd) is, and zero if either
    /// polynomial is. It costs a gcd, a division and a product.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let lcm = Poly::new(vec![2i64, 0, -2]).lcm(&Poly::new(vec![3, 3]))?;
    /// assert_eq!(lcm.coeffs(), [-6, 0, 6]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `gcd`, and modulo a composite [`Error::NotInvertible`] for a leading coefficient.
    pub fn lcm(&self, rhs: &Self) -> Result<Self, Error> {
        let (gcd, cx) = (self.gcd(rhs)?, self.context());
        let (Some(left), Some(right)) = (self.leading_coeff(), rhs.leading_coeff()) else {
            return Ok(Self::zero_in(cx));
        };
        if !is_integers::<R>(cx) {
            return self.monic()?.try_div(&gcd)?.try_mul(&rhs.monic()?);
        }
        let cofactor = self.div_exact(&gcd)?;
        let is_negative = |x| lift(x, cx).map(|number| number.is_negative());
        let flips = is_negative(left)? != is_negative(right)?;
        if flips { cofactor.try_neg()? } else { cofactor }.try_mul(rhs)
    }

    /// (g, s, t) with g = s·`self` + t·`rhs` the monic [`gcd`](Self::gcd), over a field or Z/n.
    /// The cofactors are the least: s is of lower degree than `rhs`/g and t than `self`/g, unless one
    /// polynomial divides the other; then one is zero and the other constant.
    ///
    /// Takes O(M(n) log n); over Q, that for every 50 bits of Hadamard's bound.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// let (a, b) = (m.poly([-1, 0, 1]), m.poly([-1, 0, 0, 1]));
    /// let (g, s, t) = a.xgcd(&b)?;
    /// assert_eq!((&g, &(s * a + t * b)), (&m.poly([-1, 1]), &g));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `gcd`, and [`Error::NotAField`] over Z.
    pub fn xgcd(&self, rhs: &Self) -> Result<(Self, Self, Self), Error> {
        let (a, b, cx) = self.operands(rhs)?;
        at_the_door!(R, xgcd(a, b, cx));
        require_field_or_residues::<R>(cx)?;
        if const { may_be_numbers::<R>() } && is_integers_or_rationals::<R>(cx) {
            let (g, s, t) = to_rational_poly(self)?.xgcd(&to_rational_poly(rhs)?)?;
            let [g, s, t] = [g, s, t].map(|f| from_rational_poly(f, cx));
            return Ok((g?, s?, t?));
        }
        let (mut gcd, [mut s, mut t]) = Euclid::new(cx).extended(a, b)?;
        let inverse = invert_leading(&gcd, cx)?;
        [&mut gcd, &mut s, &mut t]
            .into_iter()
            .try_for_each(|f| R::scale_slice_in(f, &inverse, cx))?;
        Ok((self.sibling(gcd), self.sibling(s), self.sibling(t)))
    }

    /// Over Z or Q, the c for which `self`/c has coprime integer coefficients and a positive
    /// leading one; zero for zero. It takes one integer gcd for each coefficient.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![4i64, -6]).content()?, -2);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`] over other rings, or [`Error::Overflow`].
    pub fn content(&self) -> Result<R, Error> {
        from_rational(&self.primitive()?.content, self.context())
    }

    /// `self` divided by its [`content`](Self::content), at that cost; zero for zero.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![4i64, -6]).primitive_part()?.coeffs(), [-2, 3]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `content`.
    pub fn primitive_part(&self) -> Result<Self, Error> {
        scaled_image(&self.primitive()?.part, &BigRational::one(), self.context())
    }

    fn primitive(&self) -> Result<Primitive, Error> {
        if !is_integers_or_rationals::<R>(self.context()) {
            return Err(Error::Unsupported(
                "only Z and Q have a content: over a field, use `leading_coeff` and `monic`",
            ));
        }
        Primitive::of(self)
    }
}

/// For any ring that is Q, whatever its type.
fn to_rational_poly<R: Ring>(f: &Poly<R>) -> Result<RationalPoly, Error> {
    let fractions = f.iter().map(|x| lift(x, f.context())).collect::<Result<Vec<_>, _>>()?;
    RationalPoly::of_fractions(&fractions)
}

fn from_rational_poly<R: Ring>(f: RationalPoly, cx: &R::Context) -> Result<Poly<R>, Error> {
    let coeffs = f.into_fractions()?.into_iter().map(|x| from_rational(&x, cx));
    Ok(Poly::from_parts(coeffs.collect::<Result<_, _>>()?, cx.clone()))
}
