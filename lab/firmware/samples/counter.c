// A MAX6951 on the hardware SPI counts from 8, a step each 10 ms, and each count is printed.
// In turn, it waits for Timer 1 by polling a variable, by sleeping, and by reading the timer.
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#ifdef __AVR_ATmega2560__
enum { CS = _BV(PB0), OUTPUTS = CS | _BV(PB1) | _BV(PB2) };
#else
enum { CS = _BV(PB2), OUTPUTS = CS | _BV(PB3) | _BV(PB5) };
#endif

static uint8_t EEMEM stored_start = 8;
static volatile uint8_t count;

ISR(TIMER1_COMPA_vect) { count++; }

static void send(uint8_t byte) {
  SPDR = byte;
  loop_until_bit_is_set(SPSR, SPIF);
}

static void put(uint8_t address, uint8_t data) {
  PORTB &= ~CS;
  send(address);
  send(data);
  PORTB |= CS;
}

static void print(char character) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = character;
}

int main(void) {
  DDRB = OUTPUTS;
  PORTB = CS;
  SPCR = _BV(SPE) | _BV(MSTR);
  UCSR0B = _BV(TXEN0);
  UCSR0A = _BV(U2X0);
  UBRR0 = 19;
  OCR1A = 19999;
  TCCR1B = _BV(WGM12) | _BV(CS11);
  TIMSK1 = _BV(OCIE1A);
  count = eeprom_read_byte(&stored_start);
  sei();

  put(0x01, 0x03);
  put(0x03, 0x01);
  put(0x04, 0x01);
  for (;;) {
    const uint8_t shown = count;
    put(0x60, shown / 10 % 10);
    put(0x61, shown % 10);
    print('0' + shown / 10 % 10), print('0' + shown % 10), print('\r'), print('\n');
    if (shown % 3 == 1) sleep_mode();
    if (shown % 3 == 2) while (TCNT1 < 19000) {}
    while (count == shown) {}
  }
}
