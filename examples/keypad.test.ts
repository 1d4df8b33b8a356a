import { test } from 'vitest';
import keypad from './keypad.tb.js';

test(keypad.title, () => keypad.verify());
