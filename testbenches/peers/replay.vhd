-- Plays a stimulus file into the twin. Each line holds a delay (in two parts, since textio reads
-- 32-bit numbers), then CLK, DIN and CS, then half of OSC's period (0 for a stopped clock).
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity replay is
  generic (stimulus : string; has_fail_safe, logs_pins : boolean := true);
end entity;

architecture bench of replay is
  signal din, clk, osc : std_logic := '0';
  signal cs_n : std_logic := '1';
  signal half_period : time := 0 ps;
  signal pins : std_logic_vector(0 to 8);
  signal slots_lit : natural := 0;
begin
  chip : entity work.max6951
    generic map (has_fail_safe)
    port map (din, clk, cs_n, osc, pins);

  oscillator : process (osc, half_period) begin
    if half_period = 0 ps then
      osc <= '0';
    elsif half_period'event then
      osc <= '0', '1' after half_period;
    else
      osc <= not osc after half_period;
    end if;
  end process;

  play : process
    file lines : text open read_mode is stimulus;
    variable l : line;
    variable coarse, fine, half : time;
    variable levels : std_logic_vector(0 to 2);
  begin
    while not endfile(lines) loop
      readline(lines, l);
      read(l, coarse);
      read(l, fine);
      read(l, levels);
      read(l, half);
      wait for coarse + fine;
      (clk, din, cs_n) <= levels;
      half_period <= half;
    end loop;
    wait for 1 ps;
    write(output, "slots " & to_string(slots_lit) & LF);
    std.env.finish;
  end process;

  count_slots : process (pins)
    variable cathode, last_cathode : integer := -1;
  begin
    cathode := -1;
    for pin in pins'range loop
      if pins(pin) = '0' then cathode := pin; end if;
    end loop;
    if cathode >= 0 and cathode /= last_cathode then slots_lit <= slots_lit + 1; end if;
    last_cathode := cathode;
  end process;

  with_log : if logs_pins generate
    postponed process (pins) begin
      write(output, to_string(now, ps) & " " & to_string(pins) & LF);
    end process;
  end generate;
end architecture;
