//! ringpoly's side of a ring.

use ringpoly::{Error, Poly, Ring};

use super::operation::{Operands, Operation, Results};

/// A polynomial type of ringpoly's. [`subject!`] implements it.
pub trait Subject: Clone + From<Poly<Self::Coeff>> + Into<Poly<Self::Coeff>> {
    type Coeff: Ring;
    const OPERATIONS: &[Operation];

    /// The call that is timed.
    fn run(
        operation: Operation,
        operands: &Operands<Self, Self::Coeff>,
        results: &mut Results<Self, Self::Coeff>,
        cx: &<Self::Coeff as Ring>::Context,
    ) -> Result<(), Error>;
}

/// Makes a [`Subject`] of any type that has `Poly`'s methods for the listed operations.
macro_rules! subject {
    ($poly:ty, $coeff:ty: $($operation:ident)*) => {
        impl $crate::grid::Subject for $poly {
            type Coeff = $coeff;
            const OPERATIONS: &[$crate::grid::Operation] = &[$($crate::grid::Operation::$operation),*];

            #[inline]
            fn run(
                operation: $crate::grid::Operation,
                operands: &$crate::grid::Operands<Self, $coeff>,
                results: &mut $crate::grid::Results<Self, $coeff>,
                cx: &<$coeff as ringpoly::Ring>::Context,
            ) -> Result<(), ringpoly::Error> {
                match operation {
                    $($crate::grid::Operation::$operation => {
                        $crate::grid::call!($operation, operands, results, cx);
                    })*
                    _ => unreachable!("{operation:?} is not listed"),
                }
                Ok(())
            }
        }
    };
}

/// The public call for each operation. The output is reused where the API allows, as FLINT's is.
#[rustfmt::skip]
macro_rules! call {
    (Add, $in:ident, $out:ident, $cx:ident) => { $out.polys[0].clone_from(&$in.a); $out.polys[0] += &$in.b };
    (Mul, $in:ident, $out:ident, $cx:ident) => { $in.a.mul_into(&$in.b, &mut $out.polys[0])? };
    (MulShort, $in:ident, $out:ident, $cx:ident) => { $in.a.mul_into(&$in.b, &mut $out.polys[0])? };
    (Pow, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.pow($in.number)? };
    (Divrem, $in:ident, $out:ident, $cx:ident) => { ($out.polys[0], $out.polys[1]) = $in.a.div_rem(&$in.b)? };
    (Gcd, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.gcd(&$in.b)? };
    (Xgcd, $in:ident, $out:ident, $cx:ident) => { $out.polys = $in.a.xgcd(&$in.b)?.into() };
    (Resultant, $in:ident, $out:ident, $cx:ident) => { $out.scalar = $in.a.resultant(&$in.b)? };
    (Discriminant, $in:ident, $out:ident, $cx:ident) => { $out.scalar = $in.a.discriminant()? };
    (Compose, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.compose(&$in.b)? };
    (Shift, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.taylor_shift(&$in.points[0])? };
    (Eval, $in:ident, $out:ident, $cx:ident) => { $out.scalar = $in.a.eval(&$in.points[0]) };
    (Multipoint, $in:ident, $out:ident, $cx:ident) => { $out.values = $in.a.eval_many(&$in.points) };
    (Interpolate, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = Self::interpolate_in(&$in.points, &$in.values, $cx)? };
    (InvSeries, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.inv_series($in.number as usize)? };
    (ExpSeries, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.exp_series($in.number as usize)? };
    (Powmod, $in:ident, $out:ident, $cx:ident) => { $out.polys[0] = $in.a.pow_mod($in.number, &$in.b)? };
    (Squarefree, $in:ident, $out:ident, $cx:ident) => { $out.factors = $in.a.square_free_decomposition()?.factors };
    (Roots, $in:ident, $out:ident, $cx:ident) => { $out.roots = $in.a.roots()? };
    (Factor, $in:ident, $out:ident, $cx:ident) => { $out.factors = $in.a.factor()?.factors };
}

pub(crate) use {call, subject};
