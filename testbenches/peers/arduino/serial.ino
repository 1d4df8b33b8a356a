// Prints at several rates, more than its buffer holds, and bytes that are no text.
#include "max6951.h"

void setup() {
  begin();
  const long rates[] = {9600, 57600, 115200, 2000000};
  for (long rate : rates) {
    Serial.begin(rate);
    while (!Serial) {}
    Serial.println(rate);
    Serial.end();
  }
  Serial.begin(115200, SERIAL_8E2);
  for (byte i = 0; i < 20; i++) Serial.print(F("0123456789"));
  Serial.println();
  Serial.println(String(21.5, 1) + " °C");
  Serial.write("\x1b[2J\0\xff\n", 7);
  Serial.print(Serial.read());
#ifdef UDR3
  Serial.flush();
  HardwareSerial *others[] = {&Serial1, &Serial2, &Serial3};
  for (HardwareSerial *other : others) other->begin(9600), other->println("other"), other->flush();
#endif
  show(42);
}

void loop() {}
