import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { max695x } from '../test-support/cli.js';
import { scratchFolders } from '../test-support/scratch.js';

const newFolder = scratchFolders();

const FAILING = `import { ns, testbench, type Bench } from 'max695x-sim';
interface Unused { typed: true }
export default testbench('<b> & "quotes" \\x1b[2J', (tb: Bench) => {
  console.log('chatter');
  const { spi } = tb.board('max6951');
  spi.write(0x04, 0x01, { csSetup: ns(9) });
});
`;

function project(files = {}) {
  const cwd = newFolder();
  mkdirSync(join(cwd, 'tb'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text, { mode: 0o755 });
  return {
    cwd,
    run: (...args) => max695x(args, { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}

const namesRun = ({ stdout }) => JSON.parse(stdout).testbenches.map(({ name }) => name);

test('a single testbench shows its display and margins, and writes to waves/', () => {
  const { run, read } = project();
  const { status, stdout } = run('run', 'hello');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^PASS {2}hello.*"123\.4AbCd", 50% duty.*t_CSW.*1 passed, 0 failed/s);
  expect(read('waves/hello.gtkw')).toContain('hello.vcd');
  expect(read('waves/hello.vcd')).not.toMatch(/\$date| osc /);
  run('run', 'hello', '--trace-osc');
  expect(read('waves/hello.vcd')).toMatch(/ osc /);
});

test('names, globs, files and folders select testbenches', () => {
  const { run } = project({ 'tb/mine.tb.ts': FAILING });
  expect(namesRun(run('run', 't-cs?', 't-css', 'max6958/t-low', '--json'))).toEqual([
    't-csh',
    't-css',
    't-csw',
    't-low',
  ]);
  for (const wish of ['tb', 'tb/*.tb.ts', '**/m*.tb.ts'])
    expect(namesRun(run('run', '--json', wish))).toEqual(['mine']);
});

test('list names the testbenches of both families', () => {
  expect(project().run('list').stdout).toMatch(/max6950 +t-css +CS falls.*max6958 +key-bounce/s);
});

test("a user's failure points at their line, leaves the waveform, and keeps their text as text", () => {
  const { cwd, run, read } = project({ 'my.tb.ts': FAILING });
  const { status, stdout } = run('run', 'my.tb.ts', '--junit', 'out.xml', '--svg', 'out.svg');
  expect([status, existsSync(join(cwd, 'waves/my.vcd'))]).toEqual([1, true]);
  expect(stdout).toMatch(/FAIL {2}my.*unexpected t_CSS.*\n {2}at my\.tb\.ts:6\n +spi\.write/s);
  expect(read('out.xml')).toMatch(
    /tests="1" failures="1".*<failure message="unexpected t_CSS.*my\.tb\.ts:6/s,
  );
  for (const text of [stdout, read('out.xml'), read('out.svg')]) expect(text).not.toContain('\x1b');
  for (const file of ['out.xml', 'out.svg'])
    expect(read(file)).toContain('&#60;b&#62; &#38; &#34;quotes&#34;');
});

test('with --json, what a testbench prints goes to standard error', () => {
  const { stdout, stderr } = project({ 'my.tb.ts': FAILING }).run('run', 'my.tb.ts', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    passed: false,
    testbenches: [{ failures: [{ file: 'my.tb.ts', line: 6 }], reports: [{ chip: 'max6951' }] }],
  });
  expect(stderr).toBe('chatter\n');
});

test.each([
  [['run', 't-cssx'], /Did you mean t-css\?/],
  [['run', 'gone.tb.ts'], /no testbench at "gone\.tb\.ts"/],
  [['run', 'broken.tb.ts'], /broken\.tb\.ts.* cannot be loaded/],
  [['run', 'bare.tb.ts'], /exports no testbench/],
  [['run', 't-c*', '--svg', 'x.svg'], /name just one/],
  [['view', 'gone.vcd'], /no such file/],
  [['chekc'], /Did you mean check/],
  [[], /Name a command/],
])('%j exits with 2 and one line', (args, message) => {
  const { status, stderr } = project({
    'broken.tb.ts': 'const = ;',
    'bare.tb.ts': 'export const a = 1;',
  }).run(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^max695x: [^\n]+\n$/)]);
  expect(stderr).toMatch(message);
});

test('the picture has the lit LEDs at their brightness, and is animated only if they blink', () => {
  const { run, read } = project();
  const litIn = (name) => (
    run('run', name, '--svg', 'out.svg'),
    read('out.svg').match(/(?<= opacity=")[\d.]+/g)
  );
  // "123d" has 17 segments, and two discrete LEDs are on.
  expect(litIn('i2c-hello')).toEqual(Array(19).fill('0.79'));
  expect(read('out.svg')).not.toContain('<animate');
  expect(litIn('t-css')).toEqual(Array(5).fill('0.37'));
  litIn('blink-fast');
  expect(read('out.svg').match(/<circle[^>]*><animate[^>]* dur="1s"/g)).toHaveLength(1);
});

test('view runs the testbench and hands GTKWave both files, or says how to install it', () => {
  const { cwd, read } = project({ 'tb/gtkwave': '#!/bin/sh\nprintf "%s\\n" "$@" > opened\n' });
  const view = (folder) => max695x(['view', 't-css'], { cwd, env: { PATH: join(cwd, folder) } });
  expect(view('tb').status).toBe(0);
  expect(read('opened')).toMatch(/^\/.*waves\/t-css\.vcd\n\/.*waves\/t-css\.gtkw\n$/);
  writeFileSync(join(cwd, 'tb/gtkwave'), '#!/bin/sh\necho Could not initialize GTK! >&2\n');
  expect(view('tb')).toMatchObject({ status: 2, stderr: expect.stringMatching(/set DISPLAY/) });
  expect(view('nowhere')).toMatchObject({ status: 2, stderr: expect.stringMatching(/install gtkwave/) });
});

test('a pass with a violation in its report says that it was expected, and a clean one does not', () => {
  const saysWhy = (name) =>
    max695x(['run', name], { cwd: newFolder() }).stdout.includes('because it expects');
  expect(['t-css', 'hello'].map(saysWhy)).toEqual([true, false]);
});
