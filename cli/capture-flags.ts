import { positive, valueFlag } from './options.js';

/** How a capture's file is read, for `check` and `signals`. */
export const CAPTURE_FLAGS = {
  'sample-rate': valueFlag('sample-rate', "The analyser's rate, if the file does not state it", (text) =>
    positive(text, 'Hz'),
  ),
} as const;
