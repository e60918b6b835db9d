//! `f64` products against a hand-written realfft pipeline.

use std::sync::Arc;

use realfft::num_complex::Complex;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use ringpoly::Poly;

use crate::harness::Board;
use crate::random::random_words;

/// Plans and buffers are made once, for the next power of two.
struct RealFft {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    samples: Vec<f64>,
    spectra: [Vec<Complex<f64>>; 2],
    scratch: Vec<Complex<f64>>,
}

impl RealFft {
    fn new(product_len: usize) -> Self {
        let (mut planner, len) = (RealFftPlanner::new(), product_len.next_power_of_two());
        let (forward, inverse) = (planner.plan_fft_forward(len), planner.plan_fft_inverse(len));
        Self {
            samples: forward.make_input_vec(),
            spectra: [forward.make_output_vec(), forward.make_output_vec()],
            scratch: vec![Complex::ZERO; forward.get_scratch_len().max(inverse.get_scratch_len())],
            forward,
            inverse,
        }
    }

    /// The product is left in the pipeline's own buffer, which spares it a copy.
    fn mul(&mut self, a: &[f64], b: &[f64]) -> &[f64] {
        for (operand, spectrum) in [a, b].into_iter().zip(&mut self.spectra) {
            let (head, padding) = self.samples.split_at_mut(operand.len());
            head.copy_from_slice(operand);
            padding.fill(0.0);
            self.forward
                .process_with_scratch(&mut self.samples, spectrum, &mut self.scratch)
                .unwrap();
        }
        let ([left, right], scale) = (&mut self.spectra, 1.0 / self.samples.len() as f64);
        left.iter_mut().zip(right.iter()).for_each(|(x, y)| *x *= y * scale);
        self.inverse.process_with_scratch(left, &mut self.samples, &mut self.scratch).unwrap();
        &self.samples[..a.len() + b.len() - 1]
    }
}

fn random_poly(len: usize, seed: u64) -> Poly<f64> {
    let steps = 1u64 << 53;
    random_words(len, steps - 1, seed).into_iter().map(|word| word as f64 / steps as f64).collect()
}

pub fn run(board: &Board) {
    for size in [64, 1024, 40000, 65536, 524288] {
        let Some(mut row) = board.row("f64", size) else { continue };
        let (a, b) = (random_poly(size, 1), random_poly(size, 2));
        let (mut ours, mut peer) = (&a * &b, RealFft::new(2 * size - 1));
        // The documented norm-wise bound, for each library; both norms are below √size.
        let tolerance = 2.0 * 64.0 * (size as f64).log2() * f64::EPSILON / 2.0 * size as f64;
        let theirs = peer.mul(a.coeffs(), b.coeffs());
        assert_eq!(ours.coeffs().len(), theirs.len());
        assert!(ours.coeffs().iter().zip(theirs).all(|(x, y)| (x - y).abs() <= tolerance));

        let (left, right) = (a.clone(), b.clone());
        row.add("ringpoly", move || left.mul_into(&right, &mut ours).unwrap());
        row.add("realfft", move || {
            std::hint::black_box(peer.mul(a.coeffs(), b.coeffs()));
        });
        row.finish();
    }
}
