//! What other programs print around a polynomial: prompts, names, delimiters and calls.

use super::scan::Scanner;

const PROMPTS: &[&str] = &[">>>", "sage:", "julia>", "gp >", "?", ">"];

/// Takes a prompt, or the mark of a numbered result: `%1 =`, `Out[1]=`, `In [1]:`, `(%o1)`.
#[inline]
pub(super) fn skip_prompt(scan: &mut Scanner) {
    if PROMPTS.iter().any(|prompt| scan.eat(prompt)) {
        return;
    }
    let marks =
        [("%", "="), ("(%o", ")"), ("(%i", ")"), ("Out[", "]"), ("In[", "]"), ("In [", "]")];
    let mut ahead = *scan;
    let Some((_, closing)) = marks.iter().find(|mark| ahead.eat(mark.0)) else { return };
    if ahead.digits(10).is_empty() || !ahead.eat(closing) {
        return;
    }
    if *closing == "]" && ahead.eat("//") {
        // Mathematica's `Out[1]//InputForm=`.
        ahead.name();
    }
    if *closing != "]" || [":=", "=", ":"].iter().any(|sign| ahead.eat(sign)) {
        *scan = ahead;
    }
}

/// What stands in front of the polynomial in `p =`, `p(x) :=` or `x \mapsto`.
pub(super) struct Label<'a> {
    /// The variable that it names, and where.
    pub(super) variable: Option<(&'a str, usize)>,
    /// A bare name and the offset of its `=`. These may be half of an equation instead.
    pub(super) left_side: Option<(&'a str, usize)>,
}

#[inline]
pub(super) fn label<'a>(scan: &mut Scanner<'a>) -> Option<Label<'a>> {
    let mut ahead = *scan;
    let (at, name) = (ahead.token_start(), ahead.name()?);
    let mut label = Label { variable: None, left_side: None };
    if ["\\mapsto", "↦", "|-->"].iter().any(|arrow| ahead.eat(arrow)) {
        label.variable = Some((name, at));
    } else {
        ahead.skip_while(|c| c == '\'');
        if let Some((_, closing)) = [("(", ")"), ("[", "]")].iter().find(|pair| ahead.eat(pair.0)) {
            let at = ahead.token_start();
            // Mathematica writes `p[x_]`.
            label.variable = Some((ahead.name()?.trim_end_matches('_'), at));
            ahead.eat(closing).then_some(())?;
        }
        if !ahead.eat(":=") {
            label.left_side = label.variable.is_none().then_some((name, ahead.offset()));
            (ahead.eat("=") && !ahead.eat_adjacent("=")).then_some(())?;
        }
    }
    *scan = ahead;
    Some(label)
}

/// Takes what opens a LaTeX formula, and returns what closes it.
#[inline]
pub(super) fn math_delimiter(scan: &mut Scanner) -> Option<&'static str> {
    // Magma's variable is `$.1`, while `$.1$` is a tenth.
    if { *scan }.eat("$.") && !scan.rest().trim_end().trim_end_matches(';').ends_with('$') {
        return None;
    }
    let mut inside = *scan;
    if inside.eat("{\\displaystyle") {
        let mut after = inside;
        after.advance(inside.len_to_closing(b'{', b'}')? + 1);
        after.peek().is_none().then(|| *scan = inside)?;
        return Some("}");
    }
    let delimiters = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];
    delimiters.iter().find(|pair| scan.eat(pair.0)).map(|pair| pair.1)
}

/// A call that makes a polynomial in another system.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    /// SymPy's `Poly`: an expression or a list from the top, then the variable.
    SymPy,
    /// The same as SymPy writes it in LaTeX, inside a further pair of braces.
    SymPyLatex,
    /// PARI's `Pol`: an expression or a list from the top, perhaps with the variable.
    Pol,
    /// PARI's `Polrev`: a list, perhaps with the variable.
    Polrev,
    /// NumPy's `poly1d`: a list from the top.
    Poly1d,
    /// `Polynomial` in NumPy and Julia: an expression or a list.
    Polynomial,
    /// NumPy's `array`, and python-flint's types with no more than a list.
    List,
    /// A list and perhaps its denominator.
    Fractions,
    /// A list and its modulus.
    Residues,
}

impl Call {
    /// Takes the name and the opening parenthesis.
    #[inline]
    pub(super) fn read(scan: &mut Scanner) -> Option<Self> {
        let mut ahead = *scan;
        if ["\\operatorname{Poly}{", "\\operatorname{PurePoly}{"].iter().any(|s| ahead.eat(s)) {
            return ahead.eat("(").then(|| *scan = ahead).map(|()| Self::SymPyLatex);
        }
        for module in ["np.", "numpy.", "polynomial.", "sp.", "sympy.", "flint."] {
            ahead.eat_adjacent(module);
        }
        let call = match ahead.name()? {
            "Poly" | "PurePoly" => Self::SymPy,
            "Pol" => Self::Pol,
            "Polrev" => Self::Polrev,
            "poly1d" => Self::Poly1d,
            "Polynomial" | "ImmutablePolynomial" | "SparsePolynomial" => Self::Polynomial,
            "array" | "fmpz_poly" | "fmpz_series" | "arb_poly" | "acb_poly" => Self::List,
            "fmpq_poly" | "fmpq_series" => Self::Fractions,
            "nmod_poly" | "fmpz_mod_poly" => Self::Residues,
            _ => return None,
        };
        ahead.eat_adjacent("(").then(|| *scan = ahead).map(|()| call)
    }

    #[inline]
    pub(super) fn is_sympy(self) -> bool {
        matches!(self, Self::SymPy | Self::SymPyLatex)
    }

    #[inline]
    pub(super) fn lists_from_the_top(self) -> bool {
        self.is_sympy() || matches!(self, Self::Pol | Self::Poly1d)
    }

    #[inline]
    pub(super) fn takes_an_expression(self) -> bool {
        self.is_sympy() || matches!(self, Self::Pol | Self::Polynomial)
    }
}

/// Takes `name=`, and returns the name.
#[inline]
pub(super) fn keyword<'a>(scan: &mut Scanner<'a>) -> Option<&'a str> {
    let mut ahead = *scan;
    let name = ahead.name()?;
    ahead.eat("=").then(|| *scan = ahead).map(|()| name)
}

/// The ends of NumPy's `[-1.,  1.]`.
#[inline]
pub(super) fn interval(text: &str) -> Option<[f64; 2]> {
    let (low, high) = text.strip_prefix('[')?.strip_suffix(']')?.split_once(',')?;
    Some([low.trim().parse().ok()?, high.trim().parse().ok()?])
}
