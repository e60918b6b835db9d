//! Every [`Simd`] method, on every instruction set that the CPU has, against scalar code.

use std::fmt::Debug;

use bytemuck::Pod;

use super::{Isa, Simd, convert, dispatch, gather, lanes, load, store, view};

const ROUNDS: usize = 300;

/// Lanes of each width at which a carry, a sign or a saturation can go wrong.
const EDGES: [u64; 16] = [
    0,
    1,
    u64::MAX,
    1 << 63,
    (1 << 63) - 1,
    0x0000_0000_ffff_ffff,
    0xffff_ffff_0000_0000,
    0x8000_0000_8000_0000,
    0x7fff_ffff_7fff_ffff,
    0x0000_0001_0000_0001,
    0x8000_8000_8000_8000,
    0x8001_8001_8001_8001,
    0x7fff_7fff_7fff_7fff,
    0x4000_c000_4000_c000,
    0x0001_0001_0001_0001,
    0x0000_ffff_0000_8000,
];

const FLOAT_EDGES: [f64; 12] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    0.5,
    1.0 + f64::EPSILON,
    (3u64 << 51) as f64,
    f64::MAX,
    f64::MIN_POSITIVE / 4.0,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];

/// Three registers for each round, with half of their words drawn from the edges.
fn operands<S: Simd>(floats: bool) -> impl Iterator<Item = [S::Vector; 3]> {
    let mut state = 1u128;
    let mut word = move || {
        state = state.wrapping_mul(0xda94_2042_e4dd_58b5_9e37_79b9_7f4a_7c15).wrapping_add(1);
        let (random, pick) = ((state >> 64) as u64, (state >> 48) as u16 as usize);
        match (floats, pick % 2) {
            (false, 0) => EDGES[pick / 2 % EDGES.len()],
            (false, _) => random,
            (true, 0) => FLOAT_EDGES[pick / 2 % FLOAT_EDGES.len()].to_bits(),
            (true, _) => (random as i64 as f64 / 2f64.powi(63)).to_bits(),
        }
    };
    (0..ROUNDS).map(move |_| [(); 3].map(|()| load(&[(); 8].map(|()| word()))))
}

fn split<T: Pod>(vector: impl Pod) -> Vec<T> {
    bytemuck::cast_slice(&[vector]).to_vec()
}

#[track_caller]
fn assert_lanes<S: Simd, T: Pod + Debug + PartialEq>(
    method: &str,
    found: S::Vector,
    expected: impl Iterator<Item = T>,
) {
    let isa = std::any::type_name::<S>();
    assert_eq!(split::<T>(found), expected.collect::<Vec<_>>(), "{method} on {isa}");
}

