// Reads the ADC by polling, against the bandgap, asleep, and running freely for 10 ms.
#include <avr/sleep.h>
#include "max6951.h"

volatile unsigned conversions;
ISR(ADC_vect) { conversions++; }

void setup() {
  Serial.begin(250000);
  begin();
  Serial.println(analogRead(NUM_ANALOG_INPUTS - 1) + analogRead(A0));
  ADMUX = bit(REFS0) | (NUM_ANALOG_INPUTS > 8 ? 0x1e : 0x0e);
  ADCSRA |= bit(ADSC) | bit(ADIF);
  loop_until_bit_is_set(ADCSRA, ADIF);
  Serial.println(ADC);
  Serial.flush();
  ADCSRA |= bit(ADIE);
  set_sleep_mode(SLEEP_MODE_ADC);
  sleep_mode();
  Serial.println(conversions);
  ADCSRA |= bit(ADATE) | bit(ADSC);
  delay(10);
  ADCSRA = 0;
  Serial.println(conversions);
  show(42);
}

void loop() {}
