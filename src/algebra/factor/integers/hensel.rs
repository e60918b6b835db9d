//! Hensel's lifting of coprime factors from Z/p to Z/p^k, on a tree of their products.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::replace;

use num_bigint::{BigInt, BigUint};

use super::residues::{Residue, centred, degree, ladder, leading, reduced, word_exponent};
use super::traces::{self, Ends};
use crate::algebra::Divisor;
use crate::coeff::large::{BigModulus, BigZn};
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// Monic factors of a polynomial over Z, modulo a power of a prime that can be raised.
pub(super) struct Lifted {
    p: u64,
    exponent: u64,
    /// The tree's inverses hold modulo p to this power.
    inverse_exponent: u64,
    modulus: BigUint,
    tree: AnyTree,
}

enum AnyTree {
    Word(Tree<Zn>),
    Long(Tree<BigZn>),
}

/// Runs `$body` on whichever tree there is.
macro_rules! with_tree {
    ($any:expr, $tree:ident => $body:expr) => {
        match $any {
            AnyTree::Word($tree) => $body,
            AnyTree::Long($tree) => $body,
        }
    };
}

impl Lifted {
    /// From two or more coprime monic factors modulo a prime.
    #[inline]
    pub(super) fn new(factors: Vec<Poly<Zn>>) -> Result<Self, Error> {
        let p = factors[0].context().value();
        let tree = AnyTree::Word(Tree::new(factors)?);
        Ok(Self { p, exponent: 1, inverse_exponent: 1, modulus: p.into(), tree })
    }

    #[inline]
    pub(super) fn prime(&self) -> u64 {
        self.p
    }

    #[inline]
    pub(super) fn modulus(&self) -> &BigUint {
        &self.modulus
    }

    /// Lifts the factors, which are those of f, to p^`target`, unless they are there already.
    #[inline]
    pub(super) fn lift(&mut self, f: &Poly<BigInt>, target: u64) -> Result<(), Error> {
        for exponent in ladder(self.exponent, target) {
            // Refining the inverses late keeps them under the smaller modulus, and spares the last.
            while self.inverse_exponent < exponent - self.exponent {
                with_tree!(&mut self.tree, tree => tree.refine_inverses()?);
                self.inverse_exponent = (2 * self.inverse_exponent).min(self.exponent);
            }
            match &mut self.tree {
                AnyTree::Word(tree) if exponent <= word_exponent(self.p) => {
                    let m = Modulus::new(self.p.pow(exponent as u32))?;
                    tree.step(reduced(f, &m)?)?;
                    self.modulus = m.value().into();
                }
                _ => {
                    let m = BigModulus::proper_power(self.p, exponent)?;
                    self.modulus.clone_from(m.value());
                    if let AnyTree::Word(tree) = &self.tree {
                        self.tree = AnyTree::Long(tree.widened(&m));
                    }
                    if let AnyTree::Long(tree) = &mut self.tree {
                        tree.step(reduced(f, &m)?)?;
                    }
                }
            }
            self.exponent = exponent;
        }
        Ok(())
    }

    /// `scale` times the product of these factors, with the coefficients nearest to zero.
    #[inline]
    pub(super) fn product(&self, leaves: &[usize], scale: &BigInt) -> Result<Poly<BigInt>, Error> {
        with_tree!(&self.tree, tree => tree.product(leaves, scale, &self.modulus))
    }

    /// For each of these factors of f, its [`traces::of`].
    #[inline]
    pub(super) fn traces(
        &self,
        f: &Poly<BigInt>,
        leaves: &[usize],
        ends: Ends,
    ) -> Result<Vec<BigUint>, Error> {
        with_tree!(&self.tree, tree => {
            traces::of(f, &Vec::from_iter(leaves.iter().map(|&leaf| &tree.nodes[leaf])), ends)
        })
    }
}

/// The factors, and then each product of two earlier nodes, up to the whole.
struct Tree<R: Ring> {
    nodes: Vec<Poly<R>>,
    /// One for each product.
    joins: Vec<Join<R>>,
}

struct Join<R: Ring> {
    short: usize,
    long: usize,
    /// Of the long node modulo the short one.
    inverse: Poly<R>,
}

