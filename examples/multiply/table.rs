//! One row or one column of coefficients, as spreadsheets save them.

use ringpoly::{Error, Poly, TextRing};

pub struct Table<'a, R> {
    pub coeffs: Vec<R>,
    pub heading: Option<&'a str>,
}

pub struct Fault {
    pub message: String,
    /// If not, the text may still be a polynomial written out.
    pub is_ambiguity: bool,
}

#[derive(Clone, Copy)]
struct Cell<'a> {
    line: usize,
    column: usize,
    text: &'a str,
}

impl Cell<'_> {
    fn fault(&self, is_ambiguity: bool, cause: &str) -> Fault {
        let message = format!("line {}, cell {}: {cause}", self.line + 1, self.column + 1);
        Fault { message, is_ambiguity }
    }
}

/// `None` if the text does not begin like a table: with numbers, perhaps under a heading.
pub fn read<'a, R: TextRing>(
    text: &'a str,
    cx: &R::Context,
) -> Option<Result<Table<'a, R>, Fault>> {
    let mut data = text.lines().filter(|line| !is_comment(line)).map(str::trim);
    if data.find(|line| !line.is_empty())?.contains(['[', '{']) {
        return None;
    }
    let cells = cells(text);
    let is_heading = |pair: &[Cell]| {
        let (Cell { text, line, .. }, next) = (pair[0], pair[1]);
        // `NaN` and `NA` are missing values, and to skip one would shift all the others.
        let is_only_words =
            || coefficient::<R>(text, cx).is_err_and(|cause| !cause.contains("no value"));
        next.line > line
            && text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && text.chars().all(|c| c.is_alphanumeric() || " _:().".contains(c))
            // `about 3` is a spoilt number, not a heading.
            && !text.split([' ', ':', '(', '.']).any(|word| word.starts_with(char::is_numeric))
            && is_only_words()
    };
    let (headings, cells) =
        cells.split_at(cells.windows(2).take_while(|pair| is_heading(pair)).count());
    let is_numeric = |cell: &&Cell| {
        cell.text.chars().all(|c| c.is_ascii_digit() || ".,".contains(c))
            || coefficient::<R>(cell.text, cx).is_ok()
    };
    let is_table = match cells {
        [only] => text.trim() != only.text && is_numeric(&only),
        _ => cells.iter().take(8).filter(is_numeric).count() >= 2,
    };
    let heading = headings.last().map(|cell| cell.text);
    // Under a bare name, signed numbers could be the rest of a sum.
    let is_signed = |cell: &Cell| cell.column == 0 && cell.text.starts_with(['+', '-', '−']);
    let may_be_sum = is_table
        && cells.iter().all(is_signed)
        && !text.contains('"')
        && heading.is_some_and(|name| Poly::<R>::parse_in(name, cx).is_ok());
    match (is_table.then(|| coefficients(cells, text, cx))?, headings) {
        (Ok(_), [name]) if may_be_sum => {
            let is_symbol = name.text.chars().filter(|c| c.is_alphabetic()).count() == 1;
            let cause = format!("is `{}` a heading or the variable?", name.text);
            (cells.len() > 1 || !is_symbol).then(|| Err(name.fault(true, &cause)))
        }
        (coeffs, _) => Some(coeffs.map(|coeffs| Table { coeffs, heading })),
    }
}

/// A spreadsheet's `#N/A` is no comment.
pub fn is_comment(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix('#').map(|rest| rest.trim_start_matches('#'));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\t']))
}

fn coefficients<R: TextRing>(cells: &[Cell], text: &str, cx: &R::Context) -> Result<Vec<R>, Fault> {
    let parse = |cell: &Cell| coefficient(cell.text, cx).map_err(|cause| cell.fault(false, &cause));
    let coeffs = cells.iter().map(parse).collect::<Result<Vec<R>, _>>()?;
    let first = cells[0];
    let is_row = cells.get(1).is_some_and(|second| second.line == first.line);
    let empty_before = "an empty cell comes before this one; write 0 or remove it";
    let above = first.line.checked_sub(1).and_then(|line| text.lines().nth(line));
    if !is_row && above.is_some_and(|line| line.trim().trim_matches('"').is_empty()) {
        return Err(first.fault(true, empty_before));
    }
    for (index, cell) in cells.iter().enumerate() {
        let (along, across) = match is_row {
            true => (cell.column, cell.line != first.line),
            false => (cell.line - first.line, cell.column != first.column),
        };
        if across {
            let cause = "more than one row and column; if the commas are decimal, write points";
            return Err(cell.fault(true, cause));
        } else if along != index {
            return Err(cell.fault(true, empty_before));
        } else if is_in_accounting_form(cell.text) {
            return Err(cell.fault(true, "do the parentheses mean a minus? Write it, or drop them"));
        }
    }
    let line = text.lines().nth(first.line).unwrap_or_default().trim();
    let takes_decimals = Poly::<R>::parse_in("0.5", cx).is_ok();
    if is_row && could_be_one_number(line, takes_decimals) {
        return Err(first.fault(true, "one number or several? Put a list in brackets"));
    }
    Ok(coeffs)
}

