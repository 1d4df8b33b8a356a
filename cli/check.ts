import type { ArgumentsCamelCase, CommandModule, InferredOptionTypes } from 'yargs';
import { InputError } from '../sim/input-error.js';
import { formatTime } from '../sim/kernel/time.js';
import { printable } from '../sim/text.js';
import { writeWhole } from '../sim/trace/output-file.js';
import { checkCapture, type CaptureReport } from '../lab/run/check.js';
import { CHECK_FLAGS } from './check-flags.js';
import { CAPTURE, captureInput } from './options.js';
import { guardOutputs } from './outputs.js';
import { Progress } from './progress.js';
import { captureHeading, reportLines } from './render/report.js';
import { displaySvg } from './render/svg.js';
import { colour, EXIT, printLines, printStream, toJson } from './terminal.js';
import { fullLog, jsonLog, shortLog, type TransferLog } from './transfer-log.js';

type Flags = InferredOptionTypes<typeof CHECK_FLAGS> & { capture: string };

export const check: CommandModule<object, Flags> = {
  command: 'check <capture>',
  describe: 'Replay a capture through a chip, and say what it would do',
  builder: (parser) => parser.positional('capture', CAPTURE).options(CHECK_FLAGS),
  async handler(flags) {
    const log = flags.json ? jsonLog() : flags.all ? fullLog() : shortLog();
    const { report, name } = await replay(flags, log);
    if (flags.svg !== undefined) writeWhole(flags.svg, [displaySvg(name, [report])]);
    process.exitCode = report.passed ? EXIT.ok : EXIT.failed;
    await (flags.json ? printJson(report, log) : printText(report, name, log, [flags.vcd, flags.svg]));
  },
};

async function replay(
  flags: ArgumentsCamelCase<Flags>,
  log: TransferLog,
): Promise<{ report: CaptureReport; name: string }> {
  const { vcd, svg, force, from = -Infinity, to = Infinity, until = Infinity } = flags;
  if (from >= to) throw new InputError('--from must be earlier than --to');
  const { input, name } = captureInput(flags.capture);
  guardOutputs(vcd === undefined ? [] : [vcd], [svg], {
    force,
    input: typeof input === 'string' ? input : 0,
  });

  const progress = new Progress();
  try {
    const report = await checkCapture(input, {
      ...flags,
      name,
      watchBlink: svg !== undefined,
      onTransfer: (transfer) => log.add(transfer),
      onProgress: progress.reading,
      onTime: (now) => progress.update(now / until, () => `simulated ${formatTime(now, 3)}`),
    });
    return { report, name };
  } finally {
    progress.stop();
  }
}

/** The transfers go last, straight from the log, because there may be millions. */
async function printJson(report: CaptureReport, log: TransferLog): Promise<void> {
  const rest = toJson({ ...report, transfers: undefined }).replace(/\n}$/, '');
  await printStream([`${rest},\n  "transfers": [`]);
  await printStream(log.text());
  await printStream(['\n  ]\n}\n']);
}

async function printText(
  report: CaptureReport,
  name: string,
  log: TransferLog,
  outputs: (string | undefined)[],
): Promise<void> {
  printLines([
    ...captureHeading(report, name),
    ...reportLines(report),
    '',
    colour.bold(`Transfers: ${log.count}`),
  ]);
  await printStream(log.text());
  const written = outputs.filter((path) => path !== undefined);
  if (written.length > 0) printLines(['', `Wrote ${printable(written.join(' and '))}`]);
}
