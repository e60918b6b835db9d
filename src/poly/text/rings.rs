//! The text of each built-in ring's elements.

use std::fmt::{self, Display, Write};
use std::num::Wrapping;

use num_bigint::{BigInt, BigUint, Sign};
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::TextRing;
use super::display::{Style, write_latex_number, write_poly};
use super::grammar::Parser;
use super::limits::{Budget, Size};
use crate::Error;
use crate::coeff::generic::Foreign;
use crate::coeff::large::BigZn;
use crate::coeff::{Fp, Zn};
use crate::kernel::radix::decimal;
use crate::poly::Poly;
use crate::ring::Ring;

macro_rules! plain_text_rings {
    ($($ring:ty),*) => {$(impl TextRing for $ring {})*};
}
plain_text_rings!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
plain_text_rings!(Wrapping<u8>, Wrapping<u16>, Wrapping<u32>, Wrapping<u64>);

impl<const P: u64> TextRing for Fp<P> {
    const MAY_OVERFLOW: bool = false;
}

impl TextRing for Zn {
    const MAY_OVERFLOW: bool = false;
}

impl<T: Display> TextRing for Foreign<T> where Self: Ring {}

#[cfg(feature = "ark-ff")]
impl<T: ark_ff::MontConfig<N>, const N: usize> TextRing
    for ark_ff::Fp<ark_ff::MontBackend<T, N>, N>
{
}

#[cfg(feature = "ark-ff")]
impl<P: ark_ff::SmallFpConfig> TextRing for ark_ff::SmallFp<P> {}

impl TextRing for BigZn {
    const MAY_OVERFLOW: bool = false;

    #[inline]
    fn write_text(&self, out: &mut String, _: Option<usize>) -> fmt::Result {
        BigInt::from(self.value()).write_text(out, None)
    }

    #[inline]
    fn size_in(&self, _: &Self::Context) -> Size {
        Size::FIXED
    }
}

impl TextRing for BigInt {
    #[inline]
    fn write_text(&self, out: &mut String, _: Option<usize>) -> fmt::Result {
        if let Some(small) = self.to_i128() {
            return write!(out, "{small}");
        }
        if self.sign() == Sign::Minus {
            out.push('-');
        }
        decimal::write_biguint(out, self.magnitude()).map_err(|_| fmt::Error)
    }

    #[inline]
    fn size_in(&self, _: &()) -> Size {
        Size::of_bits(match self.magnitude().to_u64() {
            Some(word) => (word.max(1) as f64).log2(),
            None => self.bits() as f64,
        })
    }
}

impl TextRing for BigRational {
    const MAY_OVERFLOW: bool = false;
    const FRACTIONS: bool = true;

    #[inline]
    fn write_text(&self, out: &mut String, _: Option<usize>) -> fmt::Result {
        self.numer().write_text(out, None)?;
        if self.denom().is_one() {
            return Ok(());
        }
        out.push('/');
        self.denom().write_text(out, None)
    }

    #[inline]
    fn size_in(&self, cx: &()) -> Size {
        self.numer().size_in(cx).over(self.denom().size_in(cx))
    }

    #[inline]
    fn push_denominators<'a>(&'a self, out: &mut Vec<&'a BigUint>) {
        out.extend(Some(self.denom().magnitude()).filter(|denominator| !denominator.is_one()));
    }
}

macro_rules! float_text_rings {
    ($($float:ty)*) => {$(
        impl TextRing for $float {
            #[inline]
            fn from_text_in(text: &str, _: &()) -> Result<Option<Self>, Error> {
                let Ok(value) = text.parse::<Self>() else { return Ok(None) };
                let has_nonzero_digit = || {
                    let mut mantissa = text.bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
                    mantissa.any(|byte| matches!(byte, b'1'..=b'9'))
                };
                if (value.is_infinite() || value == 0.0) && has_nonzero_digit() {
                    return Err(Error::overflow::<Self>());
                }
                Ok(Some(value))
            }

            #[inline]
            fn write_text(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
                let is_moderate = *self == 0.0 || (1e-5..1e16).contains(&self.abs());
                match precision {
                    Some(digits) => write!(out, "{self:.digits$}"),
                    None if is_moderate => write!(out, "{self}"),
                    None => write!(out, "{self:e}"),
                }
            }
        }
    )*};
}
float_text_rings!(f32 f64);

