//! The rings that need no context.

use super::Ring;

/// A ring that is fixed at compile time: every [`Ring`] whose context is `()`, and no other.
///
/// Calls such as [`Poly::new`](crate::Poly::new) ask for it. For a ring that is chosen at run time,
/// each has a twin that ends in `_in` and takes the context.
///
/// ```
/// use ringpoly::{FixedRing, Poly};
/// fn x_plus_one<R: FixedRing>() -> Poly<R> {
///     Poly::<R>::x() + R::one_in(&())
/// }
/// assert_eq!(x_plus_one::<i64>().coeffs(), [1, 1]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring fixed at compile time: if it has a context, such as a modulus, call the `_in` form",
    label = "this call is not told the modulus",
    note = "the `_in` form takes the context last: `Poly::new_in(coeffs, &m)`, `Poly::zero_in(&m)`, `Poly::x_in(&m)`, `Poly::parse_in(text, &m)`",
    note = "`m.poly([1, 2, 3])` makes a polynomial from integers",
    note = "a type of your own becomes a ring through `NumRing` or `Ring`"
)]
pub trait FixedRing: Ring<Context = ()> {}

#[diagnostic::do_not_recommend]
impl<R: Ring<Context = ()>> FixedRing for R {}
