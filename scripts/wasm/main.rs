
/// Appended to each suite. `run.mjs` calls it before a test, to be told the message of a panic.
fn main() {
    #[link(wasm_import_module = "runner")]
    unsafe extern "C" {
        safe fn report(text: *const u8, len: usize);
    }
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        report(text.as_ptr(), text.len());
    }));
}
