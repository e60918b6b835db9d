//! Tells the source whether it is compiled without optimisation, which `debug_assertions` does not.

fn main() {
    println!("cargo::rerun-if-changed=src/build.rs");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimised");
    }
}
