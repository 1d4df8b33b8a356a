// Shows 42 in SPI mode MODE, with every divider and both bit orders.
#include "max6951.h"

static byte inOrder(byte value, byte order) {
  return order == MSBFIRST ? value : __builtin_avr_insert_bits(0x01234567, value, 0);
}

void setup() {
  const byte words[][2] = {{1, 3}, {3, 1}, {0x60, 4}, {0x61, 2}, {2, 7}, {0, 0x5a}, {4, 1}};
  pinMode(SS, OUTPUT);  // Low, until the next line.
  digitalWrite(SS, HIGH);
  SPI.begin();
  for (byte order = LSBFIRST; order <= MSBFIRST; order++) {
    for (byte i = 0; i < 7; i++) {
      SPI.beginTransaction(SPISettings(F_CPU >> (i + 1), order, MODE << 2));
      put(inOrder(words[i][0], order), inOrder(words[i][1], order));
      SPI.endTransaction();
    }
  }
}

void loop() {}
