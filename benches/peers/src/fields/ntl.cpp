// NTL's product in GF2EX over GF(2^64) behind a C interface. An element is one word.

#include <NTL/GF2EX.h>

#include <cstdint>

struct FieldProduct {
    NTL::GF2EX a, b, result;
};

static NTL::GF2X bits_of(const uint64_t &word) {
    return NTL::GF2XFromBytes(reinterpret_cast<const unsigned char *>(&word), 8);
}

extern "C" {

// Sets NTL's field for the thread: the modulus is x^64 and the terms of `tail`.
FieldProduct *ntl_field_new(uint64_t tail, const uint64_t *a, const uint64_t *b, long len) {
    NTL::GF2X modulus = bits_of(tail);
    SetCoeff(modulus, 64);
    NTL::GF2E::init(modulus);
    auto *p = new FieldProduct;
    for (long i = len - 1; i >= 0; i--) {
        SetCoeff(p->a, i, NTL::conv<NTL::GF2E>(bits_of(a[i])));
        SetCoeff(p->b, i, NTL::conv<NTL::GF2E>(bits_of(b[i])));
    }
    return p;
}

void ntl_field_mul(FieldProduct *p) { mul(p->result, p->a, p->b); }

uint64_t ntl_field_coeff(const FieldProduct *p, long index) {
    uint64_t word;
    BytesFromGF2X(reinterpret_cast<unsigned char *>(&word), rep(coeff(p->result, index)), 8);
    return word;
}

void ntl_field_free(FieldProduct *p) { delete p; }
}
