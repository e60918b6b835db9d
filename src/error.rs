//! The crate's one error type, and the size limit behind [`Error::TooLong`].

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
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A result does not fit the coefficient type.
    #[error("overflow: a value does not fit in {ring}")]
    #[non_exhaustive]
    Overflow {
        /// The coefficient type.
        ring: &'static str,
    },
    /// The operands have different contexts, such as two moduli.
    #[error("the operands belong to different rings: {left} and {right}")]
    #[non_exhaustive]
    ContextMismatch {
        /// The left operand's context.
        left: String,
        /// The right operand's context.
        right: String,
    },
    /// A coefficient was made for another context, such as a larger modulus.
    #[error("a coefficient does not belong to this ring: it was made for another modulus")]
    NotInRing,
    /// A modulus is 0 or 1.
    #[error("a modulus must be at least 2")]
    InvalidModulus,
    /// A result would be longer than [`MAX_LEN`].
    #[error("the result would have more than the maximum of {MAX_LEN} terms")]
    TooLong,
    /// A stated limit other than [`MAX_LEN`] was passed.
    #[error("{what} is above the limit of {limit}")]
    #[non_exhaustive]
    LimitExceeded {
        /// The quantity that is too large.
        what: &'static str,
        /// Its largest allowed value.
        limit: u64,
    },
    /// The allocator refused a large buffer.
    #[error("out of memory: could not allocate {bytes} bytes")]
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the refused request.
        bytes: usize,
    },
    /// A transform needs a root of unity that the ring lacks.
    #[error("there is no primitive root of unity of order {order} modulo {modulus}")]
    #[non_exhaustive]
    NoRootOfUnity {
        /// The order that was needed.
        order: u64,
        /// The modulus.
        modulus: num_bigint::BigUint,
    },
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// An element that must be a unit is not.
    #[error("{what} has no inverse in this ring")]
    #[non_exhaustive]
    NotInvertible {
        /// The element, such as "the leading coefficient".
        what: &'static str,
    },
    /// An exact division would leave a remainder.
    #[error("the division is not exact")]
    InexactDivision,
    /// The operation needs a field.
    #[error(
        "the operation needs a field, and this ring is not one: `map` integers to `BigRational`, \
         and replace a composite modulus by each of its prime factors"
    )]
    NotAField,
    /// Euclid's algorithm modulo a composite met a coefficient with no inverse.
    #[error("a leading coefficient has no inverse: it shares the factor {factor} with the modulus")]
    #[non_exhaustive]
    ZeroDivisor {
        /// A divisor of the modulus, neither 1 nor all of it.
        factor: num_bigint::BigUint,
    },
    /// The operation needs a commutative ring.
    #[error(
        "the operation needs a commutative ring: if yours is one, declare `COMMUTATIVE`; \
         if not, only products, division and evaluation apply"
    )]
    NotCommutative,
    /// Two interpolation points are equal.
    #[error("the interpolation points are not distinct")]
    RepeatedPoint,
    /// A series needs to divide by a multiple of the ring's characteristic.
    #[error("the series runs past the ring's characteristic: it needs to divide by {divisor}")]
    #[non_exhaustive]
    PastCharacteristic {
        /// The integer that has no inverse.
        divisor: u64,
    },
    /// An iteration in floats did not reach its stated accuracy.
    #[error("the iteration did not converge")]
    NoConvergence,
    /// Two sequences that must have the same length do not.
    #[error("expected {expected} values, found {found}")]
    #[non_exhaustive]
    LengthMismatch {
        /// The length that was needed.
        expected: usize,
        /// The length that was given.
        found: usize,
    },
    /// An argument is outside the operation's domain.
    #[error("invalid argument: {0}")]
    InvalidArgument(String),
    /// The ring cannot carry the chosen algorithm or operation.
    #[error("not supported: {0}")]
    Unsupported(&'static str),
    /// Text could not be read.
    #[error("at character {position}: {cause}")]
    #[non_exhaustive]
    Parse {
        /// Where the fault is, counting characters from 1.
        position: usize,
        /// What is wrong there.
        cause: String,
    },
}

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
