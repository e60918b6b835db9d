//! Multiplies two encrypted polynomials with a toy BFV scheme (Brakerski; Fan and Vercauteren),
//! relinearises the product, and decrypts it. It shows the arithmetic only: it is not constant-time.
//!
//! `cargo run --release --features rand --example bfv -- "1 + 2x" "3 - x^4095"`

use std::process::ExitCode;

use ringpoly::num_bigint::BigInt;
use ringpoly::{Error, Fp, Poly, Quotient, RnsPoly, RnsRing, ntt};

const DEGREE: usize = 4096;
/// The plaintext modulus t.
const T: u64 = 65537;
const SIGMA: f64 = 3.2;
const DIGIT_BITS: u32 = 28;

type Plaintext = Poly<Fp<T>>;
/// c0 + c1·s is (Q/t)·m and a little noise, for the secret s and the message m.
type Ciphertext = [RnsPoly; 2];

struct Scheme {
    /// Modulo Q.
    ring: RnsRing,
    /// Modulo P·Q, which holds t times a product over the integers. Q's primes come last.
    wide: RnsRing,
    secret: RnsPoly,
    /// For each weight g of the gadget, a pair with c0 + c1·s close to g·s².
    relinearisation_key: Vec<Ciphertext>,
}

impl Scheme {
    fn new() -> Result<Self, Error> {
        let primes: Vec<u64> = ntt::primes(54, 2 * DEGREE as u64).take(5).collect();
        let ring = RnsRing::negacyclic(DEGREE, &primes[3..])?;
        let wide = RnsRing::negacyclic(DEGREE, &primes)?;
        let secret =
            ring.element(&Poly::random_ternary(DEGREE, &mut rand::rng())?)?.into_values()?;
        let mut scheme = Self { ring, wide, secret, relinearisation_key: Vec::new() };
        let square = &scheme.secret * &scheme.secret;
        for weight in scheme.ring.gadget(DIGIT_BITS)? {
            scheme.relinearisation_key.push(scheme.hide(&square * weight)?);
        }
        Ok(scheme)
    }

    fn hide(&self, payload: RnsPoly) -> Result<Ciphertext, Error> {
        let mask = self.ring.random_uniform(&mut rand::rng())?.into_values()?;
        let noise = self.ring.element(&Poly::random_gaussian(DEGREE, SIGMA, &mut rand::rng())?)?;
        Ok([payload + noise - &mask * &self.secret, mask])
    }

    fn encrypt(&self, message: &Plaintext) -> Result<Ciphertext, Error> {
        let step = BigInt::from(self.ring.modulus() / T);
        self.hide(self.ring.element(&message.lift_centred()?)? * step)
    }

    fn decrypt(&self, [c0, c1]: &Ciphertext) -> Result<Plaintext, Error> {
        let phase = (c1 * &self.secret + c0).extend(&self.wide)?;
        // Each coefficient is now within ±t/2, give or take the rounding.
        Ok(self.scale_down(phase)?.lift()?.map(|coeff| Fp::from(i64::try_from(coeff).unwrap())))
    }

    /// round(t·x/Q), from the wide ring back to the ring modulo Q.
    fn scale_down(&self, x: RnsPoly) -> Result<RnsPoly, Error> {
        let scaled = (x * BigInt::from(T)).into_coefficients()?;
        self.ring.primes().iter().try_fold(scaled, |x, _| x.rescale())?.extend(&self.ring)
    }

    fn multiply(&self, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext, Error> {
        let widen = |x: &RnsPoly| x.extend(&self.wide)?.into_values();
        let [a0, a1, b0, b1] = [widen(&a[0])?, widen(&a[1])?, widen(&b[0])?, widen(&b[1])?];
        let mut c0 = self.scale_down(&a0 * &b0)?;
        let mut c1 = self.scale_down(a0 * &b1 + b0 * &a1)?;
        let c2 = self.scale_down(a1 * b1)?;

        // The product is c0 + c1·s + c2·s². The key turns the last term into a linear one.
        for (digit, key) in c2.digits(DIGIT_BITS)?.into_iter().zip(&self.relinearisation_key) {
            let digit = digit.into_values()?;
            c0.add_product(&digit, &key[0])?;
            c1.add_product(&digit, &key[1])?;
        }
        Ok([c0, c1])
    }
}

fn run() -> Result<(), Error> {
    let argument = |place: usize, default: &str| -> Result<Plaintext, Error> {
        std::env::args_os().nth(place).map_or(default.into(), |text| text).to_string_lossy().parse()
    };
    let (a, b) = (argument(1, "1 + 2x")?, argument(2, "3 - x^4095")?);
    let scheme = Scheme::new()?;
    let product = scheme.multiply(&scheme.encrypt(&a)?, &scheme.encrypt(&b)?)?;
    let decrypted = scheme.decrypt(&product)?;
    println!(
        "modulo x^{DEGREE} + 1 and {T}, the product decrypts to {}",
        decrypted.lift_centred()?
    );
    assert_eq!(decrypted, Quotient::negacyclic(DEGREE)?.mul(&a, &b)?);
    Ok(())
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("bfv: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
