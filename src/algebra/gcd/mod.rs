//! Greatest common divisors and what follows from them.

mod approximant;
mod euclid;
pub(super) mod integers;
mod inverse;
mod matrix;
mod resultant;
mod sylvester;
mod tally;

use euclid::{Euclid, invert_leading};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::lift::{Primitive, from_rational, integer_gcd, scaled_image};
use super::rings::{is_integers_or_rationals, require_field_or_residues};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// The greatest common divisor: monic over a field or Z/n, with a positive leading coefficient
    /// over Z, and zero for two zeros.
    ///
    /// Takes O(M(n) log n) by half-gcds. Over Z and Q it takes one such gcd for every 50 bits in
    /// the result's coefficients, and two divisions.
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
        if !is_integers_or_rationals::<R>(cx) {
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
        let (a, b) = (Primitive::of(self)?, Primitive::of(rhs)?);
        let gcd = integers::gcd(&a.part, &b.part)?;
        let factor = match gcd.leading_coeff() {
            Some(leading) if R::is_field_in(cx) => BigRational::from(leading.clone()).recip(),
            _ => integer_gcd(a.content.numer(), b.content.numer()).into(),
        };
        scaled_image(&gcd, &factor, cx)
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
        require_field_or_residues::<R>(cx)?;
        if is_integers_or_rationals::<R>(cx)
            && let Some(result) = self.rational_xgcd(rhs)?
        {
            return Ok(result);
        }
        let (mut gcd, [mut s, mut t]) = Euclid::new(cx).extended(a, b)?;
        let inverse = invert_leading(&gcd, cx)?;
        [&mut gcd, &mut s, &mut t]
            .into_iter()
            .try_for_each(|f| R::scale_slice_in(f, &inverse, cx))?;
        Ok((self.sibling(gcd), self.sibling(s), self.sibling(t)))
    }

    /// `None` if one polynomial divides the other, where Euclid's algorithm ends at once.
    fn rational_xgcd(&self, rhs: &Self) -> Result<Option<(Self, Self, Self)>, Error> {
        let (a, b, cx) = (Primitive::of(self)?, Primitive::of(rhs)?, self.context());
        let gcd = integers::gcd(&a.part, &b.part)?;
        if gcd == a.part || gcd == b.part {
            return Ok(None);
        }
        let (x, y) = (a.part.div_exact(&gcd)?, b.part.div_exact(&gcd)?);
        let ([s, t], resultant) = integers::bezout(x.coeffs(), y.coeffs())?;
        let leading: &BigInt = &gcd.coeffs()[gcd.coeffs().len() - 1];
        let cofactor = |f, content: BigRational| {
            scaled_image(f, &(content * (leading * &resultant)).recip(), cx)
        };
        let monic = scaled_image(&gcd, &BigRational::from(leading.clone()).recip(), cx)?;
        Ok(Some((monic, cofactor(&s, a.content)?, cofactor(&t, b.content)?)))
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
