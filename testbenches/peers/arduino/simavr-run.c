// Usage: simavr-run MCU ELF CYCLES [PORT]
// Runs the CPU alone for so many cycles. Given the data address of a PORT register, it prints the cycle at which each
// instruction that changes it ends, its new value, and how many interrupts have been taken by then.
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

// By default simavr sleeps in real time.
static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {}

int main(int argc, char **argv) {
  static elf_firmware_t firmware;
  avr_t *avr = argc < 4 ? NULL : avr_make_mcu_by_name(argv[1]);
  if (!avr || elf_read_firmware(argv[2], &firmware)) return 2;
  firmware.frequency = 16000000;
  avr_init(avr);
  avr_load_firmware(avr, &firmware);
  avr->sleep = skip_sleep;

  const avr_cycle_count_t end = strtoull(argv[3], NULL, 0);
  const int port = argc > 4 ? strtol(argv[4], NULL, 0) : 0;
  int before = 0, interrupts = 0;
  while (avr->cycle < end) {
    const int running = avr->interrupts.running_ptr, state = avr_run(avr);
    if (state == cpu_Crashed) return 1;
    if (state == cpu_Done) break;
    if (!port) continue;
    if (avr->data[port] != before) printf("write %llu %d %d\n", (unsigned long long)avr->cycle, before = avr->data[port], interrupts);
    interrupts += avr->interrupts.running_ptr > running;
  }
  return 0;
}
