import type { Capture, EdgeSink, Tap } from './capture.js';
import { preferred, undecided, type MappedPin } from './pin-map.js';

const keyOf = ({ signal, offset }: Tap): string => `${signal.source} ${offset}`;

/**
 * The same capture, for pins that several signals fit. GHDL gives a net a code of its own in each scope, so only
 * their changes can tell whether they are one. `read` compares them, and rejects if they ever differ.
 */
export function assumingOneNet(
  capture: Capture,
  file: string,
  mapped: readonly (readonly MappedPin[])[],
): Capture {
  const doubtful = mapped.flat().filter(({ candidates }) => candidates.length > 1);
  if (doubtful.length === 0) return capture;
  return {
    ...capture,
    get notices() {
      return capture.notices;
    },
    async read(played, sink) {
      const keys = played.map(keyOf);
      const extra = doubtful
        .flatMap(({ candidates }) => candidates)
        .filter((tap) => !keys.includes(keyOf(tap)) && keys.push(keyOf(tap)));
      const taps = [...played, ...extra];
      const nets = doubtful.map(({ candidates }) => [candidates.map((tap) => keys.indexOf(keyOf(tap)))]);
      const refusal = (): Error => {
        const netsOf = (pin: MappedPin): Tap[] =>
          nets[doubtful.indexOf(pin)]
            ?.toSorted((a, b) => a[0]! - b[0]!)
            .map((net) => preferred(net.map((tap) => taps[tap]!))) ?? [pin];
        const boards = mapped.map((pins) => pins.map((pin) => ({ pin: pin.pin, taps: netsOf(pin) })));
        return undecided(
          file,
          capture.signals,
          boards.find((choices) => choices.some((one) => one.taps.length > 1))!,
        );
      };

      const levels = taps.map(() => -1);
      let differ = false;
      const comparer: EdgeSink = {
        level(tap, level) {
          levels[tap] = level;
          if (tap < played.length) sink.level(tap, level);
        },
        instant(time) {
          // After a difference the reading goes on unplayed, so that the refusal lists each net once.
          if (nets.reduce((any, ofPin) => splitNets(ofPin, levels) || any, false)) {
            differ = true;
            if (nets.flat().every((net) => net.length === 1)) throw refusal();
          }
          if (!differ) sink.instant(time);
        },
        sample: sink.sample && ((time, values) => differ || sink.sample!(time, values)),
      };
      const end = await capture.read(taps, comparer);
      if (differ) throw refusal();
      return end;
    },
  };
}

/**
 * Takes the taps that stand at another level out of each net, into one of their own. Returns whether there
 * were any.
 */
function splitNets(nets: number[][], levels: readonly number[]): boolean {
  const before = nets.length;
  for (let index = 0; index < nets.length; index++) {
    const net = nets[index]!;
    const agrees = (tap: number): boolean => levels[tap] === levels[net[0]!];
    if (net.every(agrees)) continue;
    nets[index] = net.filter(agrees);
    nets.push(net.filter((tap) => !agrees(tap)));
  }
  return nets.length > before;
}
