//! Operators, derived from their fallible twins.

/// For each line, gives `$owner<R>` the operator on values and references, and its assigning form.
/// They panic with the error of `$twin(&left, &right)`.
macro_rules! derive_operators {
    ($owner:ident: $($op:ident $method:ident $assign:ident $assign_method:ident $right:ty, $twin:ident;)*) => {$(
        derive_operators!(@right $owner $op $method $assign $assign_method $twin $right);
        derive_operators!(@right $owner $op $method $assign $assign_method $twin &$right);
    )*};
    (@right $owner:ident $op:ident $method:ident $assign:ident $assign_method:ident $twin:ident $right:ty) => {
        derive_operators!(@left $owner $op $method $twin $owner<R>, $right);
        derive_operators!(@left $owner $op $method $twin &$owner<R>, $right);
        impl<R: $crate::Ring> std::ops::$assign<$right> for $owner<R> {
            #[track_caller]
            fn $assign_method(&mut self, rhs: $right) {
                *self = $crate::error::or_panic($owner::$twin(self, &rhs));
            }
        }
    };
    (@left $owner:ident $op:ident $method:ident $twin:ident $left:ty, $right:ty) => {
        impl<R: $crate::Ring> std::ops::$op<$right> for $left {
            type Output = $owner<R>;
            #[track_caller]
            fn $method(self, rhs: $right) -> $owner<R> {
                $crate::error::or_panic($owner::$twin(&self, &rhs))
            }
        }
    };
}
pub(crate) use derive_operators;

/// The same for a type that works in place, by `$in_place(&mut left, &right)`, when it is owned.
macro_rules! operators_in_place {
    (@ [$($generics:tt)*] $owner:ty, $op:ident $method:ident $assign:ident $assign_method:ident $in_place:ident $twin:ident $right:ty) => {
        impl<$($generics)*> std::ops::$assign<$right> for $owner {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, rhs: $right) {
                $crate::error::or_panic(self.$in_place(&rhs));
            }
        }
        impl<$($generics)*> std::ops::$op<$right> for $owner {
            type Output = $owner;
            #[inline]
            #[track_caller]
            fn $method(mut self, rhs: $right) -> $owner {
                $crate::error::or_panic(self.$in_place(&rhs));
                self
            }
        }
        impl<$($generics)*> std::ops::$op<$right> for &$owner {
            type Output = $owner;
            #[inline]
            #[track_caller]
            fn $method(self, rhs: $right) -> $owner {
                $crate::error::or_panic(self.$twin(&rhs))
            }
        }
    };
    ($generics:tt $owner:ty: $($op:ident $method:ident $assign:ident $assign_method:ident $right:ty, $in_place:ident, $twin:ident;)*) => {$(
        operators_in_place!(@ $generics $owner, $op $method $assign $assign_method $in_place $twin $right);
        operators_in_place!(@ $generics $owner, $op $method $assign $assign_method $in_place $twin &$right);
    )*};
}
pub(crate) use operators_in_place;
