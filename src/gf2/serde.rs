//! The stored form: a hexadecimal string in text formats, and bytes in binary ones.

use std::fmt::{self, Write};

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Gf2Poly;

/// With the `serde` feature, x^8 + x^4 + x^3 + x + 1 is stored as `"0x11b"` in a text format, and as
/// its [bytes](Gf2Poly::to_bytes) in a binary one. Both directions take linear time.
impl Serialize for Gf2Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return serializer.serialize_bytes(&self.to_bytes());
        }
        let mut falling = self.words().iter().rev();
        let mut text = format!("{:#x}", falling.next().unwrap_or(&0));
        falling.for_each(|word| write!(text, "{word:016x}").expect("a string takes any text"));
        serializer.serialize_str(&text)
    }
}

impl<'de> Deserialize<'de> for Gf2Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(Bits)
        } else {
            deserializer.deserialize_byte_buf(Bits)
        }
    }
}

struct Bits;

impl Visitor<'_> for Bits {
    type Value = Gf2Poly;

    #[inline]
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the bits of a polynomial over GF(2): bytes, or a string such as \"0x11b\"")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Gf2Poly, E> {
        Ok(Gf2Poly::from_bytes(bytes))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Gf2Poly, E> {
        let push = |word: u64, digit| Some(word << 4 | u64::from(char::from(digit).to_digit(16)?));
        let digits = text.strip_prefix("0x").filter(|digits| !digits.is_empty());
        let word = |run: &[u8]| run.iter().copied().try_fold(0, push);
        let words = digits.and_then(|digits| digits.as_bytes().rchunks(16).map(word).collect());
        let refusal = || E::invalid_value(Unexpected::Other("other text"), &self);
        words.map(Gf2Poly::from_words).ok_or_else(refusal)
    }
}
