//! Compiles the C++ shim through which the board calls NTL (Debian's libntl-dev).

fn main() {
    const SHIM: &str = "src/crypto/ntl.cpp";
    println!("cargo::rerun-if-changed={SHIM}");
    cc::Build::new().cpp(true).opt_level(2).file(SHIM).compile("ntl_shim");
    println!("cargo::rustc-link-lib=ntl");
}
