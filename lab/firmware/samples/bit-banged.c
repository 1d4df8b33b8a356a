// Two MAX6951s show 1 and 2. CLK is on PD6, DIN on PD5, and CS on PC0 and PC1. CLK idles high.
// With RESET, the watchdog restarts it each 16 ms. With NO_OUTPUT, DIN stays an input.
#include <avr/io.h>
#include <avr/wdt.h>

enum { CLK = _BV(PD6), DIN = _BV(PD5) };

static void put(uint8_t selects, uint16_t word) {
  PORTC &= ~selects;
  for (uint16_t bit = 0x8000; bit; bit >>= 1) {
    PORTD = word & bit ? DIN : 0;
    PORTD |= CLK;
  }
  PORTC |= selects;
}

int main(void) {
  // Both selects are low for a while, and CLK rises meanwhile.
  DDRC = 3;
  DDRD = CLK;
  PORTD = CLK;
  PORTC = 3;
#ifndef NO_OUTPUT
  DDRD |= DIN;
#endif
  put(3, 0x0101);
  put(3, 0x0300);
  put(1, 0x6001);
  put(2, 0x6002);
  put(3, 0x0401);
#ifdef RESET
  wdt_enable(WDTO_15MS);
#endif
  for (;;) {}
}
