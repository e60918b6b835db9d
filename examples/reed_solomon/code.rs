//! RS(255, 223) over GF(2^8), with the conventions of QR codes: the field's modulus is 0x11d, the
//! generator's roots are a^0 to a^31, and a block's first byte is its highest coefficient.

use ringpoly::{Error, GaloisField, Gf, Modulus, Poly};

pub const BLOCK: usize = 255;
pub const PARITY: usize = 32;
pub const DATA: usize = BLOCK - PARITY;

pub struct Code {
    field: GaloisField,
    /// a^0 to a^254.
    powers: Vec<Gf>,
    /// For the value of a^-i, i.
    places: [u8; 256],
    generator: Poly<Gf>,
    /// x^254 divided by the generator.
    reciprocal: Poly<Gf>,
}

impl Code {
    pub fn new() -> Result<Self, Error> {
        let modulus = Modulus::new(2)?.poly([1, 0, 1, 1, 1, 0, 0, 0, 1]);
        let field = GaloisField::with_modulus(&modulus)?;
        let a = field.element(2)?;
        let powers = Vec::from_iter((0..BLOCK).map(|i| field.pow(a, i)));
        let mut places = [0; 256];
        for (place, &power) in (0..=u8::MAX).zip(&powers) {
            places[field.inverse(power)?.value() as usize] = place;
        }
        let generator = Poly::from_roots_in(&powers[..PARITY], &field)?;
        let reciprocal = Poly::one_in(&field).shift_up(BLOCK - 1)?.try_div(&generator)?;
        Ok(Self { field, powers, places, generator, reciprocal })
    }

    /// The bytes that make a multiple of the generator of up to [`DATA`] bytes.
    pub fn parity(&self, data: &[u8]) -> Result<[u8; PARITY], Error> {
        // Barrett's division of data·x^32. Of its remainder, only the multiple's low terms are left.
        let quotient =
            self.field.poly(data.iter().rev())?.mul_range(&self.reciprocal, DATA - 1..)?;
        let remainder = quotient.mul_range(&self.generator, ..PARITY)?;
        Ok(std::array::from_fn(|i| remainder.coeff(PARITY - 1 - i).value() as u8))
    }

    /// Corrects data and parity in place, and returns how many bytes were wrong. With more than
    /// `PARITY / 2` of them it returns `None`, and leaves the block as it was.
    pub fn repair(&self, block: &mut [u8]) -> Result<Option<usize>, Error> {
        let field = &self.field;
        let Some((data, stored)) = block.split_last_chunk::<PARITY>() else { return Ok(None) };
        let expected = self.parity(data)?;
        let remainder = field.poly(stored.iter().zip(expected).map(|(x, y)| x ^ y).rev())?;
        if remainder.is_zero() {
            return Ok(Some(0));
        }
        // An error e at x^i adds e/(1 - a^i·x) to the series of syndromes.
        let syndromes = Poly::new_in(remainder.eval_many(&self.powers[..PARITY]), field)?;
        let (evaluator, locator) = match syndromes.pade(PARITY / 2 - 1, PARITY / 2) {
            Err(Error::InvalidArgument(_)) => return Ok(None),
            fraction => fraction?,
        };
        let roots = Vec::from_iter(locator.roots()?.into_iter().map(|(root, _)| root));
        let places = roots.iter().map(|root| usize::from(self.places[root.value() as usize]));
        if locator.degree() != Some(roots.len())
            || evaluator.degree() >= locator.degree()
            || places.clone().any(|place| place >= block.len())
        {
            return Ok(None);
        }
        // Forney's formula reads each e off the partial fractions.
        let (tops, slopes) = (evaluator.eval_many(&roots), locator.derivative().eval_many(&roots));
        for ((place, top), slope) in places.zip(tops).zip(slopes) {
            let error = field.mul(field.mul(self.powers[place], top), field.inverse(slope)?);
            block[block.len() - 1 - place] ^= error.value() as u8;
        }
        Ok(Some(roots.len()))
    }
}