/// Whether the text is like `(2.5)`, which a spreadsheet may write for -2.5.
fn is_in_accounting_form(text: &str) -> bool {
    let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.is_some_and(|inside| inside.chars().all(|c| c.is_ascii_digit() || c == '.'))
}

/// Whether the row could be one number, with a decimal comma or with separators of thousands.
fn could_be_one_number(line: &str, takes_decimals: bool) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_grouped = |whole: &str, mark: char| {
        let mut groups = whole.split(mark);
        groups.next().is_some_and(|first| is_digits(first) && first.len() <= 3)
            && groups.all(|group| is_digits(group) && group.len() == 3)
    };
    let line = line.trim_start_matches(['+', '-', '−']);
    let (mantissa, exponent) = line.split_once(['e', 'E']).unwrap_or((line, ""));
    if !exponent.is_empty() && !is_digits(exponent.trim_start_matches(['+', '-'])) {
        return false;
    }
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // Rows have spaces far more often than numbers do, but no entry of a row starts with 0.
    let has_thousands = is_grouped(whole, ',') || (whole.contains(" 0") && is_grouped(whole, ' '));
    let has_decimal_comma = mantissa.split_once(',').is_some_and(|(whole, fraction)| {
        (is_digits(whole) || is_grouped(whole, '.')) && is_digits(fraction)
    });
    (has_thousands && fraction.bytes().all(|byte| byte.is_ascii_digit()))
        || (has_decimal_comma && (takes_decimals || !exponent.is_empty()))
}

pub fn coefficient<R: TextRing>(text: &str, cx: &R::Context) -> Result<R, String> {
    let parse = |text: &str| match Poly::<R>::parse_in(text, cx) {
        Ok(constant) if constant.degree() < Some(1) => Ok(constant.coeff(0)),
        Ok(_) => Err(None),
        Err(Error::Parse { cause, .. }) => Err(Some(cause)),
        Err(other) => Err(Some(other.to_string())),
    };
    // Alone, the text cannot be two entries; in a list, it cannot name a variable.
    let value = parse(text).and_then(|_| parse(&format!("[{text}]")));
    let shown = || text.chars().take(24).collect::<String>();
    value.map_err(|cause| cause.unwrap_or_else(|| format!("`{}` is not a coefficient", shown())))
}

/// The cells that are not empty. Comments and Excel's `sep=` line have none.
fn cells(text: &str) -> Vec<Cell<'_>> {
    let is_data = |line: &&str| !is_comment(line) && !line.starts_with("sep=");
    let has = |mark: &char| text.lines().filter(is_data).any(|line| line.trim().contains(*mark));
    let mark = ['\t', ';', '|', ','].into_iter().find(has);
    let is_one_line = text.trim().lines().filter(is_data).count() == 1;
    let is_real = |word: &str| {
        let unsigned = word.trim_matches('"').trim_start_matches(['+', '-', '−']);
        unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && unsigned.ends_with(|c: char| c.is_ascii_digit() || c == '.')
            && unsigned.chars().all(|c| c.is_ascii_digit() || "+-./eE".contains(c))
    };
    let mut cells = Vec::new();
    for (line, content) in text.lines().enumerate().filter(|(_, line)| is_data(line)) {
        let mut is_quoted = false;
        let is_mark = |c: char| {
            is_quoted ^= c == '"';
            !is_quoted && Some(c) == mark
        };
        // Spaces separate a row only if no sign could be an operator: `+1 -2 3`, but not `1 +2i`.
        let parts: Vec<&str> = match mark {
            None if content.split_ascii_whitespace().all(is_real)
                || (is_one_line && !content.contains(" +") && !content.contains("- ")) =>
            {
                content.split_ascii_whitespace().collect()
            }
            _ => content.split(is_mark).collect(),
        };
        let parts = parts.into_iter().map(|part| unquote(part).trim()).enumerate();
        cells.extend(parts.filter(|part| !part.1.is_empty()).map(|(column, text)| Cell {
            line,
            column,
            text,
        }));
    }
    cells
}

pub fn unquote(cell: &str) -> &str {
    let inside = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|inside| !inside.contains('"')).unwrap_or(cell)
}
