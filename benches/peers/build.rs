//! Refuses a weakened FLINT, and links the peers that are not crates.

use std::env;
use std::path::Path;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if cfg!(feature = "flint") {
        check_flint();
    }
    if cfg!(feature = "plonky3") {
        link_shared("plonky3");
    }
    if cfg!(feature = "fields") {
        link_ntl("ntl_fields", "src/fields/ntl.cpp");
    }
    if cfg!(feature = "products") {
        link_ntl("ntl_products", "src/products/ntl.cpp");
        link_prepared("static=gf2x", "libgf2x.a");
        if cfg!(target_arch = "x86_64") {
            link_prepared("static=hqc", "libhqc.a");
        }
    }
}

fn check_flint() {
    let headers = env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    let config = format!("{headers}/flint/flint-config.h");
    println!("cargo::rerun-if-changed={config}");
    let text = std::fs::read_to_string(&config).unwrap_or_else(|error| panic!("{config}: {error}"));
    if !text.lines().any(|line| line.trim() == "#define FLINT_HAVE_FFT_SMALL 1") {
        println!(
            "cargo::error=this FLINT lacks its fast transform (no FLINT_HAVE_FFT_SMALL in {config}). \
             Run `cargo clean --release -p flint3-sys`, then benches/peers/run; or build FLINT with \
             CFLAGS that enable AVX2, such as \"-O3 -march=znver3\" on a Zen 4"
        );
    }
    // The library that is loaded should be the one whose header was read.
    if let Ok(directory) = env::var("DEP_FLINT_LIB_DIR") {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{directory}");
    }
}

/// Compiles a C++ shim through which the board calls NTL (Debian's libntl-dev).
fn link_ntl(name: &str, shim: &str) {
    println!("cargo::rerun-if-changed={shim}");
    cc::Build::new().cpp(true).opt_level(2).file(shim).compile(name);
    println!("cargo::rustc-link-lib=ntl");
}

/// Links a library that the script `prepare` builds.
fn link_prepared(library: &str, file: &str) {
    let directory = Path::new(&env::var("CARGO_MANIFEST_DIR").unwrap()).join("target/prepared");
    if !directory.join(file).exists() {
        println!("cargo::error={file} is missing: run benches/peers/prepare");
    }
    println!("cargo::rerun-if-changed=target/prepared/{file}");
    println!("cargo::rustc-link-search=native={}", directory.display());
    println!("cargo::rustc-link-lib={library}");
}

/// The same for a shared library, of which the program finds a copy beside itself.
fn link_shared(name: &str) {
    let file = format!("lib{name}.so");
    link_prepared(&format!("dylib={name}"), &file);
    let out = env::var("OUT_DIR").unwrap();
    let beside = Path::new(&out).ancestors().nth(3).expect("OUT_DIR is under the profile's folder");
    if let Err(error) = std::fs::copy(format!("target/prepared/{file}"), beside.join(&file)) {
        println!("cargo::error=cannot copy {file}: {error}");
    }
    println!("cargo::rustc-link-arg=-Wl,-rpath,$ORIGIN");
}
