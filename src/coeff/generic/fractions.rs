//! Between fractions and numerators over one denominator.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::error::{Error, try_with_capacity};
use crate::kernel::bigints::eval::at_fraction;
use crate::kernel::bigints::scalars::{from_wide, from_word, gcd, mul, over, pow, small};
use crate::kernel::integer::{Divisor, word_gcd};
use crate::memory::require_bits;

/// A common denominator is worth having if the numerators over it take this many times the bits of
/// the fractions, or few bits in all.
const MOST_GROWTH: f64 = 32.0;
const FEW_BITS: f64 = (1u64 << 26) as f64;

/// From this many bits of a denominator, a product modulo it costs much less than a gcd with it.
const SHARED_GCD_BITS: u64 = 192;

/// A least common denominator, and the numerators over it.
pub(crate) struct Cleared {
    pub(crate) numerators: Vec<BigInt>,
    pub(crate) denominator: BigInt,
}

impl Cleared {
    #[inline]
    pub(crate) fn new(fractions: &[BigRational]) -> Result<Self, Error> {
        if let Some(cleared) = Self::on_words(fractions) {
            return Ok(cleared);
        }
        let mut denominator = BigInt::one();
        fractions.iter().rev().try_for_each(|x| include(&mut denominator, x.denom()))?;
        Self::over(fractions, denominator)
    }

    /// `None` if the denominators have so little in common that clearing them would swell the list.
    #[inline]
    pub(crate) fn if_compact(fractions: &[BigRational]) -> Result<Option<Self>, Error> {
        if let Some(cleared) = Self::on_words(fractions) {
            return Ok(Some(cleared));
        }
        let (mut denominator, mut most_bits) = (BigInt::one(), None);
        let allowed = || {
            let bits: u64 = fractions.iter().map(|x| x.numer().bits() + x.denom().bits()).sum();
            let terms = fractions.iter().filter(|x| !x.is_zero()).count();
            ((MOST_GROWTH * bits as f64).max(FEW_BITS) / terms as f64) as u64
        };
        for x in fractions.iter().rev() {
            include(&mut denominator, x.denom())?;
            if denominator.bits() > 128
                && denominator.bits() > *most_bits.get_or_insert_with(allowed)
            {
                return Ok(None);
            }
        }
        Self::over(fractions, denominator).map(Some)
    }

    #[inline]
    fn on_words(fractions: &[BigRational]) -> Option<Self> {
        let mut common = 1u64;
        for x in fractions {
            let (Some(_), Some(own @ 1..)) = (small(x.numer()), small(x.denom())) else {
                return None;
            };
            if let rest @ 1.. = common % own as u64 {
                common = common.checked_mul(own as u64 / word_gcd(rest, own as u64))?;
            }
        }
        let mut numerators = try_with_capacity(fractions.len()).ok()?;
        numerators.extend(fractions.iter().map(|x| {
            let factor = common / small(x.denom()).unwrap_or(1) as u64;
            from_wide(i128::from(small(x.numer()).unwrap_or(0)) * i128::from(factor))
        }));
        Some(Self { numerators, denominator: common.into() })
    }

    #[inline]
    fn over(fractions: &[BigRational], denominator: BigInt) -> Result<Self, Error> {
        if denominator.bits() > 128 {
            let terms = fractions.iter().filter(|x| !x.is_zero()).count();
            require_bits(terms as f64 * denominator.bits() as f64)?;
        }
        let mut numerators = try_with_capacity(fractions.len())?;
        for x in fractions {
            numerators.push(match x.is_zero() {
                true => BigInt::ZERO,
                false => mul(x.numer(), &over(&denominator, x.denom())?)?,
            });
        }
        Ok(Self { numerators, denominator })
    }
}

/// Makes `multiple` the least common multiple of itself and `factor`, which is not zero.
#[inline(always)]
pub(crate) fn include(multiple: &mut BigInt, factor: &BigInt) -> Result<(), Error> {
    let missing = match (small(multiple), small(factor)) {
        (Some(x), Some(y)) => match (x as u64 % y.unsigned_abs(), y.unsigned_abs()) {
            (0, _) => return Ok(()),
            (rest, y) => (y / word_gcd(rest, y)).into(),
        },
        _ => over(factor, &gcd(multiple, factor)?)?.abs(),
    };
    if !missing.is_one() {
        *multiple = mul(multiple, &missing)?;
    }
    Ok(())
}

