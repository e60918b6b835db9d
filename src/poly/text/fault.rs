//! Errors with their place in the text.

use crate::Error;

/// An error at a byte offset. Boxed, so that the parser's results stay small.
pub(crate) struct Fault(Box<(usize, Error)>);

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    #[inline]
    pub(crate) fn new(at: usize, cause: impl Into<String>) -> Self {
        Self(Box::new((at, Error::Parse { position: 0, cause: cause.into() })))
    }

    #[inline]
    pub(super) fn error(&self) -> &Error {
        &self.0.1
    }

    /// The public error, whose position counts the characters of `text`.
    #[inline]
    pub(crate) fn locate(self, text: &str) -> Error {
        let (at, error) = *self.0;
        let cause = match error {
            Error::OutOfMemory { .. } => return error,
            Error::Parse { cause, .. } => cause,
            other => other.to_string(),
        };
        Error::Parse { position: text[..at].chars().count() + 1, cause }
    }
}

/// Gives the error of a ring operation or a limit its place in the text.
pub(super) trait At<T> {
    fn at(self, offset: usize) -> Parsed<T>;
}

impl<T> At<T> for Result<T, Error> {
    #[inline]
    fn at(self, offset: usize) -> Parsed<T> {
        self.map_err(|error| Fault(Box::new((offset, error))))
    }
}

/// Text for a message: on one line, and cut short if it is long.
#[inline]
pub(super) fn quote(text: &str) -> String {
    let shown: String = text.chars().take(24).collect();
    let ellipsis = if shown.len() < text.len() { "..." } else { "" };
    let printable = |c: char| match c {
        '\\' | '\'' | '"' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    format!("`{}{ellipsis}`", shown.chars().map(printable).collect::<String>())
}
