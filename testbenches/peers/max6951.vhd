-- A plain MAX6951, written from the data sheet and clocked on every OSC edge.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity max6951 is
  -- The benchmark leaves the fail-safe out, since its timeout would slow this side down.
  generic (has_fail_safe : boolean := true);
  port (
    din, clk, cs_n, osc : in std_logic;
    pins : out std_logic_vector(0 to 8)
  );
end entity;

architecture rtl of max6951 is
  subtype byte is std_logic_vector(7 downto 0);
  type bytes is array (natural range <>) of byte;
  constant font : bytes(0 to 15) := (
    x"7E", x"30", x"6D", x"79", x"33", x"5B", x"5F", x"70",
    x"7F", x"7B", x"77", x"1F", x"4E", x"3D", x"4F", x"47");
  constant fail_safe_period : time := 13245033 ps; -- 1 / 75.5 kHz

  signal word : std_logic_vector(15 downto 0) := (others => '0');
  signal decode_mode : byte := x"00";
  signal intensity : natural range 0 to 15 := 0;
  signal scan_limit : natural range 0 to 7 := 4;
  signal awake, fast, blinking, display_test : std_logic := '0';
  signal p0, p1 : bytes(0 to 7) := (others => x"00");
  signal running, extra_edge : std_logic := '0';
  signal resync : boolean := false; -- toggles on T
  signal step : natural range 0 to 15 := 0;
  signal digit : natural range 0 to 7 := 0;
  signal blink : unsigned(1 downto 0) := "00";
begin
  shift : process (clk) begin
    if rising_edge(clk) and cs_n = '0' then
      word <= word(14 downto 0) & din;
    end if;
  end process;

  execute : process (cs_n)
    variable address : natural;
    variable data : byte;
  begin
    if rising_edge(cs_n) then
      address := to_integer(unsigned(word(15 downto 8)));
      data := word(7 downto 0);
      case address is
        when 16#01# => decode_mode <= data;
        when 16#02# => intensity <= to_integer(unsigned(data(3 downto 0)));
        when 16#03# => scan_limit <= to_integer(unsigned(data(2 downto 0)));
        when 16#04# =>
          awake <= data(0);
          fast <= data(2);
          blinking <= data(3);
          if data(4) = '1' then resync <= not resync; end if;
          if data(5) = '1' then
            p0 <= (others => x"00");
            p1 <= (others => x"00");
          end if;
        when 16#07# => display_test <= data(0);
        when 16#20# to 16#27# => p0(address mod 8) <= data;
        when 16#40# to 16#47# => p1(address mod 8) <= data;
        when 16#60# to 16#67# =>
          p0(address mod 8) <= data;
          p1(address mod 8) <= data;
        when others => null;
      end case;
    end if;
  end process;

  running <= awake or display_test;

  with_fail_safe : if has_fail_safe generate
    process begin
      if running /= '1' then wait until running = '1'; end if;
      wait until rising_edge(osc) or running = '0' for fail_safe_period;
      if running = '1' and not rising_edge(osc) then
        extra_edge <= '1', '0' after 1 ns;
      end if;
    end process;
  end generate;

  count : process (osc, extra_edge, resync)
    variable prescaler : natural range 0 to 50 := 0;
    variable cycles : natural range 0 to 2_000_000 := 0;
  begin
    if resync'event then
      prescaler := 0;
      cycles := 0;
      step <= 0;
      digit <= 0;
      blink <= "00";
    elsif (rising_edge(osc) or rising_edge(extra_edge)) and running = '1' then
      cycles := cycles + 1;
      if cycles = 2_000_000 then
        cycles := 0;
        blink <= blink + 1;
      end if;
      prescaler := prescaler + 1;
      if prescaler = 50 then
        prescaler := 0;
        step <= (step + 1) mod 16;
        if step = 15 then
          if digit = 7 or (digit >= scan_limit and display_test = '0') then
            digit <= 0;
          else
            digit <= digit + 1;
          end if;
        end if;
      end if;
    end if;
  end process;

  drive : process (all)
    variable data : byte;
    variable anodes : std_logic_vector(0 to 7);
    variable last_step : natural;
  begin
    data := p0(digit);
    if blinking = '1' and ((fast = '1' and blink(0) = '1') or (fast = '0' and blink(1) = '1')) then
      data := p1(digit);
    end if;
    if decode_mode(digit) = '1' then
      data(6 downto 0) := font(to_integer(unsigned(data(3 downto 0))))(6 downto 0);
    end if;
    last_step := minimum(intensity, 14);
    if display_test = '1' then
      data := x"FF";
      last_step := 6;
    end if;
    -- dp g f e d c b a
    anodes := data(7) & data(0) & data(1) & data(2) & data(3) & data(4) & data(5) & data(6);

    pins <= (others => 'Z');
    if running = '1' and step <= last_step then
      pins(digit) <= '0';
      for led in anodes'range loop
        if anodes(led) = '1' and led < digit then pins(led) <= '1'; end if;
        if anodes(led) = '1' and led >= digit then pins(led + 1) <= '1'; end if;
      end loop;
    end if;
  end process;
end architecture;
