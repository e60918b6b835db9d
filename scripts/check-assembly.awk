# Reads the disassembly of an optimised x86-64 program, and fails on a silent slowdown: an
# intrinsic that was not inlined. It also lists the kernels with `vpmullq`, which costs Intel CPUs three
# multiplications, and belongs only where whole words are multiplied: in the 61-bit field.

/^[0-9a-f]+ <.*>:$/ {
    name = $0
    is_kernel = /Avx512.*enabled/
    kernels += is_kernel
    # Only the standard library calls xgetbv, and only rustfft uses SSE3.
    if (/core_arch::x86/ && !/xgetbv|::sse3::/) {
        print "not inlined:", name
        faults++
    }
}

is_kernel && $2 == "vpmuludq" { narrow[name]++ }
is_kernel && $2 == "vpmullq" { wide[name]++ }

END {
    for (name in wide) print wide[name], "vpmullq and", narrow[name] + 0, "vpmuludq in", name
    print kernels + 0, "AVX-512 kernels,", faults + 0, "faults"
    exit !kernels || faults
}
