// I²C on D4 (SDA) and D5 (SCL), by switching the pins' direction. Shows 7, and what it reads back of that.
static void line(byte pin, bool high) {
  pinMode(pin, high ? INPUT : OUTPUT);
  delayMicroseconds(2);
}

static bool clock(bool high) {
  line(4, high);
  line(5, 1);
  while (!digitalRead(5)) {}
  const bool seen = digitalRead(4);
  line(5, 0);
  return seen;
}

static byte exchange(byte value) {
  for (byte i = 0; i < 8; i++) value = value << 1 | clock(value & 0x80);
  clock(1);
  return value;
}

static void start(byte call) {
  line(4, 1), line(5, 1), line(4, 0), line(5, 0);
  exchange(call);
}

static void stop() { line(4, 0), line(5, 1), line(4, 1); }

static void put(byte address, byte data) { start(0x70), exchange(address), exchange(data), stop(); }

void setup() {
  put(0x01, 0x03);
  put(0x20, 7);
  start(0x70), exchange(0x20), start(0x71);
  const byte readBack = exchange(0xff);
  stop();
  put(0x21, readBack);
  put(0x04, 0x01);
}

void loop() {}
