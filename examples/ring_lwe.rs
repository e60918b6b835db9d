//! Encrypts and decrypts a message with a toy ring-LWE scheme (Lyubashevsky, Peikert and Regev).
//! It shows the arithmetic only: it is neither constant-time nor safe against chosen ciphertexts.
//!
//! `cargo run --release --features rand --example ring_lwe -- "meet at noon"`

use ringpoly::{Error, Fp, Poly, Quotient, QuotientElement};

const Q: u64 = 12289;
const N: usize = 1024;
const NOISE: u32 = 8;

type Element = QuotientElement<Fp<Q>>;

/// Puts each bit into a coefficient, as 0 or as q/2.
fn encode(bytes: &[u8]) -> Poly<Fp<Q>> {
    let bits = bytes.iter().flat_map(|byte| (0..8).map(move |place| u64::from(byte >> place & 1)));
    bits.map(|bit| Fp::new(bit * (Q / 2))).collect()
}

/// Rounds each coefficient to the nearer of 0 and q/2.
fn decode(noisy: &Element, len: usize) -> Vec<u8> {
    let bit = |index| u8::from((Q / 4..3 * Q / 4).contains(&noisy.poly().coeff(index).value()));
    (0..len).map(|byte| (0..8).map(|place| bit(8 * byte + place) << place).sum()).collect()
}

fn main() -> Result<(), Error> {
    let message = std::env::args_os().nth(1).unwrap_or_else(|| "meet at noon".into());
    let mut rng = rand::rng();
    let ring = Quotient::<Fp<Q>>::negacyclic(N)?;
    let a = ring.element(Poly::random_uniform(N, &mut rng)?)?;
    let mut small = || ring.element(Poly::random_binomial(N, NOISE, &mut rng)?);

    let secret = small()?;
    let public = &a * &secret + small()?;

    let mut decrypted = Vec::new();
    for block in message.as_encoded_bytes().chunks(N / 8) {
        let r = small()?;
        let u = &a * &r + small()?;
        let v = &public * &r + small()? + ring.element(encode(block))?;
        println!("ciphertext: u = {} + ..., v = {} + ...", u.poly().coeff(0), v.poly().coeff(0));

        // v - u·secret is the message plus products of small terms, far below q/4.
        decrypted.extend(decode(&(v - u * &secret), block.len()));
    }
    println!("decrypted:  {}", String::from_utf8_lossy(&decrypted));
    assert_eq!(decrypted, message.as_encoded_bytes());
    Ok(())
}
