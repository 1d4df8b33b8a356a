// Scans the bus at RATE, asks a clock chip that is not there, and reads back in every way.
#include "max6959.h"

void setup() {
  Serial.begin(115200);
  Wire.begin();
  Wire.setClock(RATE);
  for (byte address = 1; address < 127; address++) {
    Wire.beginTransmission(address);
    if (Wire.endTransmission() == 0) Serial.println(address, HEX);
  }
  Wire.beginTransmission(0x68);
  Wire.write(0);
  Serial.println(Wire.endTransmission(false));
  Serial.println(Wire.requestFrom(0x68, 7));

  const byte digits[] = {0x20, 1, 2, 3, 4};
  Wire.beginTransmission(0x38);
  Wire.write(digits, 5);
  Wire.endTransmission();
  put(0x01, 0x0f);
  put(0x04, 0x01);
  Serial.println(get(0x21, true));
  Serial.print(get(0x20));
  Wire.requestFrom(0x38, 3);
  while (Wire.available()) Serial.print(Wire.read());
  Wire.end();
}

void loop() {}
