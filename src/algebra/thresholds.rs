//! Every length at which one algorithm of this folder gives way to another.
//!
//! Those that concern word moduli were timed with AVX2, modulo 998244353 and 2^61-1.

/// Terms of a recurrence that are solved one by one, with no product.
pub(super) const RECURRENCE_BASE: usize = 8;

/// A recurrence with at most this many coefficients is solved term by term at every length.
pub(super) const SHORT_RECURRENCE: usize = 6;

/// Both of those, where a sum of products is reduced only once.
pub(super) const LAZY_RECURRENCE: usize = 40;

/// Coefficients from which the algebra modulo 2 runs on packed bits.
pub(super) const PACKED: usize = 12;

/// The degree from which a sparse divisor modulo 2 beats those.
pub(super) const SPARSE_UNPACKED: usize = 1024;

/// The degree from which a divisor is searched for its terms.
pub(super) const SPARSE_DIVISOR: usize = 12;

/// The distance from the pivot at which a term of a sparse divisor acts on whole slices.
pub(super) const SPARSE_FAR: usize = 16;

/// What a nearer term costs, in passes of a far one. Modulo a word they all share a dot product.
pub(super) const SPARSE_NEAR_COST: usize = 4;

/// The most terms of a quotient that a sparse divisor finds at a time, so that they stay cached.
pub(super) const SPARSE_BLOCK: usize = 1024;

/// The degree up to which residues are divided by dot products; and for those whose product has
/// no vector kernel, the lesser of the degree and the quotient's terms.
pub(super) const DIVISION_BY_DOTS: [usize; 2] = [16, 64];

/// The degree and the terms up to which other rings subtract one multiple of a divisor at a time.
pub(super) const TERMWISE_DIVISION: usize = 12;

/// Terms above which a series inverse uses Newton's iteration.
pub(super) const NEWTON_INVERSE: usize = 64;

/// Terms, in both the result and the divisor, from which a quotient goes by blocks.
pub(super) const NEWTON_BLOCKS: usize = 256;

/// Terms, in both the result and the argument, from which an exponential goes by blocks.
pub(super) const EXP_BY_BLOCKS: usize = 512;

/// The most blocks in a series quotient by a long divisor.
pub(super) const QUOTIENT_BLOCKS: usize = 5;

/// The most blocks in an exponential.
pub(super) const EXP_BLOCKS: usize = 10;

/// The exponent from which a series power is exp(e·log), where the ring allows it.
pub(super) const POWER_BY_LOGARITHM: u64 = 32;

/// The degree from which a prepared divisor keeps an inverse, and so divides without allocating.
/// Quotient rings subtract a modulus of lower degree term by term.
pub(super) const PREPARED_DEGREE: usize = 17;

/// A quotient of at most this many terms is subtracted one term at a time, in place.
pub(super) const SHORT_QUOTIENT: usize = 4;

/// The drop in degree that a half-gcd makes by Euclid's own steps.
pub(super) const HALF_GCD_BASE: usize = 32;

/// Coefficients up to which an extended gcd is Euclid's own steps.
pub(super) const EXTENDED_BY_STEPS: usize = 96;

/// The degree from which a gcd uses half-gcds.
pub(super) const HALF_GCD: usize = 256;

/// Points in a leaf of a subproduct tree; a power of two.
pub(super) const TREE_LEAF: usize = 16;

/// Points and coefficients from which evaluation uses a tree, in positive characteristic.
pub(super) const TREE_EVALUATION: usize = 96;

/// The same where a sum of products is reduced only once.
pub(super) const TREE_EVALUATION_LAZY: usize = 400;

/// The fewest points that Horner's rule takes in step.
pub(super) const HORNER_IN_STEP: usize = 8;

/// Points and coefficients from which a geometric progression of points is looked for.
pub(super) const CHIRP: usize = 32;

/// Points and coefficients from which evaluation uses a tree where numbers grow, as over Z.
pub(super) const TREE_EVALUATION_GROWING: usize = 2048;

/// Coefficients of the outer polynomial that a composition takes by Horner's rule.
pub(super) const COMPOSE_BASE: usize = 8;

/// Coefficients up to which a Taylor shift is Pascal's triangle: by 1, and by anything else.
pub(super) const SHIFT_BY_TRIANGLE: [usize; 2] = [48, 12];

/// Coefficients from which the triangle for 1 runs on vectors of words, and up to which: for a
/// modulus below 2^31, and for a larger one.
pub(super) const SHIFT_ON_VECTORS: [usize; 3] = [8, 260, 400];

/// The largest characteristic in which a long Taylor shift goes by the digits of the exponents.
pub(super) const SHIFT_BY_DIGITS: usize = 32;

/// Coefficients of the outer series from which composition is Kinoshita and Li's.
pub(super) const KINOSHITA_LI: usize = 80;

/// Coefficients from which an exact division over Z is first tried modulo a prime.
pub(super) const TRIAL_MODULO_PRIME: usize = 64;

/// The most terms for which an overflow on the way is answered by a rerun on big integers. The
/// rerun's memory can grow with the square of this, only to confirm the overflow.
pub(super) const WIDENED_TERMS: usize = 512;

/// The bits in a field's order q up to which a q-th power costs less than a modular composition.
pub(super) const FROBENIUS_BY_POWER: u64 = 8;

/// The order of a field up to which roots are found by trying every element: the second, and less
/// in proportion for fewer coefficients than the first.
pub(super) const ROOT_SEARCH_ORDERS: [usize; 2] = [16, 256];

/// The elements for each root up to which trying them all beats random splitting.
pub(super) const ROOT_SEARCH_RATIO: usize = 128;

/// The multiplicity up to which a root that was found by search is counted by divisions.
pub(super) const SHALLOW_ROOTS: usize = 8;

/// The fewest quotient terms that a remainder holds at a time, where numbers grow.
pub(super) const REMAINDER_BLOCK: usize = 64;
