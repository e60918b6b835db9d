//! The crate's one error type, and the size limit behind [`Error::TooLong`].

use std::fmt;

/// The most coefficients that a polynomial, or limbs that an integer product, may have:
/// 2^32 on 64-bit targets and 2^26 on others.
///
/// ```
/// use ringpoly::{MAX_LEN, Poly};
/// assert!(Poly::<i64>::x().pow(MAX_LEN as u64).is_err());
/// ```
pub const MAX_LEN: usize = 1 << if usize::BITS >= 64 { 32 } else { 26 };

/// Why an operation has no result. Operators panic with the same message.
///
/// ```
/// use ringpoly::{Error, Poly};
/// let big = Poly::new(vec![1i64 << 62]);
/// assert!(matches!(big.try_mul(&big), Err(Error::Overflow { .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A result does not fit the coefficient type.
    #[non_exhaustive]
    Overflow {
        /// The coefficient type.
        ring: &'static str,
    },
    /// The operands have different contexts, such as two moduli.
    #[non_exhaustive]
    ContextMismatch {
        /// The left operand's context.
        left: String,
        /// The right operand's context.
        right: String,
    },
    /// A coefficient was made for another context, such as a larger modulus.
    NotInRing,
    /// A modulus is 0 or 1.
    InvalidModulus,
    /// A result would be longer than [`MAX_LEN`].
    TooLong,
    /// A stated limit other than [`MAX_LEN`] was passed.
    #[non_exhaustive]
    LimitExceeded {
        /// The quantity that is too large.
        what: &'static str,
        /// Its largest allowed value.
        limit: u64,
    },
    /// The allocator refused a large buffer.
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the refused request.
        bytes: usize,
    },
    /// A transform needs a root of unity that the ring lacks.
    #[non_exhaustive]
    NoRootOfUnity {
        /// The order that was needed.
        order: u64,
        /// The modulus.
        modulus: num_bigint::BigUint,
    },
    /// The divisor is zero.
    DivisionByZero,
    /// An element that must be a unit is not.
    #[non_exhaustive]
    NotInvertible {
        /// The element, such as "the leading coefficient".
        what: &'static str,
    },
    /// An exact division would leave a remainder.
    InexactDivision,
    /// The operation needs a field.
    NotAField,
    /// Euclid's algorithm modulo a composite met a coefficient with no inverse.
    #[non_exhaustive]
    ZeroDivisor {
        /// A divisor of the modulus, neither 1 nor all of it.
        factor: num_bigint::BigUint,
    },
    /// The operation needs a commutative ring.
    NotCommutative,
    /// Two interpolation points are equal.
    RepeatedPoint,
    /// A series needs to divide by a multiple of the ring's characteristic.
    #[non_exhaustive]
    PastCharacteristic {
        /// The integer that has no inverse.
        divisor: u64,
    },
    /// An iteration in floats did not reach its stated accuracy.
    NoConvergence,
    /// Two sequences that must have the same length do not.
    #[non_exhaustive]
    LengthMismatch {
        /// The length that was needed.
        expected: usize,
        /// The length that was given.
        found: usize,
    },
    /// An argument is outside the operation's domain.
    InvalidArgument(String),
    /// The ring cannot carry the chosen algorithm or operation.
    Unsupported(&'static str),
    /// Text could not be read.
    #[non_exhaustive]
    Parse {
        /// Where the fault is, counting characters from 1.
        position: usize,
        /// What is wrong there.
        cause: String,
    },
}

