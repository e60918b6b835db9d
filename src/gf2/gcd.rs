//! The half-gcd, with its last levels in machine words.

use super::Gf2Poly;
use crate::Error;
use crate::kernel::binary::word_at;

/// Takes a pair of remainders of Euclid's algorithm to a later pair.
type Steps = [[Gf2Poly; 2]; 2];

impl Gf2Poly {
    /// The greatest common divisor, at the cost of O(log n) products. That of two zeros is zero.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let (a, b) = (Gf2Poly::from_exponents([6, 0])?, Gf2Poly::from_exponents([9, 0])?);
    /// assert_eq!(a.gcd(&b)?, Gf2Poly::from_exponents([3, 0])?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = a.div_rem(&b)?.1;
            [a, b] = apply(&steps(&b, &remainder, b.len() / 2)?, &b, &remainder)?;
        }
        Ok(a)
    }

    /// The least common multiple, at the cost of a [`gcd`](Self::gcd); zero if either polynomial is.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let (a, b) = (Gf2Poly::from_exponents([2, 0])?, Gf2Poly::from_exponents([3, 0])?);
    /// assert_eq!(a.lcm(&b)?, Gf2Poly::from_exponents([4, 3, 1, 0])?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn lcm(&self, other: &Self) -> Result<Self, Error> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.div_rem(&self.gcd(other)?)?.0.try_mul(other)
    }

    /// The inverse modulo `modulus`, at the cost of O(log n) products.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let aes = Gf2Poly::from_words(vec![0x11b]);
    /// assert_eq!(Gf2Poly::from_words(vec![0x53]).inv_mod(&aes)?.words(), [0xca]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `modulus` is zero, [`Error::NotInvertible`] if the two have a
    /// common factor, or [`Error::OutOfMemory`].
    pub fn inv_mod(&self, modulus: &Self) -> Result<Self, Error> {
        let residue = self.div_rem(modulus)?.1;
        let [row, _] = steps(modulus, &residue, modulus.len() - 1)?;
        if combine(&row, modulus, &residue)?.words != [1] {
            return Err(Error::not_invertible("the polynomial"));
        }
        let [_, inverse] = row;
        Ok(inverse)
    }
}

/// Every step of Euclid's algorithm whose divisor has a degree at most `drop` below that of `a`,
/// which is the longer operand. They depend only on the top 2·`drop` + 1 coefficients.
fn steps(a: &Gf2Poly, b: &Gf2Poly, drop: usize) -> Result<Steps, Error> {
    let unused = a.len().saturating_sub(2 * drop + 1);
    if drop < 64 {
        let top = |p: &Gf2Poly| {
            u128::from(word_at(&p.words, unused + 64)) << 64 | u128::from(word_at(&p.words, unused))
        };
        return Ok(word_steps(top(a), top(b), drop as u32));
    }
    let (a, b) = (a.shift_down(unused), b.shift_down(unused));
    let [first_row, second_row] = steps(&a, &b, drop / 2)?;
    let (c, d) = (combine(&first_row, &a, &b)?, combine(&second_row, &a, &b)?);
    if d.is_zero() || d.len() + drop < a.len() {
        return Ok([first_row, second_row]);
    }
    let (quotient, remainder) = c.div_rem(&d)?;
    let later = steps(&d, &remainder, drop - (a.len() - d.len()))?;
    let column = |j: usize| {
        let next = quotient.try_mul(&second_row[j])? + &first_row[j];
        apply(&later, &second_row[j], &next)
    };
    let ([top_left, bottom_left], [top_right, bottom_right]) = (column(0)?, column(1)?);
    Ok([[top_left, top_right], [bottom_left, bottom_right]])
}

/// [`steps`] for a `drop` below 64, which bounds the degrees of the entries.
fn word_steps(mut a: u128, mut b: u128, drop: u32) -> Steps {
    let most_zeros = a.leading_zeros() + drop;
    let mut rows = [[1u64, 0], [0, 1]];
    while b != 0 && b.leading_zeros() <= most_zeros {
        while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
            a ^= b << shift;
            rows[0] = [0, 1].map(|j| rows[0][j] ^ rows[1][j] << shift);
        }
        (a, b, rows) = (b, a, [rows[1], rows[0]]);
    }
    rows.map(|row| row.map(|entry| Gf2Poly::from_words(vec![entry])))
}

fn combine(row: &[Gf2Poly; 2], a: &Gf2Poly, b: &Gf2Poly) -> Result<Gf2Poly, Error> {
    Ok(row[0].try_mul(a)? + row[1].try_mul(b)?)
}

fn apply(steps: &Steps, a: &Gf2Poly, b: &Gf2Poly) -> Result<[Gf2Poly; 2], Error> {
    Ok([combine(&steps[0], a, b)?, combine(&steps[1], a, b)?])
}
