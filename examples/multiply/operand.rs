//! An operand's text, from an argument, a file or standard input.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io::{ErrorKind, Read};
use std::path::Path;

use ringpoly::num_bigint::BigInt;
use ringpoly::num_complex::Complex64;
use ringpoly::{Error, Poly, TextRing, int};

use crate::{Failure, digits, flint, table};

/// Words that are taken for a variable, where any other is taken for the name of a file.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho \
    sigma tau phi chi psi omega";

pub struct Operand {
    /// What messages call it.
    name: String,
    /// With `\n` for every line end.
    text: String,
    /// The same with its comments emptied, if it has any.
    uncommented: Option<String>,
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
        } else if ((path.exists() || has_extension) && !is_polynomial()) || is_file_name(&text) {
            (text.escape_debug().to_string(), std::fs::read(path))
        } else {
            return Ok(Self::new(format!("the {ordinal} operand"), text.into_owned(), true));
        };
        let text = bytes.map_err(|error| match error.kind() {
            ErrorKind::NotFound if is_polynomial() => {
                format!("no such file; for a polynomial, write ({text})").into()
            }
            ErrorKind::NotFound => "no such file".into(),
            _ => Failure::from(error),
        });
        let text = text.and_then(decode);
        let text = text.map_err(|cause| format!("{name}: {cause}"))?;
        Ok(Self::new(name, text, false))
    }

    fn new(name: String, text: String, is_argument: bool) -> Self {
        let uncommented = text.lines().any(table::is_comment).then(|| {
            let lines = text.lines().map(|line| if table::is_comment(line) { "" } else { line });
            lines.collect::<Vec<_>>().join("\n")
        });
        Self { name, text, uncommented, is_argument }
    }

    /// The text without comments, or the quotes that a spreadsheet puts around a cell.
    fn unquoted(&self) -> &str {
        table::unquote(self.uncommented.as_ref().unwrap_or(&self.text))
    }

    /// The text of an integer, as the library reads it.
    pub fn digits(&self) -> Result<Cow<'_, str>, Failure> {
        digits::joined(self.unquoted()).map_err(|cause| self.fault(cause))
    }

    pub fn integer(&self) -> Result<BigInt, Failure> {
        int::parse(&self.digits()?).map_err(|error| self.locate(error))
    }

    /// The polynomial, and its variable if the text names one.
    pub fn polynomial<R: TextRing>(
        &self,
        cx: &R::Context,
    ) -> Result<(Poly<R>, Option<String>), Failure> {
        let expression = || {
            Poly::parse_with_variable_in(self.unquoted(), cx).map_err(|error| self.locate(error))
        };
        if let Some(coeffs) = flint::read(self.unquoted(), cx) {
            return Ok((Poly::new_in(coeffs.map_err(|cause| self.fault(cause))?, cx)?, None));
        } else if self.is_argument {
            return expression();
        }
        let word = self.unquoted().trim();
        if word.chars().all(char::is_alphabetic) && is_file_name(word) {
            return Err(self.fault(format!("`{word}` is a heading with no coefficients under it")));
        }
        match table::read(&self.text, cx) {
            None => expression(),
            Some(Err(cause)) if cause.is_ambiguity => Err(self.fault(cause.message)),
            Some(Err(cause)) => expression().map_err(|error| {
                let is_layout = error.to_string().contains(": a two-dimensional layout");
                if is_layout { error } else { self.fault(cause.message) }
            }),
            Some(Ok(table)) => {
                if let Some(heading) = table.heading {
                    eprintln!("note: {}: skipped the heading `{heading}`", self.name);
                }
                Ok((Poly::new_in(table.coeffs, cx)?, None))
            }
        }
    }

    fn fault(&self, cause: String) -> Failure {
        format!("{}, {cause}", self.name).into()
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

/// Whether the text is like `mypoly`, `data/a` or `poly-1`, more than like a polynomial.
fn is_file_name(text: &str) -> bool {
    let is_path = !text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && text.chars().all(|c| c.is_alphanumeric() || "_-./~".contains(c));
    let is_word = |word: &str| {
        let is_number =
            || matches!(Poly::<Complex64>::parse_with_variable_in(word, &()), Ok((_, None)));
        word.chars().count() > 1 && !GREEK.split(' ').any(|letter| letter == word) && !is_number()
    };
    // Over the complex numbers, `ix` is a product.
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let has_folder = ["/", "./", "../", "~"].iter().any(|start| text.starts_with(start));
    is_path && (has_folder || words.any(|word| is_word(word) && word != "ix" && word != "jx"))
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