impl<T: TextRing<Context = ()>> TextRing for Complex<T>
where
    Self: Ring<Context = ()> + Display,
{
    const FRACTIONS: bool = T::FRACTIONS;

    /// Reads `a + b*i` part by part, since arithmetic would spread a NaN and lose a zero's sign.
    fn from_text_in(text: &str, cx: &()) -> Result<Option<Self>, Error> {
        if matches!(text, "i" | "j" | "I" | "im" | "ⅈ") {
            return Ok(Some(Self::new(T::zero_in(cx), T::one_in(cx))));
        }
        if !T::EXACT && text.ends_with(" i") && text.contains('\\') {
            let plain = without_latex(text);
            return if plain.contains('\\') { Ok(None) } else { Self::from_text_in(&plain, cx) };
        }
        let Some((re, im)) = split_complex(text) else {
            return Ok(T::from_text_in(text, cx)?.map(|re| Self::new(re, T::zero_in(cx))));
        };
        let parts = T::from_text_in(re, cx)?.zip(T::from_text_in(&im, cx)?);
        Ok(parts.map(|(re, im)| Self::new(re, im)))
    }

    fn write_text(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        self.re.write_text(out, precision)?;
        let mut im = String::new();
        self.im.write_text(&mut im, precision)?;
        match im.strip_prefix('-') {
            Some(magnitude) => write!(out, " - {magnitude}*i"),
            None if self.im.is_zero_in(&()) => Ok(()),
            None => write!(out, " + {im}*i"),
        }
    }

    fn write_latex(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        let mut text = String::new();
        self.write_text(&mut text, precision)?;
        for word in text.split_inclusive([' ', '*']) {
            let number = word.trim_end_matches([' ', '*']);
            write_latex_number(out, number)?;
            out.push_str(if number.len() < word.len() { " " } else { "" });
        }
        Ok(())
    }

    fn push_denominators<'a>(&'a self, out: &mut Vec<&'a BigUint>) {
        self.re.push_denominators(out);
        self.im.push_denominators(out);
    }

    fn size_in(&self, cx: &()) -> Size {
        let parts = [&self.re, &self.im].into_iter().filter(|part| !part.is_zero_in(cx));
        Size::of_sum(parts.map(|part| part.size_in(cx)))
    }
}

/// Undoes [`write_latex_number`] for the floats in `a + b i`.
#[inline]
fn without_latex(text: &str) -> String {
    let spellings =
        [(" \\times 10^{", "e"), ("\\infty", "inf"), ("\\mathrm{NaN}", "NaN"), ("} ", " ")];
    spellings.iter().fold(text.to_owned(), |text, (latex, plain)| text.replace(latex, plain))
}

/// The real part and the signed imaginary part of `a + b*i` or `a+bj`.
#[inline]
fn split_complex(text: &str) -> Option<(&str, String)> {
    let text = text.strip_suffix(['i', 'j', 'I'])?;
    let text = text.strip_suffix('*').unwrap_or(text);
    let mut signs = text.rmatch_indices(['+', '-']);
    let (at, sign) = signs.find(|&(at, _)| at > 0 && !text[..at].ends_with(['e', 'E']))?;
    Some((text[..at].trim(), [sign, text[at + 1..].trim()].concat()))
}

impl<R: TextRing> Poly<R> {
    /// This ring's variable when its polynomials are themselves coefficients.
    const INNER_VARIABLE: &str = ["y", "z", "w", "v", "u", "t", "s", "r"][R::VARIABLES];
}

impl<R: TextRing> TextRing for Poly<R> {
    const VARIABLES: usize = R::VARIABLES + 1;
    const READS_PATTERNS: bool = R::READS_PATTERNS;
    const FRACTIONS: bool = R::FRACTIONS;

    fn from_text_in(text: &str, cx: &R::Context) -> Result<Option<Self>, Error> {
        if text == Self::INNER_VARIABLE {
            return Ok(Some(Self::x_in(cx)));
        }
        R::from_text_in(text, cx)?.map(|constant| Self::new_in(vec![constant], cx)).transpose()
    }

    /// Reads a coefficient as one polynomial, which is linear where term by term is quadratic.
    fn from_group_in(
        text: &str,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        budget.pay(text.len() as f64)?;
        match Parser::new(text, cx, budget).inner_polynomial(Self::INNER_VARIABLE) {
            Ok(poly) => Ok(Some(poly)),
            Err(fault) => match fault.error() {
                limit @ Error::LimitExceeded { .. } => Err(limit.clone()),
                _ => Ok(None),
            },
        }
    }

    fn write_text(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        write_poly(out, self, Style::plain(Self::INNER_VARIABLE, precision))
    }

    fn write_latex(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        write_poly(out, self, Style::latex(Self::INNER_VARIABLE, precision))
    }

    fn push_denominators<'a>(&'a self, out: &mut Vec<&'a BigUint>) {
        self.coeffs.iter().for_each(|coeff| coeff.push_denominators(out));
    }

    fn residue_bytes_in(cx: &R::Context) -> usize {
        R::residue_bytes_in(cx)
    }

    fn size_in(&self, cx: &R::Context) -> Size {
        let terms = self.coeffs.iter().filter(|coeff| !coeff.is_zero_in(cx));
        Size::of_sum(terms.map(|coeff| coeff.size_in(cx))).with_degree(self.degree().unwrap_or(0))
    }
}
