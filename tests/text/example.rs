use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let artifacts = crate::cargo::artifacts("--example=multiply");
    artifacts.iter().find_map(|unit| unit["executable"].as_str().map(PathBuf::from)).unwrap()
});

/// The product, or the one line of the error.
fn multiply(arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let mut command = Command::new(&*PROGRAM);
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() {
        return Ok(out.trim_end().to_owned());
    }
    assert_eq!((output.status.code(), error.lines().count(), &*out), (Some(1), 1, ""), "{error}");
    Err(error)
}

#[track_caller]
fn refused(arguments: &[&str], input: &[u8], words: &str) {
    let result = multiply(arguments, input);
    assert!(result.as_ref().is_err_and(|line| line.contains(words)), "{words}: {result:?}");
}

#[test]
fn every_ring_with_its_algorithms() {
    let cases = [
        ("z", "ntt", ["1 + 2x", "-x^2 + 3"], "3 + 6*x - x^2 - 2*x^3"),
        ("i64", "ntt", ["[2, 1]", "[6, 2]"], "12 + 10*x + 2*x^2"),
        ("q", "schonhage-strassen", ["t/2", "t + 1/3"], "1/6*t + 1/2*t^2"),
        ("f64", "fft", ["0.5", "3"], "1.5"),
        ("complex", "fft", ["2i", "1 + i"], "(-2 + 2*i)"),
        ("mod:17", "ntt", ["x - 1", "x + 1"], "16 + x^2"),
        ("mod:100000000000000000039", "auto", ["-1", "x"], "100000000000000000038*x"),
        ("int", "fft", ["23958233", "-5830"], "-139676498390"),
        ("int", "ntt", ["-0xff", "-1_000"], "255000"),
    ];
    for (ring, special, [a, b], product) in cases {
        for algorithm in ["auto", "schoolbook", "karatsuba", special] {
            let result = multiply(&["--ring", ring, "--algorithm", algorithm, a, b], b"");
            assert_eq!(result.as_deref(), Ok(product), "{ring} by {algorithm}");
        }
    }
}

#[test]
fn files_as_windows_and_spreadsheets_save_them() {
    let texts = [
        "1 − 2x\r\n + 30x²\r\n",
        "1\n-2x\n+30x^2",
        "\"1 - 2x + 30x^2\"\r\n",
        "[1,\r\n-2, 30]",
        "1\r\n-2\r\n30\r\n\r\n",
        "1\r-2\r+30\r\u{1a}",
        "Test data\r\n\r\ncoefficient\r\n1\r\n-2\r\n3.00E+01\r\n",
        ",1,\n,-2,\n,30,\n,,\n",
        "1,-2,30,,\r\n",
        "sep=;\r\n\"1\";\"-2\";\"30\"\r\n",
        "1\t-2\t30",
        "1 -2  30\n",
    ];
    for text in texts {
        let marked = format!("\u{feff}{text}");
        let encodings: [Vec<u8>; 5] = [
            text.into(),
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for bytes in encodings {
            assert_eq!(
                multiply(&["-", "x"], &bytes).as_deref(),
                Ok("x - 2*x^2 + 30*x^3"),
                "{text:?}"
            );
        }
    }
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("digits.txt"), "12\r\n34\r\n")
        .unwrap();
    assert_eq!(multiply(&["--ring", "int", "digits.txt", "2"], b"").as_deref(), Ok("2468"));
}

#[track_caller]
fn file_reads(ring: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let result = multiply(&["--ring", ring, "-", "1"], text.as_bytes());
        assert_eq!(result.as_deref(), Ok(*expected), "{text:?}");
    }
}

#[test]
fn rows_headings_and_comments() {
    let texts = [
        "3  3 -2 1\n",
        "+3 -2 +1",
        "3 -2  1",
        "  3  -2   1\n",
        "# from a run\n#\n3 -2 1\n",
        "# p, rising\nx^2 - 2x + 3\n",
        "# p\n[3, -2, 1]\n",
        "\"x\"\n3\n-2\n1\n",
        "V1\n3\n-2\n1\n",
        "x\n3\n-2\n1\n",
        "Poly([1, -2, 3], x)\n",
        "x\n*x\n-2x\n+3",
    ];
    file_reads("z", &texts.map(|text| (text, "3 - 2*x + x^2")));
    file_reads("z", &[("2  5 7", "5 + 7*x"), ("1  2 -3", "1 + 2*x - 3*x^2"), ("x\n+1", "1 + x")]);
    file_reads("q", &[("2  1/2 -3", "1/2 - 3*x")]);
    file_reads("mod:17", &[("3 17  1 2 3", "1 + 2*x + 3*x^2")]);
    file_reads("f64", &[("1,2.5", "1 + 2.5*x")]);
    file_reads("complex", &[("1 +2i", "(1 + 2*i)")]);
    refused(&["-", "1"], b"3 17  1 2 3", "--ring mod:17");
    refused(&["--ring", "mod:19", "-", "1"], b"3 17  1 2 3", "--ring mod:17");
    refused(&["-", "1"], b"4  5 7 9", "the length 4, but 3");
    refused(&["-", "1"], b"about 3\n2\n1", "line 1, cell 1");
    refused(&["-", "1"], b"coefficient\n", "no coefficients");
    refused(&["-", "1"], b" 2    \nx    1\n-- - -\n2    3", "two-dimensional layout");
    refused(&["-", "1"], b"1 -2\n-3 -4", "more than one row");
    refused(&["-", "1"], b"1 -2;3;4", "not a coefficient");
    refused(&["-", "1"], b"x + 1\nx + 2\n", "line 2, character 1: a line break");
    for text in ["1,234.5", "1,5E-03", "-1.234,5", "+1,234,567.25", "1 000"] {
        refused(&["--ring", "f64", "-", "1"], text.as_bytes(), "one number or several");
    }
}

