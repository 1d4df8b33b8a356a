// Sleeps until IRQ on PIN, which TRIGGER or a pin-change interrupt senses. Shows the key byte.
#include <avr/sleep.h>
#include "max6959.h"

#ifndef TRIGGER
EMPTY_INTERRUPT(PCINT0_vect);
EMPTY_INTERRUPT(PCINT1_vect);
EMPTY_INTERRUPT(PCINT2_vect);
#endif

void setup() {
  begin();
  pinMode(PIN, INPUT_PULLUP);
  put(0x06, 0x58);
}

void loop() {
  noInterrupts();
#ifdef TRIGGER
  attachInterrupt(digitalPinToInterrupt(PIN), [] { detachInterrupt(digitalPinToInterrupt(PIN)); }, TRIGGER);
#else
  *digitalPinToPCMSK(PIN) = bit(digitalPinToPCMSKbit(PIN));
  PCICR = bit(digitalPinToPCICRbit(PIN));
#endif
  set_sleep_mode(SLEEP_MODE_PWR_DOWN);
  sleep_enable();
  interrupts();
  sleep_cpu();
  if (digitalRead(PIN)) return;
  const byte keys = get(0x08);
  put(0x20, keys >> 4);
  put(0x21, keys & 15);
}
