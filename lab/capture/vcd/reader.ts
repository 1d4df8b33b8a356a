import { InputError } from '../../../sim/input-error.js';
import type { ByteStream } from '../byte-stream.js';
import { cutOffLine, statedSampling, type Capture, type Notice, type ReadContext } from '../capture.js';
import { VcdChanges } from './changes.js';
import { readHeader } from './header.js';
import { VcdTokens } from './tokens.js';

const NANOSECOND_IN_FS = 1e6;

export async function openVcd(bytes: ByteStream, context: ReadContext): Promise<Capture> {
  const tokens = new VcdTokens(bytes, context.name);
  const { signals, sources, femtosecondsPerTick, sampleRate } = await readHeader(tokens);
  const notices: Notice[] = [];
  if (femtosecondsPerTick === undefined) {
    const message =
      'The file has no $timescale, so its times are taken for nanoseconds. Add one if they are not.';
    notices.push({ rule: 'assumed-time-unit', time: 0, message });
  }

  return {
    signals,
    sampling: statedSampling(sampleRate, context) ?? { period: 0, source: 'exact' },
    notices,
    async read(taps, sink) {
      const changes = new VcdChanges(tokens, sources, femtosecondsPerTick ?? NANOSECOND_IN_FS, taps, sink);
      try {
        await scanToEnd(tokens, changes);
      } catch (error) {
        if (!(error instanceof InputError && tokens.isUnterminated)) throw error;
        notices.push(cutOffLine(tokens.line, changes.time));
      }
      changes.flush();
      if (changes.inComment) throw tokens.error('the file is cut off inside a $comment; save it again');
      if (!changes.sawValue)
        throw tokens.error('the file ends before its first value; let the simulator finish');
      if (changes.firstPause !== undefined) {
        const message =
          'The dump is paused here by $dumpoff. Pins keep their levels, and any traffic is missed.';
        notices.push({ rule: 'dump-paused', time: changes.firstPause, message });
      }
      return changes.time;
    },
  };
}

async function scanToEnd(tokens: VcdTokens, changes: VcdChanges): Promise<void> {
  do changes.scan();
  while (await tokens.refill());
  if (tokens.position < tokens.end) throw tokens.error('the last value has no code; save the file again');
}
