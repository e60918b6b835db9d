//! The quotient step of a PLONK-style proof over Goldilocks, with the verifier's check. It has the
//! gates only: no copy constraints, commitments or blinding.
//!
//! `cargo run --release --features rand --example plonk_quotient`

use ringpoly::ntt::{Evaluations, Order, Plan};
use ringpoly::{Error, Fp, Poly};

type F = Fp<0xffff_ffff_0000_0001>;

const GATES: usize = 1 << 12;

/// Gate i says that product·a·b + sum·(a + b) = c at the point ω^i.
struct Columns<T> {
    product: T,
    sum: T,
    a: T,
    b: T,
    c: T,
}

impl<T> Columns<T> {
    fn map<U>(&self, f: impl Fn(&T) -> Result<U, Error>) -> Result<Columns<U>, Error> {
        let Self { product, sum, a, b, c } = self;
        Ok(Columns { product: f(product)?, sum: f(sum)?, a: f(a)?, b: f(b)?, c: f(c)? })
    }
}

/// A circuit whose even gates multiply and whose odd gates add, on random inputs.
fn trace(domain: &Plan<F>) -> Result<Columns<Evaluations<F>>, Error> {
    let selector =
        |pattern: [u64; 2]| Evaluations::new(pattern.map(F::new).repeat(GATES / 2), domain);
    let wire = || domain.eval(&Poly::random_uniform(GATES, &mut rand::rng())?);
    let (product, sum, a, b) = (selector([1, 0])?, selector([0, 1])?, wire()?, wire()?);
    let c = &product * &a * &b + (&a + &b) * &sum;
    Ok(Columns { product, sum, a, b, c })
}

/// x^n - 1, which is zero at every gate.
fn vanishing() -> Poly<F> {
    Poly::monomial(F::new(1), GATES) - 1
}

/// The gate polynomial over the vanishing one, from their values where the latter has no zero.
fn quotient(trace: &Columns<Evaluations<F>>) -> Result<Poly<F>, Error> {
    let coset = Plan::new(4 * GATES)?.with_coset(F::new(7))?.with_order(Order::BitReversed)?;
    let Columns { product, sum, a, b, c } = trace.map(|column| column.extend(&coset))?;
    let mut gates = product * &a * &b - c;
    gates.add_product(&sum, &(a + b))?;
    gates.try_div(&coset.eval(&vanishing())?)?.interpolate()
}

/// Holds the identity at one random point, where a real verifier would have openings.
fn verify(trace: &Columns<Evaluations<F>>, quotient: &Poly<F>) -> Result<bool, Error> {
    let point = Poly::<F>::random_uniform(1, &mut rand::rng())?.coeff(0);
    let Columns { product, sum, a, b, c } = trace.map(|x| Ok(x.interpolate()?.eval(&point)))?;
    Ok(product * a * b + sum * (a + b) - c == quotient.eval(&point) * vanishing().eval(&point))
}

fn main() -> Result<(), Error> {
    let mut trace = trace(&Plan::new(GATES)?)?;
    let honest = quotient(&trace)?;
    assert!(verify(&trace, &honest)?);
    println!("{GATES} gates: a quotient of {} terms is accepted", honest.coeffs().len());

    // The same quotient from coefficients, where the division leaves no remainder.
    let Columns { product, sum, a, b, c } = trace.map(Evaluations::interpolate)?;
    let gates = product * &a * &b + sum * (a + b) - c;
    assert_eq!(gates.div_rem(&vanishing())?, (honest, Poly::zero()));

    trace.c.values_mut()[5] += F::new(1);
    assert!(!verify(&trace, &quotient(&trace)?)?);
    println!("with one wrong output, it is refused");
    Ok(())
}
