// Shows 1234: a digit each by transfer16, from a buffer, by interrupt, and by shiftOut after SPI.end().
#include "max6951.h"

volatile byte left;

ISR(SPI_STC_vect) {
  if (--left) SPDR = 3;
  else digitalWrite(SS, HIGH);
}

void setup() {
  begin();
  put(0x01, 0x0f);
  put(0x03, 0x03);

  digitalWrite(SS, LOW);
  SPI.transfer16(0x6001);
  digitalWrite(SS, HIGH);

  byte buffer[] = {0x61, 2};
  digitalWrite(SS, LOW);
  SPI.transfer(buffer, 2);
  digitalWrite(SS, HIGH);

  left = 2;
  SPI.attachInterrupt();
  digitalWrite(SS, LOW);
  SPDR = 0x62;
  while (left) {}
  SPI.detachInterrupt();

  SPI.end();
  digitalWrite(SS, LOW);
  shiftOut(MOSI, SCK, MSBFIRST, 0x63);
  shiftOut(MOSI, SCK, LSBFIRST, 0x20);
  digitalWrite(SS, HIGH);
}

void loop() {}
