/* The SAA4977H model's registers, for sdcc.
 *
 * Philips published only PCON.4 and P1. Every other address here is the model's own.
 */
#ifndef SAA4977H_H
#define SAA4977H_H

#include <8051.h>

/* The register at an I2C subaddress, over the host interface. */
#define REGISTER(subaddress) (*(volatile __xdata unsigned char *)(subaddress))

#define SNRST P1_0

/* INT0 is the inverse of VA, so with IT0 set each field starts with external interrupt 0. */
#define VA (!INT0)
#define FIELD_VECTOR IE0_VECTOR

__sfr __at(0xD8) SNCON;
__sbit __at(0xD8) SNERT_WRITING; /* Set it to start; it clears when the transfer ends. */
__sbit __at(0xD9) SNERT_READING; /* Likewise. */
__sfr __at(0xD9) SNADD;
__sfr __at(0xDA) SNWDA;
__sfr __at(0xDB) SNRDA;

/* Counts up every 0.75 ms once PCON_WATCHDOG is set, and resets the chip when it overflows. */
__sfr __at(0xFF) WATCHDOG;
#define PCON_WATCHDOG 0x10

/* The value that puts the reset this many steps away. */
#define WATCHDOG_IN(steps) ((unsigned char)(256u - (steps)))

#endif
