-- Tiny designs that pin down the kernel's semantics, and a logger that prints their signals
-- in every delta cycle in which one changes.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity logger is
  port (a, b, c, d : in std_logic);
end entity;

architecture bench of logger is
begin
  process begin
    wait on a, b, c, d;
    write(output, to_string(now, ps) & " " & to_string(std_logic_vector'(a & b & c & d)) & LF);
  end process;
end architecture;

-- A change ripples one delta at a time, and d glitches meanwhile.
library ieee;
use ieee.std_logic_1164.all;

entity delta_chain is
end entity;

architecture bench of delta_chain is
  signal a, b, c, d : std_logic := '0';
begin
  log : entity work.logger port map (a, b, c, d);
  a <= '1' after 10 ns, '0' after 20 ns;
  b <= a;
  c <= b;
  d <= a xor c;
end architecture;

-- Two registers in two processes trade values on each edge.
library ieee;
use ieee.std_logic_1164.all;

entity register_swap is
end entity;

architecture bench of register_swap is
  signal a, b, d : std_logic := '0';
  signal c : std_logic := '1';
begin
  log : entity work.logger port map (a, b, c, d);
  a <= '1' after 10 ns, '0' after 20 ns, '1' after 30 ns, '0' after 40 ns, '1' after 50 ns;
  b <= c when rising_edge(a);
  c <= b when rising_edge(a);
end architecture;

-- Pulses shorter than, equal to and longer than the delay. d overtakes its own pending rise.
library ieee;
use ieee.std_logic_1164.all;

entity delays is
end entity;

architecture bench of delays is
  signal a, b, c, d : std_logic := '0';
begin
  log : entity work.logger port map (a, b, c, d);
  a <= '1' after 10 ns, '0' after 14 ns, '1' after 30 ns, '0' after 35 ns,
       '1' after 50 ns, '0' after 60 ns, '1' after 62 ns;
  b <= a after 5 ns;
  c <= transport a after 5 ns;
  d <= transport '1' after 8 ns when a = '1' else '0' after 2 ns;
end architecture;

-- Two drivers on a go through every pair of values; b has a pull-up as well.
library ieee;
use ieee.std_logic_1164.all;

entity resolution is
end entity;

architecture bench of resolution is
  constant values : std_logic_vector := "01XZLH";
  signal a, b, c, d : std_logic := 'Z';
begin
  log : entity work.logger port map (a, b, c, d);
  process begin
    for i in values'range loop
      for j in values'range loop
        wait for 1 ns;
        c <= values(i);
        d <= values(j);
      end loop;
    end loop;
    wait;
  end process;
  a <= c;
  a <= d;
  b <= c;
  b <= d;
  b <= 'H';
end architecture;
