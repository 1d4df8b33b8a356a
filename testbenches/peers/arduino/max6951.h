// A MAX6951 on the hardware SPI pins.
#include <SPI.h>

static void put(byte address, byte data) {
  digitalWrite(SS, LOW);
  SPI.transfer(address);
  SPI.transfer(data);
  digitalWrite(SS, HIGH);
}

// Two decoded digits.
static void begin() {
  SPI.begin();
  put(0x01, 0x03);
  put(0x03, 0x01);
  put(0x04, 0x01);
}

static void show(byte number) {
  put(0x60, number / 10 % 10);
  put(0x61, number % 10);
}
