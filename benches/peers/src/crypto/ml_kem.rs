//! FIPS 203's arithmetic. PQClean's values stay in an order of its own, and are not fully reduced.

use std::array::from_fn;
use std::hint::black_box;

// Links the C and assembly routines.
use pqcrypto_mlkem as _;
use ringpoly::ntt::ml_kem;

use crate::harness::Board;
use crate::random::random_words;

#[derive(Clone, Copy)]
#[repr(C, align(32))]
struct Coeffs([u16; 256]);

/// Ours, aligned as PQClean's is.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Vector([[u16; 256]; 3]);

unsafe extern "C" {
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_ntt"]
    fn ntt(poly: &mut Coeffs);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_nttunpack"]
    fn to_own_order(poly: &mut Coeffs);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_poly_tomont"]
    fn times_radix(poly: &mut Coeffs);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_polyvec_ntt"]
    fn ntt_each(vector: &mut [Coeffs; 3]);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_polyvec_reduce"]
    fn reduce_each(vector: &mut [Coeffs; 3]);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_polyvec_basemul_acc_montgomery"]
    fn dot(out: &mut Coeffs, a: &[Coeffs; 3], b: &[Coeffs; 3]);
    #[link_name = "PQCLEAN_MLKEM768_AVX2_polyvec_add"]
    fn add(out: *mut [Coeffs; 3], a: *const [Coeffs; 3], b: &[Coeffs; 3]);
}

pub fn run(board: &Board) {
    if is_x86_feature_detected!("avx2") {
        forward(board);
        matrix(board);
    }
}

fn random(seed: usize) -> Coeffs {
    let words = random_words(256, 3328, seed as u64);
    Coeffs(from_fn(|index| words[index] as u16))
}

fn reordered(mut values: Coeffs) -> Coeffs {
    // SAFETY: `run` found AVX2.
    unsafe { to_own_order(&mut values) };
    values
}

fn check(ours: Coeffs, theirs: Coeffs) {
    let reduced = theirs.0.map(|word| (word as i16).rem_euclid(3329) as u16);
    assert!(reordered(ours).0 == reduced, "PQClean differs");
}

/// Both work in place, on their own last output. PQClean's time does not depend on its input.
fn forward(board: &Board) {
    let Some(mut row) = board.row("ml-kem forward", 256) else { return };
    let [mut ours, mut theirs] = [random(0); 2];
    // SAFETY: `run` found AVX2.
    let peer = |poly: &mut Coeffs| unsafe { ntt(poly) };
    ml_kem::forward(&mut ours.0);
    peer(&mut theirs);
    check(ours, theirs);
    row.add("ringpoly", move || ml_kem::forward(&mut ours.0));
    row.add("pqclean", move || peer(&mut theirs));
    row.finish();
}

/// The steps of key generation, as PQClean takes them.
fn matrix(board: &Board) {
    let Some(mut row) = board.row("ml-kem matrix", 3) else { return };
    let matrix: [[Coeffs; 3]; 3] = from_fn(|i| from_fn(|j| random(3 * i + j)));
    let [secret, noise]: [[Coeffs; 3]; 2] = from_fn(|i| from_fn(|j| random(9 + 3 * i + j)));
    let plain = |vector: [Coeffs; 3]| Vector(vector.map(|poly| poly.0));
    let (rows, our_secret, our_noise) = (matrix.map(plain), plain(secret), plain(noise));
    let ours = move |key: &mut Vector| {
        let mut secret = our_secret;
        *key = our_noise;
        secret.0.iter_mut().chain(&mut key.0).for_each(ml_kem::forward);
        for (sum, entries) in key.0.iter_mut().zip(&rows) {
            ml_kem::add_dot(sum, &entries.0, &secret.0);
        }
    };
    let own_matrix = matrix.map(|entries| entries.map(reordered));
    // SAFETY: `run` found AVX2, and the sum may be written over an operand.
    let theirs = move |key: &mut [Coeffs; 3]| unsafe {
        let (mut secret, mut noise) = (secret, noise);
        ntt_each(&mut secret);
        reduce_each(&mut secret);
        ntt_each(&mut noise);
        for (sum, entries) in key.iter_mut().zip(&own_matrix) {
            dot(sum, entries, &secret);
            times_radix(sum);
        }
        let pointer = &raw mut *key;
        add(pointer, pointer, &noise);
        reduce_each(key);
    };
    let (mut our_key, mut their_key) = (our_noise, noise);
    ours(&mut our_key);
    theirs(&mut their_key);
    our_key.0.into_iter().zip(their_key).for_each(|(ours, theirs)| check(Coeffs(ours), theirs));
    row.add("ringpoly", move || ours(black_box(&mut our_key)));
    row.add("pqclean", move || theirs(black_box(&mut their_key)));
    row.finish();
}