impl Tree<Zn> {
    /// Joins the two shortest nodes each time, as Huffman does, so that long factors lie high.
    #[inline]
    fn new(mut nodes: Vec<Poly<Zn>>) -> Result<Self, Error> {
        let entry = |(index, node): (usize, &Poly<Zn>)| Reverse((degree(node), index));
        let mut unjoined = BinaryHeap::from_iter(nodes.iter().enumerate().map(entry));
        let mut joins = Vec::with_capacity(nodes.len());
        while let (Some(Reverse((_, short))), Some(Reverse((_, long)))) =
            (unjoined.pop(), unjoined.pop())
        {
            joins.push(Join { short, long, inverse: nodes[long].inv_mod(&nodes[short])? });
            let product = nodes[long].try_mul(&nodes[short])?;
            unjoined.push(entry((nodes.len(), &product)));
            nodes.push(product);
        }
        Ok(Self { nodes, joins })
    }

    #[inline]
    fn widened(&self, m: &BigModulus) -> Tree<BigZn> {
        let widen = |f: &Poly<Zn>| m.poly(f.iter().map(|coeff| coeff.value()));
        let join =
            |&Join { short, long, ref inverse }| Join { short, long, inverse: widen(inverse) };
        Tree {
            nodes: self.nodes.iter().map(widen).collect(),
            joins: self.joins.iter().map(join).collect(),
        }
    }
}

impl<R: Residue> Tree<R> {
    /// Doubles the precision of each inverse s of g, to s·(2 - s·g).
    fn refine_inverses(&mut self) -> Result<(), Error> {
        for Join { short, long, inverse } in &mut self.joins {
            let (h, cx) = (Divisor::new(self.nodes[*short].clone())?, inverse.context());
            let g = h.remainder(self.nodes[*long].coeffs().to_vec())?;
            // Modulo p this is 1, so it is not empty.
            let mut correction = h.mul(inverse.coeffs(), &g)?;
            R::neg_slice_in(&mut correction, cx)?;
            correction[0].try_add_assign_in(&R::from_u64_in(2, cx)?, cx)?;
            *inverse = inverse.sibling(h.mul(inverse.coeffs(), &correction)?);
        }
        Ok(())
    }

    /// Lifts from a modulus m to that of `image`, m·d, where d divides m and the inverses hold
    /// modulo d. If f ≡ g·h and s·g ≡ 1 modulo h, the new h is h + (s·f mod h).
    fn step(&mut self, image: Poly<R>) -> Result<(), Error> {
        let cx = &image.context().clone();
        let raise = |f: &mut Poly<R>| {
            *f = Poly::from_parts(replace(f, Poly::zero_in(cx)).into_coeffs(), cx.clone());
        };
        let root = self.nodes.len() - 1;
        self.nodes[root] = if *leading(&image) == R::one_in(cx) { image } else { image.monic()? };
        for (node, Join { short, long, inverse }) in
            (0..=root).rev().zip(self.joins.iter_mut().rev())
        {
            raise(inverse);
            raise(&mut self.nodes[*short]);
            let h = Divisor::new(self.nodes[*short].clone())?;
            let error = h.remainder(self.nodes[node].coeffs().to_vec())?;
            let correction = inverse.sibling(h.mul(inverse.coeffs(), &error)?);
            self.nodes[*short].try_add_assign(&correction)?;
            self.nodes[*long] = self.nodes[node].try_div(&self.nodes[*short])?;
        }
        Ok(())
    }

    fn product(
        &self,
        leaves: &[usize],
        scale: &BigInt,
        modulus: &BigUint,
    ) -> Result<Poly<BigInt>, Error> {
        let cx = self.nodes[0].context();
        let product = Poly::try_product_in(leaves.iter().map(|&leaf| &self.nodes[leaf]), cx)?;
        let mut coeffs = product.into_coeffs();
        R::scale_slice_in(&mut coeffs, &R::from_bigint_in(scale, cx)?, cx)?;
        Ok(coeffs.iter().map(|coeff| centred(coeff.least(), modulus)).collect())
    }
}
