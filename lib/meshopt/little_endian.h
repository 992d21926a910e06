/* Whole numbers of one to four bytes, with the lowest first. */
#ifndef KS_MESHOPT_LITTLE_ENDIAN_H
#define KS_MESHOPT_LITTLE_ENDIAN_H

#include <stddef.h>
#include <stdint.h>

static inline uint32_t ks_load_unsigned(const unsigned char *bytes, size_t size)
{
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number |= (uint32_t)bytes[i] << 8 * i;
    return number;
}

/* In two's complement, and of fewer than four bytes. */
static inline int32_t ks_load_signed(const unsigned char *bytes, size_t size)
{
    const int32_t range = 1 << 8 * size;
    const int32_t number = (int32_t)ks_load_unsigned(bytes, size);
    return number < range / 2 ? number : number - range;
}

/* Stores the low bytes of a number. */
static inline void ks_store_unsigned(unsigned char *bytes, size_t size, uint32_t number)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (unsigned char)(number >> 8 * i);
}

#endif
