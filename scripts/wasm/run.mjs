// node run.mjs SUITE.wasm [FILTER]: runs each exported test in an instance of its own.
import { readFileSync } from "node:fs";

const [path, filter = ""] = process.argv.slice(2);
const module = new WebAssembly.Module(readFileSync(path));

// What went wrong, if anything did. A trap that no panic announced is never what a test expects.
function faultOf(test) {
    let panic;
    const report = (start, len) => {
        panic ??= Buffer.from(exports.memory.buffer, start >>> 0, len).toString().slice(0, 2000);
    };
    const { exports } = new WebAssembly.Instance(module, { runner: { report } });
    const shouldPanic = test.startsWith("panics");
    try {
        exports.main(0, 0);
        exports[test]();
        return shouldPanic ? "it did not panic" : undefined;
    } catch (trap) {
        return panic && shouldPanic ? undefined : (panic ?? trap.stack);
    }
}

const tests = WebAssembly.Module.exports(module)
    .map(({ name }) => name)
    .filter((name) => /^(passes|panics) /.test(name) && new RegExp(filter).test(name));
let failures = 0;
for (const test of tests.sort()) {
    const started = Date.now();
    const fault = faultOf(test);
    const seconds = ((Date.now() - started) / 1000).toFixed(1);
    console.log(`${fault ? "FAILED" : "ok"} ${test.split(" ")[1]} (${seconds} s)`);
    if (fault) {
        console.log(fault);
        failures += 1;
    }
}
console.log(`${tests.length - failures} passed, ${failures} failed`);
process.exitCode = failures > 0 || tests.length === 0 ? 1 : 0;
