//! Full products modulo a word.

use ringpoly::{Fp, Modulus, Poly, Ring};

use crate::harness::{Board, Row};
use crate::random::random_words;

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

pub fn run(board: &Board) {
    let balanced = |sizes: &[usize]| sizes.iter().map(|&size| (size, size)).collect::<Vec<_>>();
    let mut shapes = balanced(&[16, 64, 256, 1024, 4096, 65536, 524_288, 65537, 100_000]);
    shapes.extend([(524_288, 256), (1 << 22, 1 << 22)]);
    rows::<998_244_353>(board, &shapes);
    rows::<2_013_265_921>(board, &balanced(&[1024, 65536, 524_288]));
    rows::<GOLDILOCKS>(board, &balanced(&[1024, 65536, 524_288]));
    rows::<17>(board, &balanced(&[64, 256, 512, 1024, 65536]));
    rows::<1_000_000_007>(board, &balanced(&[16, 256, 4096, 65536, 524_288]));
    rows::<{ u64::MAX - 58 }>(board, &balanced(&[16, 256, 4096, 65536, 524_288]));
}

fn rows<const P: u64>(board: &Board, shapes: &[(usize, usize)]) {
    let is_ntt_prime = (P - 1).trailing_zeros() >= 20;
    for &(a_len, b_len) in shapes {
        let size = if a_len == b_len { a_len.to_string() } else { format!("{a_len}x{b_len}") };
        let Some(mut row) = board.row(&format!("mod {P}"), size) else { continue };
        let (a, b) = (random_words(a_len, P - 1, 1), random_words(b_len, P - 1, 2));
        let modulus = Modulus::new(P).unwrap();
        let fixed =
            [&a, &b].map(|words| words.iter().map(|&x| Fp::<P>::new(x)).collect::<Poly<_>>());
        let dynamic = [&a, &b].map(|words| modulus.poly(words.iter().copied()));
        let expected: Vec<u64> =
            (&fixed[0] * &fixed[1]).coeffs().iter().map(|c| c.value()).collect();
        assert_eq!(&dynamic[0] * &dynamic[1], modulus.poly(expected.iter().copied()));
        if is_ntt_prime {
            row.add("ringpoly", product(fixed));
            row.add_aside("ringpoly Zn", product(dynamic));
            add_tfhe(&mut row, P, &a, &b, &expected);
        } else {
            row.add("ringpoly", product(dynamic));
            row.add_aside("ringpoly Fp", product(fixed));
        }
        #[cfg(feature = "flint")]
        add_flint(&mut row, P, &a, &b, &expected);
        #[cfg(target_arch = "x86_64")]
        if is_ntt_prime && P < 1 << 30 && a_len == b_len && a_len.is_power_of_two() && a_len >= 4096
        {
            super::bare::add(&mut row, P as u32, 2 * a_len);
        }
        row.finish();
    }
}

/// Our side of a row: the automatic product into a reused output.
pub fn product<R: Ring>([a, b]: [Poly<R>; 2]) -> impl FnMut() {
    let mut out = Poly::zero_in(a.context());
    move || a.mul_into(&b, &mut out).unwrap()
}

#[cfg(feature = "flint")]
fn add_flint(row: &mut Row, modulus: u64, a: &[u64], b: &[u64], expected: &[u64]) {
    use crate::flint::NmodPoly;
    let [a, b, mut out] = [a, b, &[]].map(|coeffs| NmodPoly::new(modulus, coeffs));
    // SAFETY: the three polynomials are initialised and share a modulus.
    let multiply = move |out: &mut NmodPoly| unsafe {
        flint3_sys::nmod_poly_mul(out.as_mut_ptr(), a.as_ptr(), b.as_ptr())
    };
    multiply(&mut out);
    assert!(out.coeffs() == expected, "FLINT differs");
    row.add("flint", move || multiply(&mut out));
}

/// Adds one of tfhe-ntt's prime plans to a row, if the prime has the roots for it. The product
/// is modulo x^`$len` + 1, of operands that are copied and padded to that length.
macro_rules! add_tfhe_plan {
    ($row:expr, $module:ident, $word:ty, $len:expr, $modulus:expr, $a:expr, $b:expr, $expected:expr) => {
        if let Some(plan) = tfhe_ntt::$module::Plan::try_new($len, $modulus as $word) {
            let operands = [$a, $b].map(|words| words.iter().map(|&x| x as $word).collect::<Vec<_>>());
            let mut buffers = [(); 2].map(|()| aligned_vec::avec![0; $len]);
            let multiply = move |buffers: &mut [aligned_vec::AVec<$word>; 2]| {
                for (buffer, operand) in buffers.iter_mut().zip(&operands) {
                    buffer[..operand.len()].copy_from_slice(operand);
                    buffer[operand.len()..].fill(0);
                    plan.fwd(buffer);
                }
                let [product, other] = buffers;
                plan.mul_assign_normalize(product, other);
                plan.inv(product);
            };
            multiply(&mut buffers);
            assert!(buffers[0].iter().zip($expected).all(|(&x, &y)| u64::from(x) == y), "tfhe-ntt differs");
            $row.add("tfhe-ntt", move || multiply(&mut buffers));
        }
    };
}

fn add_tfhe(row: &mut Row, modulus: u64, a: &[u64], b: &[u64], expected: &[u64]) {
    add_tfhe_negacyclic(row, expected.len().next_power_of_two(), modulus, [a, b], expected);
}

pub fn add_tfhe_negacyclic(
    row: &mut Row,
    len: usize,
    modulus: u64,
    [a, b]: [&[u64]; 2],
    expected: &[u64],
) {
    if modulus < 1 << 32 {
        add_tfhe_plan!(row, prime32, u32, len, modulus, a, b, expected);
    } else {
        add_tfhe_plan!(row, prime64, u64, len, modulus, a, b, expected);
    }
}
