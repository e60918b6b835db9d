//! Random polynomials, from the caller's generator. None runs in constant time.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use rand::distr::Uniform;
use rand::{Rng, RngExt};

use super::Poly;
use crate::error::{Error, try_vec};
use crate::ring::{Ring, RingExt};
use crate::word::limbs::to_biguint;

impl<R: Ring<Context = ()>> Poly<R> {
    /// `len` coefficients, each exactly uniform over the integers modulo m, or over GF(p^k) for a
    /// word p, in linear time. The top ones may be zero like any other. Needs the `rand` feature.
    ///
    /// ```
    /// let a = ringpoly::Poly::<ringpoly::Fp<3329>>::random_uniform(256, &mut rand::rng())?;
    /// assert!(a.degree() < Some(256));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`] over any other ring, [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn random_uniform(len: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Self, Error> {
        Self::random_uniform_in(len, rng, &())
    }

    /// `len` coefficients, each -1, 0 or 1 with equal probability, in linear time. Needs the `rand`
    /// feature.
    ///
    /// ```
    /// let s = ringpoly::Poly::<i64>::random_ternary(509, &mut rand::rng())?;
    /// assert!(s.coeffs().iter().all(|c| c.abs() <= 1));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if the ring lacks -1, [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn random_ternary(len: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Self, Error> {
        Self::random_ternary_in(len, rng, &())
    }

    /// `len` coefficients from the centred binomial distribution: the heads in `eta` coin flips
    /// less those in `eta` more, with variance `eta`/2. It takes O(`len`·⌈`eta`/32⌉) time and needs
    /// the `rand` feature.
    ///
    /// ```
    /// let e = ringpoly::Poly::<i64>::random_binomial(256, 2, &mut rand::rng())?;
    /// assert!(e.coeffs().iter().all(|c| c.abs() <= 2));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if the ring lacks -`eta` or `eta`, [`Error::TooLong`] or
    /// [`Error::OutOfMemory`].
    pub fn random_binomial(
        len: usize,
        eta: u32,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self, Error> {
        Self::random_binomial_in(len, eta, rng, &())
    }

    /// `len` coefficients, each a normal variate of mean 0 and standard deviation `sigma`, rounded
    /// to the nearest integer, in linear time. That is the rounded Gaussian, not the discrete one,
    /// and it is drawn in doubles: no draw passes 12.1·`sigma`. Needs the `rand` feature.
    ///
    /// ```
    /// let e = ringpoly::Poly::<i64>::random_gaussian(4096, 3.2, &mut rand::rng())?;
    /// assert!(e.coeffs().iter().all(|c| c.abs() < 40));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `sigma` is from 0 to 2^59, [`Error::Overflow`] if the ring
    /// lacks ±12.1·`sigma`, [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn random_gaussian(
        len: usize,
        sigma: f64,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self, Error> {
        Self::random_gaussian_in(len, sigma, rng, &())
    }
}

impl<R: Ring> Poly<R> {
    /// [`random_uniform`](Self::random_uniform) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{BigModulus, BigZn, Poly};
    /// let q = BigModulus::new(1u128 << 100)?;
    /// assert!(Poly::<BigZn>::random_uniform_in(8, &mut rand::rng(), &q)?.degree() < Some(8));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `random_uniform`.
    pub fn random_uniform_in(
        len: usize,
        rng: &mut (impl Rng + ?Sized),
        cx: &R::Context,
    ) -> Result<Self, Error> {
        if let Some(degree @ 2..) = R::field_degree_in(cx)
            && let Some(prime) = R::characteristic_in(cx).and_then(|prime| prime.to_u64())
            && let Ok(residues) = Uniform::new(0, prime)
        {
            let mut coordinates = vec![0; degree];
            return Self::sampled(len, cx, || {
                coordinates.fill_with(|| rng.sample(residues));
                R::from_coordinates_in(&coordinates, cx)
            });
        }
        let modulus = R::characteristic_in(cx)
            .filter(|modulus| !modulus.is_zero() && R::one_in(cx).lift_in(cx).is_some())
            .ok_or(Error::Unsupported("uniform sampling needs the integers modulo a number: over Z, use `random_binomial` or `random_gaussian`"))?;
        match (&modulus - 1u8).to_u64().and_then(|largest| Uniform::new_inclusive(0, largest).ok())
        {
            Some(words) => Self::sampled(len, cx, || R::from_u64_in(rng.sample(words), cx)),
            None => Self::sampled(len, cx, || R::from_bigint_in(&below(&modulus, rng)?.into(), cx)),
        }
    }

