/* Whole SNERT transfers. A program includes this once. */
#ifndef SNERT_H
#define SNERT_H

#include "saa4977h.h"

static void snert_restart(unsigned char address)
{
    SNRST = 1;
    SNRST = 0;
    SNADD = address;
}

static void snert_write(unsigned char address, unsigned char data)
{
    snert_restart(address);
    SNWDA = data;
    SNERT_WRITING = 1;
    while (SNERT_WRITING) {}
}

static unsigned char snert_read(unsigned char address)
{
    snert_restart(address);
    SNERT_READING = 1;
    while (SNERT_READING) {}
    return SNRDA;
}

#endif
