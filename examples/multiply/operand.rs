//! An operand's text, from an argument, a file or standard input.

use std::ffi::OsStr;
use std::io::Read;
use std::path::Path;

use ringpoly::num_bigint::BigInt;
use ringpoly::{Error, Poly, TextRing, int};

use crate::{Failure, table};

pub struct Operand {
    /// What messages call it.
    name: String,
    /// With `\n` for every line end.
    text: String,
    is_argument: bool,
}

impl Operand {
    pub fn read(argument: &OsStr, ordinal: &str) -> Result<Self, Failure> {
        let (path, text) = (Path::new(argument), argument.to_string_lossy());
        let is_polynomial = || text.parse::<Poly<f64>>().is_ok();
        let has_extension = path.extension().and_then(OsStr::to_str).is_some_and(|extension| {
            extension.len() > 1 && extension.bytes().all(|byte| byte.is_ascii_alphabetic())
        });
        let (name, bytes) = if argument == "-" {
            let mut bytes = Vec::new();
            ("standard input".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else if path.is_file() && is_polynomial() {
            let fix = format!("write ./{text} for the file or ({text}) for the text");
            return Err(format!("`{text}` is both a file and a polynomial: {fix}").into());
        } else if (path.exists() || has_extension) && !is_polynomial() {
            (text.escape_debug().to_string(), std::fs::read(path))
        } else {
            let name = format!("the {ordinal} operand");
            return Ok(Self { name, text: text.into_owned(), is_argument: true });
        };
        let text = bytes.map_err(Failure::from).and_then(decode);
        let text = text.map_err(|cause| format!("{name}: {cause}"))?;
        Ok(Self { name, text, is_argument: false })
    }

    /// The text without the quotes that a spreadsheet puts around a cell.
    pub fn unquoted(&self) -> &str {
        table::unquote(&self.text)
    }

    pub fn integer(&self) -> Result<BigInt, Failure> {
        int::parse(self.unquoted()).map_err(|error| self.locate(error))
    }

    pub fn polynomial<R: TextRing>(&self, cx: &R::Context) -> Result<Poly<R>, Failure> {
        let expression = || Poly::parse_in(self.unquoted(), cx).map_err(|error| self.locate(error));
        if self.is_argument {
            return expression();
        }
        let in_file = |cause: String| Failure::from(format!("{}, {cause}", self.name));
        match table::read(&self.text, cx) {
            None => expression(),
            Some(Err(cause)) if cause.is_ambiguity => Err(in_file(cause.message)),
            Some(Err(cause)) => expression().map_err(|_| in_file(cause.message)),
            Some(Ok(table)) => {
                if let Some(heading) = table.heading {
                    if expression().is_ok() {
                        return Err(in_file(format!("is `{heading}` a heading or the variable?")));
                    }
                    eprintln!("note: {}: skipped the heading `{heading}`", self.name);
                }
                Ok(Poly::new_in(table.coeffs, cx)?)
            }
        }
    }

    /// The parser takes any one name, so `x + 1` and `y + 1` would each pass alone.
    pub fn check_same_variable<R: TextRing>(
        &self,
        other: &Self,
        cx: &R::Context,
    ) -> Result<(), Failure> {
        let both = format!("({}) + ({})", self.unquoted(), other.unquoted());
        let is_expression = |operand: &Self| Poly::<R>::parse_in(operand.unquoted(), cx).is_ok();
        match Poly::<R>::parse_in(&both, cx) {
            Err(Error::Parse { cause, .. })
                if cause.starts_with("two variables")
                    && is_expression(self)
                    && is_expression(other) =>
            {
                Err(format!("the operands have {cause}").into())
            }
            _ => Ok(()),
        }
    }

    /// Names the operand, and turns a position into a line and a column.
    fn locate(&self, error: Error) -> Failure {
        let Error::Parse { position, cause, .. } = error else { return error.into() };
        let (mut line, mut column) = (1, 1);
        for c in self.unquoted().chars().take(position - 1) {
            (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        let line =
            if self.is_argument && line == 1 { String::new() } else { format!(" line {line},") };
        format!("{},{line} character {column}: {cause}", self.name).into()
    }
}

/// Decodes UTF-8, or UTF-16 with or without a byte-order mark, and evens out the line ends.
fn decode(bytes: Vec<u8>) -> Result<String, Failure> {
    let zeros_from =
        |first| bytes.iter().skip(first).step_by(2).take(64).filter(|&&b| b == 0).count();
    let word: Option<fn([u8; 2]) -> u16> = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(UNKNOWN_ENCODING.into()),
        [b'P', b'K', 3, 4, ..] => {
            return Err("this is a workbook or an archive; save it as CSV".into());
        }
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if zeros_from(1) > zeros_from(0) => Some(u16::from_le_bytes),
        _ if zeros_from(0) > zeros_from(1) => Some(u16::from_be_bytes),
        _ => None,
    };
    let text = match (word, bytes.as_chunks()) {
        (Some(word), (pairs, [])) => {
            char::decode_utf16(pairs.iter().map(|&pair| word(pair))).collect::<Result<_, _>>().ok()
        }
        (Some(_), _) => None,
        (None, _) => String::from_utf8(bytes).ok(),
    };
    let text: String = text.ok_or(UNKNOWN_ENCODING)?;
    // Old Windows tools end a file with Ctrl-Z, and some double the carriage return.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

const UNKNOWN_ENCODING: &str = "this is neither UTF-8 nor UTF-16 text; save it as one of them";
