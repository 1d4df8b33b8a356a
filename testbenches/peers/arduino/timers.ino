// Prints pulse widths in µs, measured at its own pins, and how often each timer interrupts in 100 ms.
#include "max6951.h"

volatile unsigned ticks;
#define COUNT(vector) ISR(vector) { ticks++; }
COUNT(TIMER0_COMPB_vect) COUNT(TIMER1_COMPA_vect) COUNT(TIMER1_CAPT_vect) COUNT(TIMER1_OVF_vect) COUNT(TIMER2_OVF_vect)
#ifdef TCNT5
COUNT(TIMER3_COMPC_vect) COUNT(TIMER4_OVF_vect) COUNT(TIMER5_COMPB_vect)
#endif

static void count(volatile byte &enables, byte which) {
  enables |= bit(which);
  delay(1);
  ticks = 0;
  delay(100);
  enables &= ~bit(which);
  Serial.println(ticks);
}

static void width(byte pin) {
  pulseIn(pin, HIGH);
  noInterrupts();
  const unsigned long length = pulseIn(pin, HIGH);
  interrupts();
  Serial.println(length);
}

void setup() {
  Serial.begin(115200);
  begin();
  for (byte pin = 0; pin < NUM_DIGITAL_PINS; pin++) {
    if (!digitalPinHasPWM(pin) || pin == SS || pin == MOSI) continue;
    analogWrite(pin, 64);
    width(pin);
    digitalWrite(pin, LOW);
  }
  tone(8, 1000);
  Serial.println(pulseInLong(8, HIGH));
  noTone(8);

  count(TIMSK0, OCIE0B);
  TCCR1A = 0, TCCR1B = bit(WGM12) | bit(CS11), OCR1A = 1999, TCNT1 = 0;
  count(TIMSK1, OCIE1A);
  TCCR1B = bit(WGM13) | bit(WGM12) | bit(CS10), ICR1 = 7999, TCNT1 = 0;
  count(TIMSK1, ICIE1);
  TCCR1B = bit(WGM13) | bit(CS10), ICR1 = 16000;
  count(TIMSK1, TOIE1);
  TCCR2A = 0, TCCR2B = bit(CS21) | bit(CS20);
  count(TIMSK2, TOIE2);
#ifdef TCNT5
  count(TIMSK3, OCIE3C), count(TIMSK4, TOIE4), count(TIMSK5, OCIE5B);
#endif
  show(42);
}

void loop() {}
