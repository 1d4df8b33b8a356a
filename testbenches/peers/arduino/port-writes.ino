// Writes the results of all kinds of work to PORTB, with interrupts on if TICKING is defined.
#include <stdio.h>

void setup() {
#ifndef TICKING
  noInterrupts();
#endif
  DDRB = 0xff;
}

void loop() {
  static unsigned long turn;
  char text[24];
  sprintf_P(text, PSTR("%ld"), random(-99999, 99999) / (long)(++turn % 7 + 1));
  dtostrf(sin(turn) * sqrt(turn), 8, 3, text + strlen(text));
  for (char *at = text; *at; at++) PORTB = *at * (signed char)turn >> 2;
  shiftOut(MOSI, SCK, turn & 1, turn);
  PORTB |= 1, PORTB &= ~1, PINB = 2;
  delayMicroseconds(turn % 50);
}