    /// [`random_ternary`](Self::random_ternary) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly, Zn};
    /// let s = Poly::<Zn>::random_ternary_in(509, &mut rand::rng(), &Modulus::new(2048)?)?;
    /// assert!(s.coeffs().iter().all(|c| [2047, 0, 1].contains(&c.value())));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `random_ternary`.
    pub fn random_ternary_in(
        len: usize,
        rng: &mut (impl Rng + ?Sized),
        cx: &R::Context,
    ) -> Result<Self, Error> {
        let values = [R::one_in(cx).try_neg(cx)?, R::zero_in(cx), R::one_in(cx)];
        let choices = Uniform::new(0, values.len()).expect("the range is not empty");
        Self::sampled(len, cx, || Ok(values[rng.sample(choices)].clone()))
    }

    /// [`random_binomial`](Self::random_binomial) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly, Zn};
    /// let e = Poly::<Zn>::random_binomial_in(256, 4, &mut rand::rng(), &Modulus::new(8192)?)?;
    /// assert!(e.coeffs().iter().all(|c| c.value() <= 4 || c.value() >= 8188));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `random_binomial`.
    pub fn random_binomial_in(
        len: usize,
        eta: u32,
        rng: &mut (impl Rng + ?Sized),
        cx: &R::Context,
    ) -> Result<Self, Error> {
        // Refused here, so that the error does not depend on the draw.
        R::from_u64_in(eta.into(), cx)?.try_neg(cx)?;
        Self::sampled(len, cx, || {
            // The heads of one set of coins and the tails of the other are heads of twice as many.
            let (mut heads, mut left) = (0, 2 * u64::from(eta));
            while left > 0 {
                let coins = left.min(64);
                heads += u64::from((rng.next_u64() >> (64 - coins)).count_ones());
                left -= coins;
            }
            let magnitude = R::from_u64_in(heads.abs_diff(eta.into()), cx)?;
            if heads < eta.into() { magnitude.try_neg(cx) } else { Ok(magnitude) }
        })
    }

    /// [`random_gaussian`](Self::random_gaussian) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly, Zn};
    /// let q = Modulus::new(12289)?;
    /// let e = Poly::<Zn>::random_gaussian_in(512, 3.2, &mut rand::rng(), &q)?;
    /// assert!(e.coeffs().iter().all(|&c| q.centred(c).abs() < 40));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `random_gaussian`.
    pub fn random_gaussian_in(
        len: usize,
        sigma: f64,
        rng: &mut (impl Rng + ?Sized),
        cx: &R::Context,
    ) -> Result<Self, Error> {
        if !(0.0..=(1u64 << 59) as f64).contains(&sigma) {
            return Err(Error::InvalidArgument(format!(
                "the standard deviation must be from 0 to 2^59, not {sigma}"
            )));
        }
        let scaled = |variate: f64| {
            let magnitude = R::from_u64_in((variate.abs() * sigma).round() as u64, cx)?;
            if variate < 0.0 { magnitude.try_neg(cx) } else { Ok(magnitude) }
        };
        // Refused here, so that the error does not depend on the draw.
        scaled(-LARGEST_VARIATE)?;
        let mut spare = None;
        Self::sampled(len, cx, || {
            scaled(spare.take().unwrap_or_else(|| {
                let [first, second] = normal_pair(rng);
                spare = Some(second);
                first
            }))
        })
    }

    fn sampled(
        len: usize,
        cx: &R::Context,
        mut draw: impl FnMut() -> Result<R, Error>,
    ) -> Result<Self, Error> {
        let mut coeffs = try_vec(R::zero_in(cx), len)?;
        coeffs.iter_mut().try_for_each(|coeff| draw().map(|value| *coeff = value))?;
        Ok(Self::from_parts(coeffs, cx.clone()))
    }
}

/// A point of [`normal_pair`] is at least 2^-52 from the centre, which gives √(208·ln 2).
const LARGEST_VARIATE: f64 = 12.1;

/// Two independent standard normal variates, by Marsaglia's polar method.
fn normal_pair(rng: &mut (impl Rng + ?Sized)) -> [f64; 2] {
    loop {
        let point = [(); 2].map(|()| (rng.next_u64() as i64 >> 11) as f64 / (1u64 << 52) as f64);
        let square = point[0] * point[0] + point[1] * point[1];
        if square > 0.0 && square < 1.0 {
            let stretch = (-2.0 * square.ln() / square).sqrt();
            return point.map(|coordinate| coordinate * stretch);
        }
    }
}

/// Uniform below a positive `bound`, by rejection: fewer than two draws on average.
pub(crate) fn below(bound: &BigUint, rng: &mut (impl Rng + ?Sized)) -> Result<BigUint, Error> {
    let bits = (bound - 1u8).bits();
    let mut limbs = try_vec(0u64, usize::try_from(bits / 64 + 1).map_err(|_| Error::TooLong)?)?;
    loop {
        rng.fill(&mut limbs[..]);
        limbs[(bits / 64) as usize] &= (1 << (bits % 64)) - 1;
        let candidate = to_biguint(&limbs);
        if candidate < *bound {
            return Ok(candidate);
        }
    }
}
