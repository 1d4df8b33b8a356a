import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkCapture } from '../../index.js';
import { scratchFolders } from '../../test-support/scratch.js';

const cwd = scratchFolders()();
writeFileSync(
  join(cwd, 'tb.vhd'),
  `library ieee; use ieee.std_logic_1164.all;
  entity master is
    generic (word : std_logic_vector(15 downto 0));
    port (sclk, mosi : out std_logic := '0'; cs_n : out std_logic := '1');
  end;
  architecture sim of master is begin
    process begin
      cs_n <= '0' after 100 ns; wait for 200 ns;
      for i in word'range loop
        mosi <= word(i); sclk <= '1' after 100 ns, '0' after 200 ns; wait for 250 ns;
      end loop;
      cs_n <= '1'; wait for 100 ns; wait;
    end process;
  end;

  library ieee; use ieee.std_logic_1164.all;
  entity tb is generic (has_other : boolean); end;
  architecture sim of tb is
    signal sclk, mosi, cs_n : std_logic;
  begin
    dut : entity work.master generic map (x"0401") port map (sclk, mosi, cs_n);
    second : if has_other generate
      signal a, b, c : std_logic;
    begin
      other : entity work.master generic map (x"0400") port map (a, b, c);
    end generate;
  end;`,
);

function dumpOf(hasOther, flag) {
  const ghdl = (...args) => execFileSync('ghdl', args, { cwd });
  ghdl('-a', '--std=08', 'tb.vhd');
  ghdl('--elab-run', '--std=08', 'tb', `-ghas_other=${hasOther}`, `${flag}=dump`);
  return join(cwd, 'dump');
}

test.each(['--vcd', '--fst'])(
  "in GHDL's %s, a testbench's signal and the design's port are one net",
  async (flag) => {
    for (const map of [{}, { clk: 'sclk', din: 'mosi', cs: 'cs_n' }]) {
      const { transfers } = await checkCapture(dumpOf(false, flag), { chip: 'max6951', map });
      expect(transfers.map(({ word }) => word)).toEqual([0x0401]);
    }
  },
);

test('a second master whose data differs in one bit is another net', async () => {
  await expect(checkCapture(dumpOf(true, '--vcd'), { chip: 'max6951' })).rejects.toThrow(
    /: din could be tb\.mosi, tb\.second\.other\.mosi\. /,
  );
});
