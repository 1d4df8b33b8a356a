// Computes without a pause, in floating point and text, and shows a result now and then.
#include <stdio.h>
#include "max6951.h"

void setup() { begin(); }

void loop() {
  static float x;
  unsigned digest = 0;
  for (byte i = 0; i < 50; i++) {
    char text[12];
    x += 0.01;
    sprintf(text, "%ld", (long)(1000 * sin(x) * sqrt(x)) + random(10));
    for (char *at = text; *at; at++) digest = digest * 31 + *at;
  }
  show(digest % 100);
}