#[test]
fn integers_in_groups_and_lines() {
    let texts = [
        "1,234,567,890,123",
        "1.234.567.890.123\n",
        "1'234'567'890'123",
        "1\u{202f}234\u{202f}567\u{202f}890\u{202f}123",
        "1,234,567,\n890,123",
        "12345 67890 123",
        "12345 67890 \n123\n",
        "# a number\n12345\n67890\n123\n",
        "1\\\n234567890123",
    ];
    file_reads("int", &texts.map(|text| (text, "1234567890123")));
    file_reads("int", &[("-1,234", "-1234"), ("-123\n4567\n8", "-12345678")]);
    for text in ["2\n3\n5\n7\n11\n", "2\n3\n5\n", "123\n45\n678", "12\n\n34"] {
        refused(&["--ring", "int", "-", "1"], text.as_bytes(), "one integer or several");
    }
    for text in ["1,23,4", "1.234", "12 34", "1,234.5", "1234 5678", "1,234,"] {
        refused(&["--ring", "int", "-", "1"], text.as_bytes(), "line 1, character");
    }
}

#[test]
fn the_product_shows_what_was_read() {
    assert_eq!(multiply(&["1+2i", "1-2i"], b"").as_deref(), Ok("1 - 4*i^2"));
    assert_eq!(multiply(&["[0, 1]", "x2+1"], b"").as_deref(), Ok("x2 + x2^2"));
    assert_eq!(multiply(&["theta", "(mypoly)"], b"").map_err(|e| e.contains("two var")), Err(true));
    for name in ["mypoly", "inputs/a", "poly-1", "./p"] {
        refused(&[name, "2"], b"", "no such file");
    }
}

#[test]
fn bad_input_gets_one_line() {
    refused(&["x"], b"", "<SECOND>");
    refused(&["--ring", "r", "1", "1"], b"", "the rings are");
    refused(&["--ring", "mod:1", "1", "1"], b"", "at least 2");
    refused(&["--algorithm", "fast", "1", "1"], b"", "karatsuba");
    refused(&["--algorithm", "fft", "1", "1"], b"", "fft is for");
    refused(&["--ring", "i64", "2^62", "2"], b"", "overflow");
    refused(&["--ring", "int", "1", "1.5"], b"", "the second operand, character 2");
    refused(&["1", "x^"], b"", "the second operand, character 3");
    refused(&["x + 1", "y + 1"], b"", "two variables");
    refused(&["missing.csv", "1"], b"", "missing.csv: ");
    refused(&["-", "-"], b"", "only one");
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("data"), "1").unwrap();
    refused(&["data", "1"], b"", "both a file and a polynomial");
    let files: [(&[u8], &str); 15] = [
        (b"", "the text ends"),
        (b"x +\r\nx^", "line 2, character 3"),
        (b"1\n2\nthree\n", "line 3, cell 1: `three` is not a coefficient"),
        (b"1\n\n-3\n", "line 3, cell 1: an empty cell"),
        (b"\n2\n3\n", "line 2, cell 1: an empty cell"),
        (b"NA\n2\n3\n", "line 1, cell 1: `NA` has no value"),
        (b"#REF!\n2\n3\n", "line 1, cell 1"),
        (b"1\n(2)\n3\n", "do the parentheses mean a minus"),
        (b"1,,3", "line 1, cell 3: an empty cell"),
        (b"1,5\n2,5\n", "more than one row"),
        (b"1,5;2,5", "comma inside a number"),
        (b"1,5", "one number or several"),
        (b"1,234,567", "one number or several"),
        (b"theta\n-2\n-3", "a heading or the variable"),
        (b"x\xb2", "neither UTF-8 nor UTF-16"),
    ];
    for (bytes, words) in files {
        refused(&["--ring", "f64", "-", "1"], bytes, words);
    }
}
