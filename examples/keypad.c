// For an ATmega328P at 16 MHz, with a MAX6959 on its I²C pins and IRQ on PD2 (D2).
// The left digits count the presses, and the right one shows the last key. Each press is printed too.
// Build: avr-gcc -mmcu=atmega328p -Os keypad.c -o keypad.elf && avr-objcopy -O ihex keypad.elf keypad.hex
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

enum { CHIP = 0x38 << 1, READ = 1 };
enum { DECODE = 0x01, INTENSITY = 0x02, CONFIGURATION = 0x04, GPIO = 0x06, KEYS = 0x08, DIGITS = 0x20 };

static void twi(uint8_t action) {
  TWCR = _BV(TWINT) | _BV(TWEN) | action;
  if (action == _BV(TWSTO)) loop_until_bit_is_clear(TWCR, TWSTO);
  else loop_until_bit_is_set(TWCR, TWINT);
}

static void send(uint8_t byte) {
  TWDR = byte;
  twi(0);
}

static void point_at(uint8_t address) {
  twi(_BV(TWSTA));
  send(CHIP);
  send(address);
}

static void put(uint8_t address, uint8_t data) {
  point_at(address);
  send(data);
  twi(_BV(TWSTO));
}

static uint8_t get(uint8_t address) {
  point_at(address);
  twi(_BV(TWSTA));
  send(CHIP | READ);
  twi(0);
  const uint8_t data = TWDR;
  twi(_BV(TWSTO));
  return data;
}

static void print(const char *text) {
  while (*text) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = *text++;
  }
}

EMPTY_INTERRUPT(INT0_vect);

int main(void) {
  UBRR0 = 25;  // 38400 baud
  UCSR0B = _BV(TXEN0);
  TWBR = 12;  // 400 kHz
  EICRA = _BV(ISC01);  // IRQ falls
  EIMSK = _BV(INT0);
  sleep_enable();

  put(DECODE, 0x03);
  put(INTENSITY, 0x1f);
  put(GPIO, 0x58);  // Scan both rows of keys, and make IRQ active low.
  put(CONFIGURATION, 0x01);
  print("ready\n");

  for (uint8_t presses = 1;; presses++) {
    while (bit_is_set(PIND, PD2)) {
      sei();
      sleep_cpu();
      cli();
    }
    const uint8_t key = __builtin_ctz(get(KEYS));
    put(DIGITS + 0, presses / 10 % 10);
    put(DIGITS + 1, presses % 10);
    put(DIGITS + 3, key);
    put(DECODE, 0x0b);
    print((const char[]){'k', 'e', 'y', ' ', '0' + key, '\n', 0});
  }
}
