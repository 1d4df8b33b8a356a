// Usage: Vmax6951 CYCLES VCD|- WORD...   Sends the words, runs OSC at 4 MHz and prints the lit slots.
#include <cstdio>
#include <cstdlib>

#include "Vmax6951.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

static void send(Vmax6951& chip, unsigned long word) {
  chip.cs_n = 0;
  for (int bit = 15; bit >= 0; bit--) {
    chip.clk = 0;
    chip.din = (word >> bit) & 1;
    chip.eval();
    chip.clk = 1;
    chip.eval();
  }
  chip.cs_n = 1;
  chip.eval();
}

int main(int argc, char** argv) {
  const uint64_t cycles = std::strtoull(argv[1], nullptr, 10);
  Vmax6951 chip;
#if VM_TRACE
  VerilatedVcdC trace;
  Verilated::traceEverOn(true);
  chip.trace(&trace, 99);
  trace.open(argv[2]);
  unsigned traced = ~0u;
#endif
  for (int word = 3; word < argc; word++) send(chip, std::strtoul(argv[word], nullptr, 10));

  unsigned long slots = 0;
  unsigned cathodes = 0;
  for (uint64_t cycle = 0; cycle < cycles; cycle++) {
    chip.osc = 1;
    chip.eval();
    chip.osc = 0;
    chip.eval();
    slots += chip.sinks != 0 && chip.sinks != cathodes;
    cathodes = chip.sinks;
#if VM_TRACE
    // Dumping only on a change spares Verilator a timestamp for every cycle.
    const unsigned state = chip.step << 9 | chip.sinks;
    if (state != traced) trace.dump(cycle * 250000);
    traced = state;
#endif
  }
#if VM_TRACE
  trace.close();
#endif
  std::printf("slots %lu\n", slots);
}
