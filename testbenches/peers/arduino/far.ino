// For the Mega: code and data above 64 KiB and 128 KiB, and a display on the ports H, L and K. Shows 1234.
#define BLOCK(name, first) const byte name[32000] __attribute__((section(".text.far"))) = {first}
BLOCK(a, 1); BLOCK(b, 2); BLOCK(c, 3); BLOCK(d, 9); BLOCK(e, 9); BLOCK(f, 4);

static void __attribute__((noinline)) put(byte address, byte data) {
  digitalWrite(A15, LOW);
  shiftOut(42, 7, MSBFIRST, address);
  shiftOut(42, 7, MSBFIRST, data);
  digitalWrite(A15, HIGH);
}

void (*volatile send)(byte, byte) = put;

void setup() {
  pinMode(A15, OUTPUT), pinMode(42, OUTPUT), pinMode(7, OUTPUT);
  digitalWrite(A15, HIGH);
  send(0x01, 0x0f), send(0x03, 0x03), send(0x04, 0x01);
  delay(5);
#define FIRST(block) pgm_read_byte_far(pgm_get_far_address(block))
  send(0x60, FIRST(a)), send(0x61, FIRST(b)), send(0x62, FIRST(c)), send(0x63, FIRST(f) + FIRST(d) - FIRST(e));
}

void loop() {}
