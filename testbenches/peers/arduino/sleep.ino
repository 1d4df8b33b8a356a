// Lets the watchdog wake it from each sleep mode, and prints how far millis() has moved on.
#include <avr/power.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include "max6951.h"

volatile bool isAwake;
ISR(WDT_vect) { isAwake = true; }

static void nap(byte mode) {
  Serial.flush();
  const unsigned long before = millis();
  isAwake = false;
  wdt_enable(WDTO_30MS);
  WDTCSR |= bit(WDIE);
  set_sleep_mode(mode);
  while (!isAwake) {
    cli();
    sleep_enable();
    sleep_bod_disable();
    sei();
    sleep_cpu();
  }
  wdt_disable();
  Serial.println(millis() - before);
}

void setup() {
  Serial.begin(1000000);
  begin();
  const byte modes[] = {SLEEP_MODE_IDLE,     SLEEP_MODE_ADC,     SLEEP_MODE_PWR_DOWN,
                        SLEEP_MODE_PWR_SAVE, SLEEP_MODE_STANDBY, SLEEP_MODE_EXT_STANDBY};
  for (byte mode : modes) nap(mode);
  power_timer0_disable();
  nap(SLEEP_MODE_IDLE);
  clock_prescale_set(clock_div_4);
  power_timer0_enable();
  nap(SLEEP_MODE_IDLE);
  show(42);
}

void loop() {}
