import { expect, test } from 'vitest';
import { fileReader } from '../../test-support/archives.js';
import { readText, zipOf } from '../../test-support/captures.js';

const BINARY = '\x01\x02\0\0\x03';

test.each([
  ['an empty file', ' \n', /empty/],
  ['a streamed FST', '\0\0\0\0\0\0\0\x01\x49\0\0\0', /FST .* give its path, or pipe it through fst2vcd/],
  ['a streamed zip', zipOf({ a: 'b' }), /give its path/],
  ['GHW', 'GHDLwave\n\x10\0', /GHW .*--vcd=/],
  ["Logic 1's session", '\x7f\x01\x0a\x01\x0aData save2\0', /\.logicdata .*Export Data/],
  ["Saleae's binary export", '<SALEAE>\0\0\0\0', /binary export; save the capture as \.sal/],
  [
    "Logic 2's table",
    'name,type,start_time,duration,mosi,miso\n"SPI","result",0.1,0.001,0x04,0x00\n',
    /decoder's table/,
  ],
  ["Logic 1's table", 'Time [s],Packet ID,MOSI,MISO\n0.1,0,0x04,0x00\n', /decoder's table/],
  ["DSView's table", 'Id,Time[ns],0:SPI: MOSI data\n1,100.00,04\n', /decoder's table/],
  ["PulseView's annotations", '120-184 SPI: MOSI data: 04\n', /decoder's table/],
  ["sigrok-cli's annotations", 'i2c-1: Start\ni2c-1: Address write: 38\n', /decoder's table/],
  ["ModelSim's list", '   ns   /tb/clk\n    delta   /tb/cs\n    0  +0   0 1\n', /ModelSim list .*vcd add/],
  ["ModelSim's list of events", '@0 +0\n/tb/clk 0\n@100 +0\n/tb/clk 1\n', /ModelSim list/],
  ['an ftrace log', '# tracer: nop\n#\n', /ftrace .*logic analyser/],
  ['one without its header', ' kworker/0:1-25  [000] ....  81.402113: i2c_write: i2c-1 #0 a=038\n', /ftrace/],
  ["Tektronix's .wfm", '\x0f\x0f:WFM#003\0', /\.wfm .*as CSV/],
  ["Tektronix's .isf", ':WFMPRE:BYT_NR 2;BIT_NR 16;', /\.isf .*as CSV/],
  ["Keysight's .bin", 'AG10\x10\x20\0\0', /\.bin .*as CSV/],
  ['a picture', '\x89PNG\r\n\x1a\n\0\0', /binary file/],
])('%s is refused with what to do', async (_, content, message) => {
  const bytes = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
  await expect(readText(bytes)).rejects.toThrow(message);
});

test.each([
  ['vsim.wlf', /WLF .*wlf2vcd/],
  ['NewFile1.WFM', /\.wfm .*as CSV/],
  ['SDS00001.bin', /\.bin .*as CSV/],
  ['old.logicdata', /\.logicdata/],
])('a binary file with no known mark is told by its name, %s', async (name, message) => {
  await expect(readText(BINARY, { name })).rejects.toThrow(message);
});

test('a name alone refuses nothing', async () => {
  expect((await readText('Time [s],a\n0,0\n1,1\n', { name: 'dump.bin' })).names).toEqual(['a']);
});

const read = fileReader();

test.each([
  [{ '[Content_Types].xml': '' }, /spreadsheet; save it as CSV/],
  [{ 'digital.csv': '' }, /unzip it/],
])('an archive of %j is refused', async (members, message) => {
  await expect(read(zipOf(members))).rejects.toThrow(message);
});
