/** The user's input is at fault: a file, a flag or an option. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
