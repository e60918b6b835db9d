// NTL's products behind a C interface. A product object keeps its operands and reuses its result.

#include <NTL/GF2X.h>
#include <NTL/ZZ_pX.h>

using Bytes = const unsigned char *;

template <class Poly> struct Product {
    Poly a, b, result;
};

static NTL::ZZ_pX residues_from(Bytes bytes, long len, long width) {
    NTL::ZZ_pX poly;
    for (long i = len - 1; i >= 0; i--)
        SetCoeff(poly, i, NTL::conv<NTL::ZZ_p>(NTL::ZZFromBytes(bytes + i * width, width)));
    return poly;
}

extern "C" {

Product<NTL::GF2X> *ntl_binary_new(Bytes a, Bytes b, long bytes) {
    return new Product<NTL::GF2X>{NTL::GF2XFromBytes(a, bytes), NTL::GF2XFromBytes(b, bytes), {}};
}

void ntl_binary_mul(Product<NTL::GF2X> *p) { mul(p->result, p->a, p->b); }

void ntl_binary_read(const Product<NTL::GF2X> *p, unsigned char *out, long bytes) {
    BytesFromGF2X(out, p->result, bytes);
}

void ntl_binary_free(Product<NTL::GF2X> *p) { delete p; }

// Sets NTL's modulus for the thread. Every integer is `width` bytes, lowest first.
Product<NTL::ZZ_pX> *ntl_modular_new(Bytes modulus, Bytes a, Bytes b, long len, long width) {
    NTL::ZZ_p::init(NTL::ZZFromBytes(modulus, width));
    return new Product<NTL::ZZ_pX>{residues_from(a, len, width), residues_from(b, len, width), {}};
}

void ntl_modular_mul(Product<NTL::ZZ_pX> *p) { mul(p->result, p->a, p->b); }

void ntl_modular_read(const Product<NTL::ZZ_pX> *p, unsigned char *out, long bytes) {
    const long width = NumBytes(NTL::ZZ_p::modulus());
    for (long i = 0; i < bytes / width; i++)
        BytesFromZZ(out + i * width, rep(coeff(p->result, i)), width);
}

void ntl_modular_free(Product<NTL::ZZ_pX> *p) { delete p; }
}
