//! What ties residues of several words to their products, transforms and sums.

/// Implements the multipliers of a `LimbResidue`. With `@hooks` it gives its part of `impl Ring`,
/// and with `@sums` that of `LentLimbs`.
macro_rules! limb_products {
    (@sums) => {
        const MAKEUP: $crate::ring::Makeup<Self> = $crate::ring::Makeup::Limbs {
            reversed_dot: |a, b, cx| super::sum::dot(a.iter().zip(b.iter().rev()), cx),
            combine: super::sum::combine,
        };

        #[inline]
        fn dot_in(a: &[Self], b: &[Self], cx: &Self::Context) -> Result<Self, Error> {
            super::sum::dot(a.iter().zip(b), cx)
        }

        #[inline]
        fn eval_slice_in(coeffs: &[Self], x: &Self, cx: &Self::Context) -> Result<Self, Error> {
            super::sum::eval(coeffs, x, cx)
        }
    };
    (@hooks) => {
        #[inline]
        fn base_case_in(cx: &Self::Context) -> usize {
            super::thresholds::schoolbook_len(<Self as LimbResidue>::width(cx))
        }

        #[inline]
        fn schoolbook_in(
            out: &mut [Self],
            start: usize,
            a: &[Self],
            b: &[Self],
            cx: &Self::Context,
        ) -> Result<(), Error> {
            super::product::mul_into(out, start, (a, b), cx, usize::MAX)
        }
    };
    ($generics:tt $ring:ty) => {
        limb_products!($generics $ring, Auto, |_, width| super::thresholds::schoolbook_len(width));
        limb_products!($generics $ring, Ntt, |ntt: &Self, _| ntt.base_case);
    };
    ([$($generics:tt)*] $ring:ty, $multiplier:ident, $base_case:expr) => {
        impl<$($generics)*> $crate::ring::Multiplier<$ring> for $crate::mul::$multiplier {
            #[inline]
            fn mul_into(
                &self,
                out: &mut [$ring],
                start: usize,
                a: &[$ring],
                b: &[$ring],
                cx: &<$ring as Ring>::Context,
            ) -> Result<(), Error> {
                super::product::mul_into(out, start, (a, b), cx, $base_case(self, <$ring as LimbResidue>::width(cx)))
            }

            #[inline]
            fn convolver(
                &self,
                shape: $crate::ring::Shape,
                cx: &<$ring as Ring>::Context,
            ) -> Option<Box<dyn $crate::ring::Convolver<$ring>>> {
                let shape = Some(shape).filter(|shape| shape.len / 2 > $base_case(self, <$ring as LimbResidue>::width(cx)))?;
                Some(Box::new(super::transforms::LimbTransforms::new::<$ring>(shape, cx)?))
            }
        }
    };
}
pub(super) use limb_products;
