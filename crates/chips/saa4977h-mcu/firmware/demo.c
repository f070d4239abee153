/* Sets up peaking, talks to a SNERT peripheral, feeds the watchdog for a while, and then starves it.
 *
 * Build: sdcc -mmcs51 --code-size 16384 --xram-size 0 demo.c
 */
#include "snert.h"

#define PEAKING_WEIGHTS 0x38
#define ALPHA(code) (code)
#define BETA(code) ((code) << 3)

/* Subaddresses 00H to 2FH are the firmware's: a host reads this one over I2C. */
#define MAILBOX_REPLY 0x00

#define PERIPHERAL_WRITE 0x21
#define PERIPHERAL_READ 0xA1

#define FED_STEPS 4
#define STARVED_STEPS 2

void main(void)
{
    REGISTER(PEAKING_WEIGHTS) = ALPHA(4) | BETA(2);

    snert_write(PERIPHERAL_WRITE, 0x5A);
    REGISTER(MAILBOX_REPLY) = snert_read(PERIPHERAL_READ);

    PCON |= PCON_WATCHDOG;
    for (unsigned char step = 0; step < FED_STEPS; step++) {
        WATCHDOG = WATCHDOG_IN(STARVED_STEPS);
        while (WATCHDOG == WATCHDOG_IN(STARVED_STEPS)) {}
    }

    /* P1.1 is low from the last meal until the reset. */
    WATCHDOG = WATCHDOG_IN(STARVED_STEPS);
    P1_1 = 0;
    for (;;) {}
}
