/* Controls the converter of the board tv2000-motion, once in every field.
 *
 * A host says what it wants in the mailbox, over I2C. The program glides to a new zoom by one step a
 * field, moves the live picture from tile to tile, and freezes the picture by IE2.
 *
 * Build: sdcc -mmcs51 --code-size 16384 --xram-size 0 motion.c
 */
#include "snert.h"

/* What the host writes. All are 0 after a reset, which gives the plain picture. */
#define WANTED_SHOW REGISTER(0x00) /* As the converter's `show`, where 1 is a frozen picture. */
#define WANTED_ZOOM REGISTER(0x01) /* 32nds of the picture's height to leave out, up to 16. */
#define WANTED_NR REGISTER(0x02)   /* 1 reduces noise. */
#define DWELL REGISTER(0x03)       /* The fields for which a tile is live; 0 is for ever. */

/* What the host reads. */
#define STATUS REGISTER(0x04) /* The converter's, whose bit 0 is film. */
#define FIELDS REGISTER(0x05) /* Counts the fields. */

#define CONTROL REGISTER(0x40)
#define CONTROL_IE2 0x04

#define CONVERTER_SHOW 0x60
#define CONVERTER_ZOOM 0x61
#define CONVERTER_NR 0x62
#define CONVERTER_STATUS 0xE0

#define SHOW_FROZEN 1
#define MOST_ZOOM 16
#define USUAL_NR_GAIN (4 << 1)

static unsigned char zoom, tile, dwelt;

/* The converter has just taken a field, so these settings are for the one that is coming in. */
void field(void) __interrupt(FIELD_VECTOR)
{
    unsigned char show = WANTED_SHOW & 3;

    if (show == SHOW_FROZEN) {
        CONTROL &= ~CONTROL_IE2;
    } else {
        CONTROL |= CONTROL_IE2;
    }

    if (show <= SHOW_FROZEN) {
        tile = dwelt = 0;
    } else if (DWELL && dwelt++ >= DWELL) {
        tile++;
        dwelt = 1;
    }

    if (zoom < WANTED_ZOOM && zoom < MOST_ZOOM) {
        zoom++;
    } else if (zoom > WANTED_ZOOM) {
        zoom--;
    }

    snert_write(CONVERTER_SHOW, tile << 4 | show);
    snert_write(CONVERTER_ZOOM, (32 - zoom) & 31);
    snert_write(CONVERTER_NR, USUAL_NR_GAIN | (WANTED_NR & 1));
    STATUS = snert_read(CONVERTER_STATUS);
    FIELDS++;
}

void main(void)
{
    IT0 = 1;
    EX0 = 1;
    EA = 1;
    for (;;) {
        PCON |= IDL;
    }
}