/// Calls a method as a kernel does, so that it is compiled with the instructions enabled.
macro_rules! call {
    ($simd:ident.$method:ident($($argument:expr),*)) => {
        $simd.vectorize(#[inline(always)] || $simd.$method($($argument),*))
    };
}

/// Declares a test that runs `$body` on each instruction set and each round's registers.
macro_rules! on_each_isa {
    (fn $name:ident<$S:ident>($simd:ident, $registers:pat, floats: $floats:literal) $body:block) => {
        #[test]
        fn $name() {
            fn run<$S: Simd>($simd: $S) {
                for $registers in operands::<$S>($floats) $body
            }
            Isa::available().for_each(|isa| dispatch!(isa, simd => run(simd)));
        }
    };
}

on_each_isa! {
    fn integer_arithmetic<S>(simd, [a, b, _], floats: false) {
        // The expected values are computed exactly, and then cut to the lane.
        macro_rules! check {
            ($lane:ty: $($method:ident = $exact:expr;)*) => {$({
                let exact: fn(i128, i128) -> i128 = $exact;
                let pairs = split::<$lane>(a).into_iter().zip(split::<$lane>(b));
                let expected = pairs.map(|(x, y)| exact(x.into(), y.into()) as $lane);
                assert_lanes::<S, _>(stringify!($method), call!(simd.$method(a, b)), expected);
            })*};
        }
        const HALF: i128 = 1 << 32;
        check! { u64:
            and = |x, y| x & y;
            or = |x, y| x | y;
            less_u64 = |x, y| -i128::from(x < y);
            xor = |x, y| x ^ y;
            add_u64 = |x, y| x + y;
            sub_u64 = |x, y| x - y;
            mul_low_u64 = i128::wrapping_mul;
            mul_halves_u64 = |x, y| (x % HALF) * (y % HALF);
            mul_halves_i64 = |x, y| (x << 96 >> 96) * (y << 96 >> 96);
            high_halves_u64 = |x, y| x / HALF + y / HALF * HALF;
        }
        check! { u32:
            add_u32 = |x, y| x + y;
            sub_u32 = |x, y| x - y;
            min_u32 = i128::min;
            mul_low_u32 = |x, y| x * y;
            mul_pairs_i16 = |x, y| {
                (x << 112 >> 112) * (y << 112 >> 112) + (x << 96 >> 112) * (y << 96 >> 112)
            };
        }
        check! { u16: min_u16 = i128::min; }
        check! { i16:
            add_i16 = |x, y| x + y;
            sub_i16 = |x, y| x - y;
            mul_low_i16 = |x, y| x * y;
            mul_high_i16 = |x, y| (x * y).div_euclid(65536);
        }
        let small: Vec<i8> = split::<i8>(a).into_iter().map(|x| x & i8::MAX).collect();
        let products: Vec<i16> = small.iter().zip(split::<i8>(b)).map(|(&x, y)| i16::from(x) * i16::from(y)).collect();
        let sums = products.chunks(2).map(|pair| pair[0] + pair[1]);
        assert_lanes::<S, _>("mul_pairs_i8", call!(simd.mul_pairs_i8(load(&small), b)), sums);
        let factors: Vec<i16> = split::<i16>(b).into_iter().map(|y| y.max(-i16::MAX)).collect();
        let pairs = split::<i16>(a).into_iter().zip(&factors);
        let rounded = pairs.map(|(x, &y)| (f64::from(x) * f64::from(y) / 32768.0 + 0.5).floor() as i16);
        assert_lanes::<S, _>("mul_round_i16", call!(simd.mul_round_i16(a, load(&factors))), rounded);
    }
}

on_each_isa! {
    fn conditional_subtraction<S>(simd, [a, b, _], floats: false) {
        let limits: Vec<u64> = split::<u64>(b).into_iter().map(|y| y / 2 + 1).collect();
        let pairs = split::<u64>(a).into_iter().zip(&limits);
        let values: Vec<u64> = pairs.map(|(x, &y)| (u128::from(x) % (2 * u128::from(y))) as u64).collect();
        let (x, limit) = (load(&values), load(&limits));
        let remainders = values.iter().zip(&limits).map(|(x, y)| x % y);
        assert_lanes::<S, _>("below_u64", call!(simd.below_u64(x, limit)), remainders);
        assert_lanes::<S, _>("below_u64", call!(simd.below_u64(limit, limit)), limits.iter().map(|_| 0u64));
    }
}

on_each_isa! {
    fn shifts<S>(simd, [a, b, _], floats: false) {
        for bits in (split::<u32>(b)[0] % 8..64).step_by(8) {
            let (words, power) = (split::<u64>(a), 2u64.pow(bits));
            let (left, right) = (call!(simd.shl_u64(a, bits)), call!(simd.shr_u64(a, bits)));
            assert_lanes::<S, _>("shl_u64", left, words.iter().map(|x| x.wrapping_mul(power)));
            assert_lanes::<S, _>("shr_u64", right, words.iter().map(|x| x / power));
        }
    }
}

on_each_isa! {
    fn float_arithmetic<S>(simd, [a, b, c], floats: true) {
        let check = |method: &str, found: S::Vector, scalar: &dyn Fn(f64, f64, f64) -> f64| {
            // A NaN's sign and payload are the CPU's own affair. Valgrind gives c - a·b = 0 the
            // wrong sign, which adding +0 drops; adding -0 changes nothing.
            let zero = if method == "neg_mul_add_f64" { 0.0 } else { -0.0 };
            let bits = |x: f64| if x.is_nan() { u64::MAX } else { (x + zero).to_bits() };
            let found: Vec<u64> = split(found).into_iter().map(bits).collect();
            let [a, b, c] = [a, b, c].map(split::<f64>);
            let expected = (0..a.len()).map(|lane| bits(scalar(a[lane], b[lane], c[lane])));
            assert_lanes::<S, _>(method, load(&found), expected);
        };
        let mul_add = |x: f64, y: f64, z: f64| if S::FMA { x.mul_add(y, z) } else { x * y + z };
        check("add_f64", call!(simd.add_f64(a, b)), &|x, y, _| x + y);
        check("sub_f64", call!(simd.sub_f64(a, b)), &|x, y, _| x - y);
        check("mul_f64", call!(simd.mul_f64(a, b)), &|x, y, _| x * y);
        check("mul_add_f64", call!(simd.mul_add_f64(a, b, c)), &mul_add);
        check("mul_sub_f64", call!(simd.mul_sub_f64(a, b, c)), &|x, y, z| mul_add(x, y, -z));
        check("neg_mul_add_f64", call!(simd.neg_mul_add_f64(a, b, c)), &|x, y, z| mul_add(-x, y, z));
        let pairs = split::<f64>(a).into_iter().zip(split::<f64>(b));
        let masks = pairs.map(|(x, y)| if x < y { u64::MAX } else { 0 });
        assert_lanes::<S, _>("less_f64", call!(simd.less_f64(a, b)), masks);
    }
}

on_each_isa! {
    fn shuffles<S>(simd, [a, b, _], floats: false) {
        for bytes in (1..size_of::<S::Vector>().ilog2()).map(|log| 1 << log) {
            let (a_bytes, b_bytes) = (split::<u8>(a), split::<u8>(b));
            for (odd, found) in call!(simd.swap_blocks(a, b, bytes)).into_iter().enumerate() {
                let blocks = a_bytes.chunks(bytes).zip(b_bytes.chunks(bytes)).skip(odd).step_by(2);
                assert_lanes::<S, _>("swap_blocks", found, blocks.flat_map(|(x, y)| [x, y].concat()));
            }
        }
        let both = split::<u32>([a, b]);
        for first in 0..=lanes::<S, u32>() {
            let window = both[first..].iter().copied().take(lanes::<S, u32>());
            assert_lanes::<S, _>("window_u32", call!(simd.window_u32(a, b, first)), window);
        }
        let low_halves = split::<u64>([a, b]).into_iter().map(|x| x as u32);
        assert_lanes::<S, _>("narrow_u64", call!(simd.narrow_u64(a, b)), low_halves);

        let short: Vec<u32> = both.iter().map(|x| x % 65536).collect();
        let [low, high]: [S::Vector; 2] = load(&short);
        let narrowed = short.iter().map(|&x| x as u16);
        assert_lanes::<S, _>("narrow_u32", call!(simd.narrow_u32(low, high)), narrowed.clone());
        let words: Vec<u64> = narrowed.clone().map(u64::from).collect();
        let [w, x, y, z]: [S::Vector; 4] = load(&words);
        assert_lanes::<S, _>("narrow_u64_twice", call!(simd.narrow_u64_twice(w, x, y, z)), narrowed);

        let packed = call!(simd.pack_u64([w, x, y, z]));
        let parts = (0..lanes::<S, u64>() / 2).flat_map(|part| [w, x, y, z].map(|v| split::<[u64; 2]>(v)[part]));
        assert_lanes::<S, _>("pack_u64", packed, parts.flatten().map(|word| word as u16));
        assert_eq!(split::<u64>(call!(simd.unpack_u16(packed))), words);

        let moved = split::<u32>(call!(simd.odd_lanes_u32(a)));
        assert!(moved.iter().step_by(2).eq(split::<u32>(a).iter().skip(1).step_by(2)));

        let word = split::<u64>(a)[0];
        assert_lanes::<S, _>("splat", call!(simd.splat(word)), (0..lanes::<S, u64>()).map(|_| word));
        let half = word as u32;
        assert_lanes::<S, _>("splat", call!(simd.splat(half)), (0..lanes::<S, u32>()).map(|_| half));
        let parts = (0..2).flat_map(|half| split::<u64>(call!(simd.widen_u32(a, half))));
        assert!(parts.eq(split::<u32>(a).into_iter().map(u64::from)));
        let parts = (0..4).flat_map(|quarter| split::<u64>(call!(simd.widen_u16(a, quarter))));
        assert!(parts.eq(split::<u16>(a).into_iter().map(u64::from)));
        let word = word as u16;
        assert_lanes::<S, _>("splat", call!(simd.splat(word)), (0..lanes::<S, u16>()).map(|_| word));
    }
}

#[test]
fn loads_and_stores_touch_one_register_at_any_alignment() {
    fn run<S: Simd>(simd: S) {
        let len = size_of::<S::Vector>();
        for offset in 0..len {
            let source: Vec<u8> = (1..=(offset + len) as u8).collect();
            let vector: S::Vector = simd.vectorize(|| load(&source[offset..]));
            assert_eq!(view::<_, u8>(&[vector]), &source[offset..]);
            let mut target = vec![0u8; offset + len + 1];
            simd.vectorize(|| store(&mut target[offset..], vector));
            assert_eq!(target, [&vec![0; offset], &source[offset..], &[0]].concat());
        }
    }
    Isa::available().for_each(|isa| dispatch!(isa, simd => run(simd)));
}

#[test]
#[should_panic(expected = "out of range")]
fn a_short_slice_is_not_read() {
    load::<[u64; 8], u64>(&[0; 7]);
}

#[test]
#[should_panic(expected = "out of range")]
fn a_short_slice_is_not_written() {
    store(&mut [0u64; 7], [0u64; 8]);
}

#[test]
fn a_gather_reaches_the_last_word_and_no_further() {
    let words: Vec<u64> = (0..22).collect();
    assert_eq!(gather::<[u64; 8]>(&words, 3), [0, 3, 6, 9, 12, 15, 18, 21]);
    for (len, stride) in [(21, 3), (0, 0), (22, usize::MAX / 7 + 1)] {
        assert!(std::panic::catch_unwind(|| gather::<[u64; 8]>(&words[..len], stride)).is_err());
    }
}

#[test]
fn conversions_reach_every_value_in_whole_steps() {
    for (len, step) in (0..70).flat_map(|len| [2, 8, 32].map(|step| (len, step))) {
        let (input, mut output) = ((1..=len as u64).collect::<Vec<_>>(), vec![0u16; len]);
        convert(&mut output, &input, step, |from, to| {
            assert_eq!((from.len(), to.len()), (step, step));
            to.iter_mut().zip(from).for_each(|(to, &from)| *to = from as u16);
        });
        assert!(output.into_iter().eq(1..=len as u16));
    }
}

/// An emulator's run proves nothing about an instruction set that it turns out to lack.
#[test]
fn the_expected_instruction_set_is_among_those_tested() {
    let expected = std::env::var("RINGPOLY_EXPECT_ISA").unwrap_or("portable".into());
    assert!(Isa::available().any(|isa| isa.name() == expected), "no {expected} here");
}

/// The operations that only the kernels on IFMA and on four carry-less lanes use.
#[cfg(target_arch = "x86_64")]
mod extensions {
    use super::super::clmul::lanes::Lanes;
    use super::super::{Avx512, FourLanes};
    use super::*;

    #[test]
    fn digits_of_52_bits() {
        let Some(simd) = Avx512::detect().filter(|simd| simd.has_ifma()) else {
            return assert_eq!(std::env::var_os("RINGPOLY_EXPECT_EXTENSIONS"), None);
        };
        let check = assert_lanes::<Avx512, u64>;
        for [a, b, c] in operands::<Avx512>(false) {
            let [x, y, z] = [a, b, c].map(split::<u64>);
            let lanes =
                |lane: &dyn Fn(usize) -> u64| (0..8).map(lane).collect::<Vec<_>>().into_iter();
            let product = |i: usize| u128::from(x[i] % (1 << 52)) * u128::from(y[i] % (1 << 52));
            let low = lanes(&|i| z[i].wrapping_add(product(i) as u64 % (1 << 52)));
            check("mul_add_low_u52", call!(simd.mul_add_low_u52(c, a, b)), low);
            let high = lanes(&|i| z[i].wrapping_add((product(i) >> 52) as u64));
            check("mul_add_high_u52", call!(simd.mul_add_high_u52(c, a, b)), high);

            let picked = lanes(&|i| [&x, &y][z[i] as usize % 16 / 8][z[i] as usize % 8]);
            check("pick_u64", call!(simd.pick_u64([a, b], c)), picked);
            let counts: Vec<u64> = z.iter().map(|z| z % 105).collect();
            let left = lanes(&|i| (u128::from(x[i]) << counts[i]) as u64);
            check("shl_each_u64", call!(simd.shl_each_u64(a, load(&counts))), left);
            let right = lanes(&|i| (u128::from(x[i]) >> counts[i]) as u64);
            check("shr_each_u64", call!(simd.shr_each_u64(a, load(&counts))), right);

            let mask = z[0] as u8;
            let raised = lanes(&|i| x[i].wrapping_add(u64::from(mask >> i & 1)));
            check("increment_u64", call!(simd.increment_u64(a, mask)), raised);
            let bits = |holds: fn(&u64, &u64) -> bool| {
                (0..8).map(|i| u8::from(holds(&x[i], &y[i])) << i).sum()
            };
            assert_eq!(call!(simd.compare_u64(a, b)), [bits(u64::gt), bits(u64::eq)]);

            let (len, mut words) = (usize::from(mask) % 11, [x.clone(), y.clone()].concat());
            let first = lanes(&|i| if i < len { x[i] } else { 0 });
            check("load_first_u64", call!(simd.load_first_u64(&words[..len])), first);
            call!(simd.store_first_u64(&mut words[..len], c));
            assert_eq!(words, [&z[..len.min(8)], &x[len.min(8)..], &y].concat());
        }
    }

    #[test]
    fn four_carry_less_lanes() {
        let Some(lanes) = FourLanes::detect() else {
            return assert_eq!(std::env::var_os("RINGPOLY_EXPECT_EXTENSIONS"), None);
        };
        for [a, b, _] in operands::<Avx512>(false) {
            let pairs = || split::<[u64; 2]>(a).into_iter().zip(split::<[u64; 2]>(b));
            let product = |x: u64, y: u64| {
                (0..64).fold(0, |sum, bit| sum ^ u128::from(x * (y >> bit & 1)) << bit)
            };
            let (low, high) = (call!(lanes.mul_low(a, b)), call!(lanes.mul_high(a, b)));
            assert_lanes::<Avx512, _>("mul_low", low, pairs().map(|(x, y)| product(x[0], y[0])));
            assert_lanes::<Avx512, _>("mul_high", high, pairs().map(|(x, y)| product(x[1], y[1])));
            assert_lanes::<Avx512, _>(
                "straddle",
                call!(lanes.straddle(a, b)),
                pairs().map(|(x, y)| [x[1], y[0]]),
            );
            assert_lanes::<Avx512, _>(
                "xor",
                call!(lanes.xor(a, b)),
                pairs().map(|(x, y)| [x[0] ^ y[0], x[1] ^ y[1]]),
            );
        }
    }
}
