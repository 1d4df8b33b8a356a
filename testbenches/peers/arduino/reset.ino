// Has the watchdog reset it twice, and counts its starts in the EEPROM and in RAM that is not cleared.
#include <EEPROM.h>
#include <avr/wdt.h>
#include "max6951.h"

byte inRam __attribute__((section(".noinit")));

void setup() {
  pinMode(SS, OUTPUT);
  digitalWrite(SS, HIGH);
  if (MCUSR & bit(PORF)) inRam = 0;
  MCUSR = 0;
  const byte inEeprom = EEPROM[E2END] + 1;
  EEPROM.update(E2END, inEeprom);
  begin();
  show(10 * inEeprom + inRam++);
  delay(20);
  if (inEeprom < 2) wdt_enable(WDTO_15MS);
}

void loop() {}
