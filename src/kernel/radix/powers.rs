//! The powers of a base at which a conversion halves its groups. B is 2^64.

use crate::error::{Error, try_resize};
use crate::kernel::limbs::wrapped::{Transformed, Wrapped};
use crate::kernel::limbs::{mul, mul_into};
use crate::word::limbs::{bit_len, mul_add_word, trimmed};

/// The products at the lowest level have this many limbs or slightly fewer, so that those of every
/// level fill a transform.
const LEAF_PRODUCT: usize = 32;

pub(super) struct Powers {
    pub(super) base: u64,
    /// Each is the square of the one before.
    powers: Vec<Power>,
}

/// The base to the `exponent`, as `limbs`·B^`zeros`. In decimal, three limbs in ten are zeros.
pub(super) struct Power {
    pub(super) exponent: usize,
    pub(super) zeros: usize,
    limbs: Vec<u64>,
    /// The length of the transform, if there are enough products to share it.
    len: usize,
    prepared: Option<(Wrapped, Transformed)>,
}

impl Powers {
    /// For a number of `count` groups.
    #[inline]
    pub(super) fn new(base: u64, count: usize) -> Result<Self, Error> {
        // A factor is as long as the whole power, and three limbs are spare for its rounding.
        let bits = 2 * (base.ilog2() + 1) - base.trailing_zeros();
        let (mut exponent, mut len) = (64 * (LEAF_PRODUCT - 3) / bits as usize, LEAF_PRODUCT);
        let (mut limbs, mut zeros, mut powers) = (vec![0; exponent], 0, Vec::<Power>::new());
        limbs[0] = 1;
        (0..exponent)
            .for_each(|done| _ = mul_add_word(&mut limbs[..exponent.min(done + 2)], base, 0));
        while exponent < count {
            if let Some(last) = powers.last() {
                limbs = mul(&last.limbs, &last.limbs)?;
            }
            let skipped = limbs.iter().take_while(|&&limb| limb == 0).count();
            let (limbs, mut prepared) = (trimmed(&limbs[skipped..]).to_vec(), None);
            zeros += skipped;
            if 3 * exponent < count {
                let plan = Wrapped::new(len, [limbs.len(), len], 1);
                prepared = Some((plan, plan.forward(&limbs)?));
            }
            powers.push(Power { exponent, zeros, limbs, len, prepared });
            (exponent, zeros, len) = (2 * exponent, 2 * zeros, 2 * len);
        }
        Ok(Self { base, powers })
    }

    /// The largest that leaves some of `count` groups over, and so at most half.
    #[inline]
    pub(super) fn below(&self, count: usize) -> Option<&Power> {
        self.powers.iter().rfind(|power| power.exponent < count)
    }
}

impl Power {
    #[inline]
    pub(super) fn bits(&self) -> u64 {
        64 * self.zeros as u64 + bit_len(&self.limbs)
    }

    /// Sets `out` to `x` times the limbs. If only the `wanted` low limbs matter, and they are no
    /// more than those of `x`, they may be off by about the value of the limbs above them.
    #[inline]
    pub(super) fn mul_into(
        &self,
        out: &mut Vec<u64>,
        x: &[u64],
        wanted: usize,
    ) -> Result<(), Error> {
        let whole = x.len() + self.limbs.len();
        let needed = wanted.min(whole);
        let fresh;
        let (plan, transformed) = match &self.prepared {
            Some(prepared) if (self.len / 2..=self.len).contains(&needed) => prepared,
            _ if needed + needed / 4 < whole => {
                let plan = Wrapped::new(needed.next_power_of_two(), [self.limbs.len(), x.len()], 1);
                fresh = (plan, plan.forward(&self.limbs)?);
                &fresh
            }
            _ => {
                try_resize(out, whole, 0)?;
                return mul_into(out, x, &self.limbs);
            }
        };
        plan.roughly_into(out, [(x, &plan.forward(x)?), (&self.limbs, transformed)])
    }
}
