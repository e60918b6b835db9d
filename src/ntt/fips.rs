//! The transforms of ML-KEM and ML-DSA, value for value.

use std::sync::LazyLock;

use crate::error::or_panic;
use crate::kernel::modular::Evaluator;
use crate::word::Reducer;

/// The negacyclic transform of `LEN` points, on each of the 256/`LEN` interleaved parts of a polynomial.
struct Standard<const LEN: usize> {
    reducer: Reducer,
    evaluator: Evaluator,
}

impl<const LEN: usize> Standard<LEN> {
    fn new(prime: u64, root: u64) -> Self {
        let reducer = Reducer::new(prime);
        let evaluator = or_panic(Evaluator::new(&reducer, LEN, root, true));
        Self { reducer, evaluator: evaluator.expect("the length is a power of two") }
    }

    fn run<T: Copy + Into<u64>>(
        &self,
        values: &mut [T; 256],
        inverse: bool,
        narrow: impl Fn(u64) -> T,
    ) {
        let parts = values.len() / LEN;
        for part in 0..parts {
            let mut words: [u64; LEN] = std::array::from_fn(|index| {
                self.reducer.reduce(values[index * parts + part].into())
            });
            or_panic(self.evaluator.run(&mut words, inverse));
            for (index, word) in words.into_iter().enumerate() {
                values[index * parts + part] = narrow(word);
            }
        }
    }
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
/// ml_kem::inverse(&mut f);
/// assert_eq!(f[..4], [0, 1, 2, 3]);
/// ```
pub mod ml_kem {
    use super::{LazyLock, Standard};

    static STANDARD: LazyLock<Standard<128>> = LazyLock::new(|| Standard::new(3329, 17));

    /// NTT of FIPS 203, in place. See the [module](self) for an example.
    pub fn forward(coefficients: &mut [u16; 256]) {
        STANDARD.run(coefficients, false, |word| word as u16);
    }

    /// NTT⁻¹ of FIPS 203, in place. See the [module](self) for an example.
    pub fn inverse(values: &mut [u16; 256]) {
        STANDARD.run(values, true, |word| word as u16);
    }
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
/// ml_dsa::inverse(&mut f);
/// assert_eq!(f[..2], [0, 1]);
/// ```
pub mod ml_dsa {
    use super::{LazyLock, Standard};

    static STANDARD: LazyLock<Standard<256>> = LazyLock::new(|| Standard::new(8_380_417, 1753));

    /// NTT of FIPS 204, in place. See the [module](self) for an example.
    pub fn forward(coefficients: &mut [u32; 256]) {
        STANDARD.run(coefficients, false, |word| word as u32);
    }

    /// NTT⁻¹ of FIPS 204, in place. See the [module](self) for an example.
    pub fn inverse(values: &mut [u32; 256]) {
        STANDARD.run(values, true, |word| word as u32);
    }
}
