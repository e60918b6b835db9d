//! The images of gcds, resultants and cofactors in Z[x] modulo ever more primes.

use num_bigint::BigInt;

use super::euclid::Euclid;
use crate::algebra::integer::images::{self, OUT_OF_PRIMES, PRIME_BITS, by_runs, reduce};
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::kernel::bigints::crt::{Image, covered_bits};
use crate::kernel::bigints::lanes::{self, LANES};
use crate::kernel::bigints::remainders::{Wanted, append_images};
use crate::memory::require_bits;
use crate::poly::Poly;
use crate::ring::Ring;

/// The bits that the primes of all the lanes are sure to give.
const ROW_BITS: u64 = 29 * LANES as u64;

/// From this many coefficients half-gcds give the bits of a row faster than the lanes do. Those of
/// one prime they give sooner from a third of it.
const HALF_GCD_LEN: usize = 2600;

/// The images found so far, and how many primes of each kind were taken.
pub(super) struct Images {
    wanted: Wanted,
    pub(super) found: Vec<Image>,
    rows_taken: usize,
    primes_taken: usize,
}

impl Images {
    #[inline]
    pub(super) fn new(wanted: Wanted) -> Self {
        Self { wanted, found: Vec::new(), rows_taken: 0, primes_taken: 0 }
    }

    /// Adds images until their moduli cover `bits`. The lists are those of [`append_images`].
    #[inline]
    pub(super) fn cover(&mut self, bits: u64, lists: [&[BigInt]; 3]) -> Result<(), Error> {
        if bits >> 29 != 0 {
            return Err(OUT_OF_PRIMES);
        } else if self.wanted == Wanted::Bezout {
            require_bits(3.0 * bits as f64 * (lists[0].len() + lists[1].len()) as f64)?;
        }
        let (len, wanted) = (lists[1].len(), self.wanted);
        while let missing @ 1.. = bits.saturating_sub(covered_bits(&self.found)) {
            let found = &mut self.found;
            if len >= HALF_GCD_LEN || len >= HALF_GCD_LEN / 3 && missing <= 2 * PRIME_BITS {
                let count = missing.div_ceil(PRIME_BITS) as usize;
                let primes: Vec<_> = images::primes().skip(self.primes_taken).take(count).collect();
                self.primes_taken += count;
                by_runs(&primes, &Modulus::value, lists, &mut |run, lists| {
                    run.iter().try_for_each(|p| by_half_gcds(found, p, lists, wanted))
                })?;
            } else {
                let count = missing.div_ceil(ROW_BITS + 7) as usize;
                let supply = lanes::primes().skip(self.rows_taken * LANES);
                let primes: Vec<_> = supply.take(count * LANES).collect();
                self.rows_taken += count;
                if primes.len() < count * LANES {
                    return Err(OUT_OF_PRIMES);
                }
                by_runs(&primes, &|&p| p.into(), lists, &mut |run, lists| {
                    run.as_chunks()
                        .0
                        .iter()
                        .try_for_each(|row| append_images(found, row, lists, wanted))
                })?;
            }
            // An unlucky prime gives a gcd of too high a degree, never of too low a one.
            let least = self.found.iter().map(|image| image.residues.len()).min();
            self.found.retain(|image| Some(image.residues.len()) == least);
        }
        Ok(())
    }
}

/// [`append_images`] for one larger prime.
#[inline]
fn by_half_gcds(
    found: &mut Vec<Image>,
    p: &Modulus,
    lists: [&[BigInt]; 3],
    wanted: Wanted,
) -> Result<(), Error> {
    let [a, b, given] = lists.map(|list| reduce(list, p).map(|image| Poly::from_parts(image, *p)));
    let (a, b) = (a?, b?);
    if a.coeffs().len() < lists[0].len() || b.coeffs().len() < lists[1].len() {
        return Ok(());
    }
    let residues = if wanted == Wanted::Gcd {
        a.gcd(&b)?.try_scale(&given?.coeff(0))?.into_coeffs()
    } else {
        let mut residues = vec![Euclid::new(p).resultant(a.coeffs(), b.coeffs())?];
        if wanted == Wanted::Bezout {
            if residues[0].is_zero_in(p) {
                return Ok(());
            }
            let (_, s, t) = a.xgcd(&b)?;
            for (cofactor, other) in [(s, lists[1]), (t, lists[0])] {
                residues.extend(cofactor.try_scale(&residues[0])?.to_padded(other.len() - 1)?);
            }
        }
        residues
    };
    found.push(Image {
        modulus: p.value(),
        residues: residues.into_iter().map(Zn::value).collect(),
    });
    Ok(())
}