// Written out, since a derive macro's parser would add a twentieth to every user's build.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overflow { ring } => write!(f, "overflow: a value does not fit in {ring}"),
            Self::ContextMismatch { left, right } => {
                write!(f, "the operands belong to different rings: {left} and {right}")
            }
            Self::NotInRing => write!(
                f,
                "a coefficient does not belong to this ring: it was made for another modulus"
            ),
            Self::InvalidModulus => write!(f, "a modulus must be at least 2"),
            Self::TooLong => {
                write!(f, "the result would have more than the maximum of {MAX_LEN} terms")
            }
            Self::LimitExceeded { what, limit } => {
                write!(f, "{what} is above the limit of {limit}")
            }
            Self::OutOfMemory { bytes } => {
                write!(f, "out of memory: could not allocate {bytes} bytes")
            }
            Self::NoRootOfUnity { order, modulus } => {
                write!(f, "there is no primitive root of unity of order {order} modulo {modulus}")
            }
            Self::DivisionByZero => write!(f, "division by zero"),
            Self::NotInvertible { what } => write!(f, "{what} has no inverse in this ring"),
            Self::InexactDivision => write!(f, "the division is not exact"),
            Self::NotAField => write!(
                f,
                "the operation needs a field, and this ring is not one: `map` integers to `BigRational`, \
                 and replace a composite modulus by each of its prime factors"
            ),
            Self::ZeroDivisor { factor } => write!(
                f,
                "a leading coefficient has no inverse: it shares the factor {factor} with the modulus"
            ),
            Self::NotCommutative => write!(
                f,
                "the operation needs a commutative ring: if yours is one, declare `COMMUTATIVE`; \
                 if not, only products, division and evaluation apply"
            ),
            Self::RepeatedPoint => write!(f, "the interpolation points are not distinct"),
            Self::PastCharacteristic { divisor } => write!(
                f,
                "the series runs past the ring's characteristic: it needs to divide by {divisor}"
            ),
            Self::NoConvergence => write!(f, "the iteration did not converge"),
            Self::LengthMismatch { expected, found } => {
                write!(f, "expected {expected} values, found {found}")
            }
            Self::InvalidArgument(reason) => write!(f, "invalid argument: {reason}"),
            Self::Unsupported(reason) => write!(f, "not supported: {reason}"),
            Self::Parse { position, cause } => write!(f, "at character {position}: {cause}"),
        }
    }
}

impl std::error::Error for Error {}

impl Error {
    /// The error for a value that does not fit in `T`, for use in a bounded ring of your own.
    ///
    /// ```
    /// let error = ringpoly::Error::overflow::<u8>();
    /// assert_eq!(error.to_string(), "overflow: a value does not fit in u8");
    /// ```
    pub fn overflow<T>() -> Self {
        Self::Overflow { ring: std::any::type_name::<T>() }
    }

    /// The error for an element with no inverse, for use in a ring of your own.
    ///
    /// ```
    /// let error = ringpoly::Error::not_invertible("the matrix");
    /// assert_eq!(error.to_string(), "the matrix has no inverse in this ring");
    /// ```
    pub fn not_invertible(what: &'static str) -> Self {
        Self::NotInvertible { what }
    }
}

/// Unwraps the result of a `try_` form on behalf of its operator.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// `Vec::resize`, with an error for a length past [`MAX_LEN`] or a refused allocation.
#[inline]
pub(crate) fn try_resize<T: Clone>(vec: &mut Vec<T>, len: usize, fill: T) -> Result<(), Error> {
    if len > MAX_LEN {
        return Err(Error::TooLong);
    }
    vec.try_reserve_exact(len.saturating_sub(vec.len()))
        .map_err(|_| Error::OutOfMemory { bytes: len.saturating_mul(size_of::<T>()) })?;
    if len > vec.len() {
        crate::simd::pages::advise_huge(vec.spare_capacity_mut());
    }
    vec.resize(len, fill);
    Ok(())
}

/// `Vec::with_capacity`, with an error for a refused allocation.
#[inline]
pub(crate) fn try_with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    // The fallible way costs a call more, and a process that is refused a page is lost anyway.
    if len <= 4096 / size_of::<T>().max(1) {
        return Ok(Vec::with_capacity(len));
    }
    let mut vec = Vec::new();
    vec.try_reserve_exact(len)
        .map_err(|_| Error::OutOfMemory { bytes: len.saturating_mul(size_of::<T>()) })?;
    crate::simd::pages::advise_huge(vec.spare_capacity_mut());
    Ok(vec)
}

/// `vec![fill; len]`, with the errors of [`try_resize`].
#[inline]
pub(crate) fn try_vec<T: Clone>(fill: T, len: usize) -> Result<Vec<T>, Error> {
    let mut vec = Vec::new();
    try_resize(&mut vec, len, fill)?;
    Ok(vec)
}
