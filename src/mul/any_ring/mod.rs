//! Products written with ring operations alone.

mod auto;
mod divisor;
mod karatsuba;
mod schonhage;
mod schoolbook;
pub(crate) mod sparse;
mod split;
mod toom3;

pub use auto::GenericAuto;
pub use karatsuba::Karatsuba;
pub use schonhage::SchonhageStrassen;
pub use schoolbook::Schoolbook;
pub use toom3::Toom3;

/// Makes an [`AnyRingProduct`](crate::ring::AnyRingProduct) a multiplier of every ring.
macro_rules! multiplier_of_every_ring {
    ($product:ty) => {
        impl<R: $crate::ring::Ring> $crate::ring::Multiplier<R> for $product {
            fn mul_into(
                &self,
                out: &mut [R],
                start: usize,
                a: &[R],
                b: &[R],
                cx: &R::Context,
            ) -> Result<(), $crate::Error> {
                R::run_exactly_in(self, out, start, a, b, cx)
            }
        }
    };
}
use multiplier_of_every_ring;
