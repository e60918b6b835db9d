//! FLINT's and GMP's integers behind the names of num-bigint and `ringpoly::int`, so that one
//! program runs on all three.

/// The contents of a module for one library. Both have the same calls, under a prefix.
macro_rules! peer {
    ($prefix:literal) => {
        use std::ffi::{CStr, c_char, c_int};

        // SAFETY, for the whole module: a `BigInt` is initialised from `new` until it is
        // dropped, and is large enough for either library's type. Both let an output be an input.
        unsafe extern "C" {
            #[link_name = concat!($prefix, "init")]
            fn init(x: *mut BigInt);
            #[link_name = concat!($prefix, "clear")]
            fn clear(x: *mut BigInt);
            #[link_name = concat!($prefix, "set")]
            fn set(x: *mut BigInt, a: &BigInt);
            #[link_name = concat!($prefix, "set_ui")]
            fn set_ui(x: *mut BigInt, a: u64);
            #[link_name = concat!($prefix, "neg")]
            fn neg(x: *mut BigInt, a: *const BigInt);
            #[link_name = concat!($prefix, "add")]
            fn add(x: *mut BigInt, a: *const BigInt, b: &BigInt);
            #[link_name = concat!($prefix, "mul_ui")]
            fn mul_ui(x: *mut BigInt, a: *const BigInt, b: u64);
            #[link_name = concat!($prefix, "tdiv_q_2exp")]
            fn shift_right(x: *mut BigInt, a: *const BigInt, bits: u64);
            #[link_name = concat!($prefix, "mul")]
            safe fn mul(x: &mut BigInt, a: &BigInt, b: &BigInt);
            #[link_name = concat!($prefix, "tdiv_qr")]
            pub safe fn div_rem(q: &mut BigInt, r: &mut BigInt, a: &BigInt, b: &BigInt);
            #[link_name = concat!($prefix, "sqrt")]
            pub safe fn sqrt(x: &mut BigInt, a: &BigInt);
            #[link_name = concat!($prefix, "gcd")]
            pub safe fn gcd(x: &mut BigInt, a: &BigInt, b: &BigInt);
            #[link_name = concat!($prefix, "pow_ui")]
            pub safe fn pow(x: &mut BigInt, a: &BigInt, exponent: u64);
            #[link_name = concat!($prefix, "sizeinbase")]
            safe fn size_in_base(a: &BigInt, base: c_int) -> usize;
            #[link_name = concat!($prefix, "get_str")]
            fn get_str(text: *mut u8, base: c_int, a: &BigInt) -> *mut c_char;
            #[link_name = concat!($prefix, "set_str")]
            fn set_str(x: &mut BigInt, text: *const c_char, base: c_int) -> c_int;
        }

        #[repr(C)]
        pub struct BigInt([u64; 2]);

        impl BigInt {
            pub fn new() -> Self {
                Self([0; 2]).with(|x| unsafe { init(x) })
            }

            fn with(mut self, change: impl FnOnce(*mut Self)) -> Self {
                change(&mut self);
                self
            }

            pub fn bits(&self) -> u64 {
                size_in_base(self, 2) as u64
            }

            pub fn read(&mut self, text: &CStr, base: u32) {
                assert_eq!(unsafe { set_str(self, text.as_ptr(), base as c_int) }, 0);
            }

            pub fn text(&self, base: u32) -> String {
                let mut text = vec![0; size_in_base(self, base as c_int) + 2];
                unsafe { get_str(text.as_mut_ptr(), base as c_int, self) };
                text.truncate(text.iter().rposition(|&byte| byte != 0).unwrap() + 1);
                String::from_utf8(text).unwrap()
            }
        }

        impl Drop for BigInt {
            fn drop(&mut self) {
                unsafe { clear(self) }
            }
        }

        impl Clone for BigInt {
            fn clone(&self) -> Self {
                Self::new().with(|x| unsafe { set(x, self) })
            }
        }

        impl From<u64> for BigInt {
            fn from(value: u64) -> Self {
                Self::new().with(|x| unsafe { set_ui(x, value) })
            }
        }

        impl From<&num_bigint::BigUint> for BigInt {
            fn from(value: &num_bigint::BigUint) -> Self {
                let mut x = Self::new();
                x.read(&std::ffi::CString::new(format!("{value:x}")).unwrap(), 16);
                x
            }
        }

        impl PartialEq<num_bigint::BigUint> for BigInt {
            fn eq(&self, other: &num_bigint::BigUint) -> bool {
                self.text(16) == format!("{other:x}")
            }
        }

        impl std::ops::Neg for BigInt {
            type Output = Self;
            fn neg(self) -> Self {
                self.with(|x| unsafe { neg(x, x) })
            }
        }

        impl std::ops::Add for BigInt {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                self.with(|x| unsafe { add(x, x, &other) })
            }
        }

        impl std::ops::Mul<u64> for BigInt {
            type Output = Self;
            fn mul(self, factor: u64) -> Self {
                self.with(|x| unsafe { mul_ui(x, x, factor) })
            }
        }

        impl std::ops::Shr<u64> for BigInt {
            type Output = Self;
            fn shr(self, bits: u64) -> Self {
                self.with(|x| unsafe { shift_right(x, x, bits) })
            }
        }

        pub mod int {
            use ringpoly::Error;

            use super::BigInt;

            fn made(fill: impl FnOnce(&mut BigInt)) -> BigInt {
                let mut x = BigInt::new();
                fill(&mut x);
                x
            }

            pub fn mul(a: &BigInt, b: &BigInt) -> BigInt {
                made(|x| super::mul(x, a, b))
            }

            pub fn pow(a: &BigInt, exponent: u64) -> Result<BigInt, Error> {
                Ok(made(|x| super::pow(x, a, exponent)))
            }

            pub fn sqrt(a: &BigInt) -> Result<BigInt, Error> {
                Ok(made(|x| super::sqrt(x, a)))
            }

            /// The program drops the remainder, so the peer is spared it.
            pub fn div_rem(a: &BigInt, b: &BigInt) -> Result<(BigInt, ()), Error> {
                unsafe extern "C" {
                    #[link_name = concat!($prefix, "tdiv_q")]
                    safe fn quotient(q: &mut BigInt, a: &BigInt, b: &BigInt);
                }
                Ok((made(|x| quotient(x, a, b)), ()))
            }

            pub fn to_radix(a: &BigInt, base: u32) -> Result<String, Error> {
                Ok(a.text(base))
            }
        }
    };
}
