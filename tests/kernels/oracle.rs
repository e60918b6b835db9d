//! Seeded operands, and products by their definition.

/// A linear congruential generator, of which only the high half is used.
pub struct Random(pub u128);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(0x2545_f491_4f6c_dd1d_9e37_79b9_7f4a_7c15).wrapping_add(1);
        (self.0 >> 64) as u64
    }

    pub fn below(&mut self, bound: u128) -> u64 {
        ((u128::from(self.word()) * bound) >> 64) as u64
    }

    /// Residues modulo `m`, of which the last is not zero.
    pub fn residues(&mut self, len: usize, m: u128, fill: Fill) -> Vec<u64> {
        let largest = (m - 1) as u64;
        let mut residue = || match fill {
            Fill::Random => self.below(m),
            Fill::Largest => largest,
            Fill::Extremes => [0, largest / 2, largest / 2 + 1, largest][self.below(4) as usize],
        };
        (1..len).map(|_| residue()).chain([largest]).collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Fill {
    Random,
    Largest,
    /// The largest in size, whether they are read as centred or not.
    Extremes,
}

pub const FILLS: [Fill; 3] = [Fill::Random, Fill::Largest, Fill::Extremes];

/// The pairs whose products sum to coefficient `index` of a·b.
pub fn terms<'a, T>(a: &'a [T], b: &'a [T], index: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    ((index + 1).saturating_sub(b.len())..a.len().min(index + 1))
        .map(move |place| (&a[place], &b[index - place]))
}

/// Coefficient `index` of a·b, modulo `m` ≤ 2^64.
pub fn coefficient(a: &[u64], b: &[u64], index: usize, m: u128) -> u64 {
    let (mut low, mut high) = (0u128, 0u128);
    for (&x, &y) in terms(a, b, index) {
        let product = u128::from(x) * u128::from(y);
        low += u128::from(product as u64);
        high += product >> 64;
    }
    (((((high % m) << 64) % m) + low) % m) as u64
}

pub fn evaluate(coeffs: &[u64], point: u64, m: u128) -> u128 {
    coeffs.iter().rev().fold(0, |sum, &c| (sum * u128::from(point) + u128::from(c)) % m)
}

/// Checks that `product` is a·b modulo `m`: all of a short one, and a long one by a sample of its
/// coefficients and by its value at points, which any wrong coefficient is likely to change.
#[track_caller]
pub fn check_product(product: &[u64], a: &[u64], b: &[u64], m: u128) {
    let (case, len) = (format!("{}x{} modulo {m}", a.len(), b.len()), a.len() + b.len() - 1);
    assert!(product.len() == len && product.iter().all(|&c| u128::from(c) < m), "{case}");
    let is_short = a.len().saturating_mul(b.len()) <= 1 << 16;
    for index in (0..len).step_by(if is_short { 1 } else { (len / 12) | 1 }).chain([len - 1]) {
        assert_eq!(product[index], coefficient(a, b, index, m), "{case}, at {index}");
    }
    let mut random = Random(m);
    for _ in 0..if is_short { 0 } else { 24u32.div_ceil(m.ilog2()).min(4) } {
        // Odd, so that modulo a power of two no coefficient's weight vanishes.
        let point = random.below(m) | 1;
        let expected = evaluate(a, point, m) * evaluate(b, point, m) % m;
        assert_eq!(evaluate(product, point, m), expected, "{case}, at x = {point}");
    }
}
