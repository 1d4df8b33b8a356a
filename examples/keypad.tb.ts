import { ms, testbench } from 'max695x-sim';

export default testbench('The firmware counts a press, and shows its key', (tb) => {
  const board = tb.board('max6959');
  const firmware = tb.firmware(new URL('keypad.hex', import.meta.url), board, { map: { irq: 'D2' } });
  tb.waitForText(board.display, '00', ms(10));
  board.keys.press(5, { bounce: ms(3) });
  tb.waitForText(board.display, '01 5', ms(100));
  tb.expectEqual(firmware.serial.at(-1)?.text, 'key 5');
});
