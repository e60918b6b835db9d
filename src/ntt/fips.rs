//! The transforms of ML-KEM and ML-DSA, value for value.

/// The calls of one standard. `$prime` is its q, and `$product` its name for `multiply`.
macro_rules! standard {
    ($standard:ident, $word:ty, $prime:literal, $product:literal) => {
        use crate::kernel::fips::{self, $standard};
        use crate::{Fp, Poly};

        /// The prime q.
        pub const MODULUS: $word = $prime;

        /// The standard's NTT, in place. See the [module](self) for an example.
        #[inline]
        pub fn forward(coefficients: &mut [$word; 256]) {
            fips::forward::<$standard>(coefficients);
        }

        /// The standard's NTT⁻¹, in place. See the [module](self) for an example.
        #[inline]
        pub fn inverse(values: &mut [$word; 256]) {
            fips::inverse::<$standard>(values);
        }

        #[doc = concat!("The standard's ", $product, ": from the transforms of two polynomials,")]
        /// that of their product modulo x^256 + 1. See the [module](self) for an example.
        #[inline]
        #[must_use]
        pub fn multiply(f: &[$word; 256], g: &[$word; 256]) -> [$word; 256] {
            let mut product = [0; 256];
            add_product(&mut product, f, g);
            product
        }

        /// Adds [`multiply`]`(f, g)` to `sum`, in one pass.
        #[inline]
        pub fn add_product(sum: &mut [$word; 256], f: &[$word; 256], g: &[$word; 256]) {
            add_dot(sum, std::array::from_ref(f), std::array::from_ref(g));
        }

        /// Adds the products of all `f[i]` and `g[i]` to `sum`: a row of a matrix times a vector.
        /// Up to 16 of them take one reduction in all.
        #[inline]
        pub fn add_dot<const K: usize>(
            sum: &mut [$word; 256],
            f: &[[$word; 256]; K],
            g: &[[$word; 256]; K],
        ) {
            fips::add_dot::<$standard, K>(sum, f, g);
        }

        /// The coefficients of `poly` modulo x^256 + 1, not yet transformed.
        /// See the [module](self) for an example.
        #[inline]
        pub fn from_poly(poly: &Poly<Fp<$prime>>) -> [$word; 256] {
            let mut sums = [Fp::<$prime>::new(0); 256];
            for (lap, coeffs) in poly.coeffs().chunks(256).enumerate() {
                for (sum, &coeff) in sums.iter_mut().zip(coeffs) {
                    *sum = if lap % 2 == 0 { *sum + coeff } else { *sum - coeff };
                }
            }
            sums.map(|sum| sum.value() as $word)
        }

        /// The polynomial with these coefficients. See the [module](self) for an example.
        #[inline]
        pub fn to_poly(coefficients: &[$word; 256]) -> Poly<Fp<$prime>> {
            coefficients.iter().map(|&word| Fp::new(word.into())).collect()
        }
    };
}

/// The transform of FIPS 203, modulo q = 3329. It is not constant-time.
///
/// Outputs 2i and 2i+1 are the coefficients of f modulo x² - 17^(2·rev(i)+1), where rev reverses
/// 7 bits. Inputs are reduced first, and outputs are below q.
///
/// ```
/// use ringpoly::ntt::ml_kem;
/// let mut f: [u16; 256] = std::array::from_fn(|i| i as u16);
/// ml_kem::forward(&mut f);
/// assert_eq!(f[..4], [2429, 2845, 425, 795]);
///
/// let mut g = ml_kem::from_poly(&"1 + x^128".parse()?);
/// ml_kem::forward(&mut g);
/// let mut square = ml_kem::multiply(&g, &g);
/// ml_kem::inverse(&mut square);
/// assert_eq!(ml_kem::to_poly(&square), "2x^128".parse()?);
/// # Ok::<(), ringpoly::Error>(())
/// ```
pub mod ml_kem {
    standard!(MlKem, u16, 3329, "MultiplyNTTs");
}

/// The transform of FIPS 204, modulo q = 8380417. It is not constant-time.
///
/// Output i is f(1753^(2·rev(i)+1)), where rev reverses 8 bits. Inputs are reduced first, and
/// outputs are below q.
///
/// ```
/// use ringpoly::ntt::ml_dsa;
/// let mut f: [u32; 256] = std::array::from_fn(|i| i as u32);
/// ml_dsa::forward(&mut f);
/// assert_eq!(f[..2], [8023823, 4949942]);
///
/// let mut g = ml_dsa::from_poly(&"1 + x^128".parse()?);
/// ml_dsa::forward(&mut g);
/// let mut square = ml_dsa::multiply(&g, &g);
/// ml_dsa::inverse(&mut square);
/// assert_eq!(ml_dsa::to_poly(&square), "2x^128".parse()?);
/// # Ok::<(), ringpoly::Error>(())
/// ```
pub mod ml_dsa {
    standard!(MlDsa, u32, 8_380_417, "MultiplyNTT");
}
