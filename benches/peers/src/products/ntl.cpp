// NTL's product in ZZ_pX behind a C interface. An object keeps its operands and reuses its result.

#include <NTL/ZZ_pX.h>

using Bytes = const unsigned char *;

struct Product {
    NTL::ZZ_pX a, b, result;
};

static NTL::ZZ_pX residues_from(Bytes bytes, long len, long width) {
    NTL::ZZ_pX poly;
    for (long i = len - 1; i >= 0; i--)
        SetCoeff(poly, i, NTL::conv<NTL::ZZ_p>(NTL::ZZFromBytes(bytes + i * width, width)));
    return poly;
}

extern "C" {

// Sets NTL's modulus for the thread. Every integer is `width` bytes, lowest first.
Product *ntl_modular_new(Bytes modulus, Bytes a, Bytes b, long len, long width) {
    NTL::ZZ_p::init(NTL::ZZFromBytes(modulus, width));
    return new Product{residues_from(a, len, width), residues_from(b, len, width), {}};
}

void ntl_modular_mul(Product *p) { mul(p->result, p->a, p->b); }

void ntl_modular_read(const Product *p, unsigned char *out, long bytes) {
    const long width = NumBytes(NTL::ZZ_p::modulus());
    for (long i = 0; i < bytes / width; i++)
        BytesFromZZ(out + i * width, rep(coeff(p->result, i)), width);
}

void ntl_modular_free(Product *p) { delete p; }
}
