// Counts ten times a second, and spends the rest in delay().
#include "max6951.h"

void setup() { begin(); }

void loop() {
  static byte count;
  show(count++);
  delay(100);
}