/// For a positive denominator.
#[inline(always)]
#[allow(clippy::needless_question_mark, reason = "it keeps the short path's result in registers")]
pub(crate) fn in_lowest_terms(
    numerator: BigInt,
    denominator: &BigInt,
) -> Result<BigRational, Error> {
    match (small(&numerator), small(denominator)) {
        (_, Some(1)) => Ok(numerator.into()),
        (Some(top), Some(bottom)) => {
            let shared = word_gcd(top.unsigned_abs(), bottom.unsigned_abs()) as i64;
            Ok(BigRational::new_raw(from_word(top / shared), from_word(bottom / shared)))
        }
        _ => Ok(cancelled(numerator, denominator, denominator)?),
    }
}

/// `suspect` divides the denominator, and has all that it shares with the numerator.
#[inline]
fn cancelled(
    numerator: BigInt,
    denominator: &BigInt,
    suspect: &BigInt,
) -> Result<BigRational, Error> {
    if numerator.is_zero() {
        return Ok(BigRational::zero());
    }
    let shared = gcd(&numerator, suspect)?;
    Ok(if shared.is_one() {
        BigRational::new_raw(numerator, denominator.clone())
    } else {
        BigRational::new_raw(over(&numerator, &shared)?, over(denominator, &shared)?)
    })
}

/// Each numerator over the positive `denominator`, in lowest terms.
#[inline]
pub(crate) fn reduce_all(
    numerators: Vec<BigInt>,
    denominator: &BigInt,
) -> Result<Vec<BigRational>, Error> {
    let suspect = shared_with_any(&numerators, denominator)?;
    let mut fractions = try_with_capacity(numerators.len())?;
    for numerator in numerators {
        fractions.push(match &suspect {
            Some(suspect) => cancelled(numerator, denominator, suspect)?,
            None => in_lowest_terms(numerator, denominator)?,
        });
    }
    Ok(fractions)
}

/// The gcd of the denominator with the product of the numerators, where samples show that little
/// cancels. Each numerator then needs a gcd with only that.
#[inline]
fn shared_with_any(numerators: &[BigInt], denominator: &BigInt) -> Result<Option<BigInt>, Error> {
    if denominator.bits() < SHARED_GCD_BITS || numerators.len() < 16 {
        return Ok(None);
    }
    for sample in [numerators.len() / 2, numerators.len() / 2 + 1].map(|at| &numerators[at]) {
        if gcd(sample, denominator)?.bits() > denominator.bits() / 16 {
            return Ok(None);
        }
    }
    let (modulus, mut product) = (Divisor::new(denominator)?, BigInt::one());
    for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
        product = modulus.residue(&mul(&product, numerator)?)?.into();
    }
    gcd(&product, denominator).map(Some)
}

/// The value at `x` of the polynomial with these numerators over a positive denominator.
#[inline]
pub(crate) fn eval(
    numerators: &[BigInt],
    denominator: &BigInt,
    x: &BigRational,
) -> Result<BigRational, Error> {
    /// More factors of the point's denominator than this seldom cancel.
    const LIKELY: usize = 8;
    let [value, power] = at_fraction(numerators, x.numer(), x.denom())?;
    if power.is_one() {
        return in_lowest_terms(value, denominator);
    }
    let whole = mul(&power, denominator)?;
    if numerators.len() <= 2 * LIKELY {
        return in_lowest_terms(value, &whole);
    }
    let likely = mul(&pow(x.denom(), LIKELY)?, denominator)?;
    let (top, bottom) = cancelled(value, &whole, &likely)?.into_raw();
    if gcd(&top, x.denom())?.is_one() {
        Ok(BigRational::new_raw(top, bottom))
    } else {
        in_lowest_terms(top, &bottom)
    }
}
