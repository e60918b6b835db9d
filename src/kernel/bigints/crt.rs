//! Integers from their residues modulo coprime words, through a tree of products.

use num_bigint::BigInt;
use num_traits::One;

use super::Sum;
use super::scalars::{from_word, mul, over};
use crate::error::{Error, try_with_capacity};
use crate::kernel::integer::{self, Divisor};
use crate::word::Reducer;

/// The moduli in a leaf of the tree.
const LEAF: usize = 24;

/// A list of integers modulo one number below 2^63.
pub(crate) struct Image {
    pub(crate) modulus: u64,
    pub(crate) residues: Vec<u64>,
}

/// The bits that the product of the moduli is sure to exceed.
#[inline]
pub(crate) fn covered_bits(images: &[Image]) -> u64 {
    // The logarithm of x in 1..2 is at least x - 1, which is taken to 8 bits.
    let scaled_log = |m: u64| 256 * u64::from(m.ilog2()) + (m << m.leading_zeros() << 1 >> 56);
    images.iter().map(|image| scaled_log(image.modulus)).sum::<u64>() / 256
}

struct Node {
    product: BigInt,
    halves: Option<Box<[Node; 2]>>,
}

impl Node {
    #[inline]
    fn new(images: &[Image]) -> Result<Self, Error> {
        if images.len() <= LEAF {
            let product =
                images.iter().fold(BigInt::one(), |product, image| product * image.modulus);
            return Ok(Self { product, halves: None });
        }
        let (left, right) = images.split_at(images.len() / 2);
        let (left, right) = (Self::new(left)?, Self::new(right)?);
        Ok(Self {
            product: mul(&left.product, &right.product)?,
            halves: Some(Box::new([left, right])),
        })
    }

    /// For each place, a number that gives the residues when it is multiplied by `others`.
    #[inline]
    fn sums(&self, images: &[Image], others: &BigInt, sum: &mut Sum) -> Result<Vec<BigInt>, Error> {
        let Some([left, right]) = self.halves.as_deref() else {
            return self.leaf_sums(images, others, sum);
        };
        let (left_images, right_images) = images.split_at(images.len() / 2);
        let mut half = |own: &Self, images, other: &Self| {
            let reduced =
                |n: &BigInt| integer::residue(n, own.product.magnitude()).map(BigInt::from);
            own.sums(images, &reduced(&mul(&reduced(others)?, &other.product)?)?, sum)
        };
        let (mut sums, terms) = (half(left, left_images, right)?, half(right, right_images, left)?);
        for (slot, term) in sums.iter_mut().zip(terms) {
            sum.add_product(slot, &right.product);
            sum.add_product(&term, &left.product);
            sum.take_into(slot)?;
        }
        Ok(sums)
    }

    #[inline]
    fn leaf_sums(
        &self,
        images: &[Image],
        others: &BigInt,
        sum: &mut Sum,
    ) -> Result<Vec<BigInt>, Error> {
        let mut terms = Vec::with_capacity(images.len());
        for image in images {
            let reducer = Reducer::untested(image.modulus, false);
            let cofactor = over(&self.product, &image.modulus.into())?;
            let reduced = |n: &BigInt| reducer.reduce_limbs(n.iter_u64_digits().rev());
            let weight = reducer.inverse(reducer.mul(reduced(others), reduced(&cofactor)));
            terms.push((reducer, weight.ok_or(Error::not_invertible("a modulus"))?, cofactor));
        }
        let mut sums = try_with_capacity(images[0].residues.len())?;
        for place in 0..images[0].residues.len() {
            for (image, (reducer, weight, cofactor)) in images.iter().zip(&terms) {
                let digit = reducer.mul(image.residues[place], *weight);
                sum.add_product(cofactor, &from_word(digit as i64));
            }
            sums.push(sum.take()?);
        }
        Ok(sums)
    }
}

/// The integers nearest to zero with these residues, and the product of the moduli. There is at least
/// one image, all are equally long, and their moduli are odd.
#[inline]
pub(crate) fn combine(images: &[Image]) -> Result<(Vec<BigInt>, BigInt), Error> {
    if let [Image { modulus, residues }] = images {
        let centred =
            |&r: &u64| from_word(r as i64 - if r > modulus / 2 { *modulus as i64 } else { 0 });
        return Ok((residues.iter().map(centred).collect(), (*modulus).into()));
    }
    let (root, mut sum) = (Node::new(images)?, Sum::default());
    let mut values = root.sums(images, &BigInt::one(), &mut sum)?;
    let (modulus, half) = (Divisor::new(&root.product)?, &root.product >> 1u8);
    for value in &mut values {
        *value = modulus.residue(value)?.into();
        if *value > half {
            *value -= &root.product;
        }
    }
    Ok((values, root.product))
}
