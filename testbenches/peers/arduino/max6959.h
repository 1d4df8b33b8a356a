// A MAX6958 or MAX6959 through Wire.
#include <Wire.h>

static void put(byte address, byte data) {
  Wire.beginTransmission(0x38);
  Wire.write(address);
  Wire.write(data);
  Wire.endTransmission();
}

static byte get(byte address, bool stops = false) {
  Wire.beginTransmission(0x38);
  Wire.write(address);
  Wire.endTransmission(stops);
  Wire.requestFrom(0x38, 1);
  return Wire.read();
}

static void begin() {
  Wire.begin();
  put(0x01, 0x0f);
  put(0x04, 0x01);
}
