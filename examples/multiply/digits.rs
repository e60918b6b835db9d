//! An integer as people lay it out: in groups of digits, and over several lines.

use std::borrow::Cow;

const BLANKS: [char; 4] = [' ', '\u{a0}', '\u{2009}', '\u{202f}'];
const SEPARATORS: [char; 4] = [',', '.', '\'', '’'];

/// The text with an underscore for each regular separator, so that every position stays.
/// Irregular ones are left for the parser to refuse.
pub fn joined(text: &str) -> Result<Cow<'_, str>, String> {
    check_lines(text)?;
    let digits = text.trim().trim_start_matches(['+', '-', '−']).trim_start();
    let is_mark = |c: char| BLANKS.contains(&c) || SEPARATORS.contains(&c);
    let Some(mark) = digits.lines().find_map(|line| line.trim().chars().find(|&c| is_mark(c)))
    else {
        return Ok(text.into());
    };
    let lines = digits.lines().map(|line| line.trim().trim_end_matches(mark));
    let groups: Vec<&str> = lines.flat_map(|line| line.split(mark)).collect();
    if digits.ends_with(mark) || !are_regular(&groups, mark) {
        return Ok(text.into());
    }
    let mut joined = String::from(&text[..text.trim_end().len() - digits.len()]);
    let mut chars = digits.chars().peekable();
    while let Some(c) = chars.next() {
        let is_inside = joined.ends_with(|c: char| c.is_ascii_digit())
            && (!BLANKS.contains(&c) || chars.peek().is_some_and(char::is_ascii_digit));
        joined.push(if c == mark && is_inside { '_' } else { c });
    }
    Ok(joined.into())
}

/// Whether these are thousands, or blocks of one width with a short one at an end.
fn are_regular(groups: &[&str], mark: char) -> bool {
    let [first, inner @ .., last] = groups else { return false };
    let is_digits = |group: &&str| !group.is_empty() && group.bytes().all(|b| b.is_ascii_digit());
    let width = first.len().max(last.len()).max(inner.first().map_or(0, |group| group.len()));
    if !groups.iter().all(is_digits) || inner.iter().any(|group| group.len() != width) {
        return false;
    }
    // 1.234 and 0,125 are more likely fractions.
    let is_fraction = inner.is_empty() && (mark == '.' || first.starts_with('0'));
    let is_thousands = width == 3 && last.len() == 3 && !is_fraction;
    // Two groups could be two numbers, unless they have the width of the usual blocks.
    let is_blocks = BLANKS.contains(&mark)
        && width > 3
        && (first.len() == width || last.len() == width)
        && (!inner.is_empty() || matches!(width, 5 | 10));
    is_thousands || is_blocks
}

/// A wrapped number fills every line but the last to one width. A column of numbers does not.
fn check_lines(text: &str) -> Result<(), String> {
    let is_blank = |&(_, line): &(usize, &str)| line.is_empty();
    let mut lines: Vec<_> = (1..).zip(text.lines().map(str::trim)).skip_while(is_blank).collect();
    while lines.pop_if(|line| is_blank(line)).is_some() {}
    let [(_, first), (_, second), ..] = lines[..] else { return Ok(()) };
    let is_continued = |line: &str| line.ends_with(['\\', '_']) || line.ends_with(SEPARATORS);
    // A sign or a prefix may or may not have counted towards the width.
    let unsigned = first.trim_start_matches(['+', '-', '−']);
    let bare = ["0x", "0X", "0b", "0B"].iter().find_map(|prefix| unsigned.strip_prefix(prefix));
    let widths = [first, unsigned, bare.unwrap_or(unsigned)].map(|line| line.chars().count());
    let width = widths.into_iter().find(|&width| width == second.chars().count());
    let width = width.unwrap_or(widths[0]);
    // Blank lines may part the paragraphs of a long number, but not short lines.
    lines.retain(|line| width < 20 || !is_blank(line));
    for (index, pair) in lines.windows(2).enumerate() {
        let ((_, above), (number, line)) = (pair[0], pair[1]);
        let (len, is_last) = (line.chars().count(), index + 2 == lines.len());
        let fits = widths[2] > 1 && (len == width || (is_last && len < width));
        if !fits && !is_continued(above) {
            let cause = "one integer or several? The lines of a wrapped number have one width, \
                of more than a digit; join these, or end each with a backslash";
            return Err(format!("line {number}: {cause}"));
        }
    }
    Ok(())
}
