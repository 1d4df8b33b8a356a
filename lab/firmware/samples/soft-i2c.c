// A MAX6958 shows 7, through I²C in software: SDA on PD4 and SCL on PD5. SCL is low for LOW_US and a little more.
// With PUSH_PULL, SDA is driven high for a 1.
#define F_CPU 16000000
#include <avr/io.h>
#include <util/delay.h>

enum { SDA = _BV(PD4), SCL = _BV(PD5) };

static inline __attribute__((always_inline)) void sda(uint8_t high) {
#ifdef PUSH_PULL
  PORTD = high ? SDA : 0;
  DDRD |= SDA;
#else
  if (high) DDRD &= ~SDA;
  else DDRD |= SDA;
#endif
}

static void clock(uint8_t bit) {
  DDRD |= SCL;
  _delay_us(0.25);
  sda(bit);
  _delay_us(LOW_US);
  DDRD &= ~SCL;
  _delay_us(2);
}

static void send(uint8_t byte) {
  for (uint8_t bit = 0x80; bit; bit >>= 1) clock(byte & bit);
  clock(1);
}

static void put(uint8_t address, uint8_t data) {
  sda(0);
  _delay_us(1);
  send(0x38 << 1), send(address), send(data);
  clock(0);
  sda(1);
  _delay_us(2);
}

int main(void) {
  put(0x01, 0x01);
  put(0x20, 7);
  put(0x04, 0x01);
  for (;;) {}
}
