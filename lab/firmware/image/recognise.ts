/** How many bytes `formatOf` wants. */
export const HEAD_BYTES = 64;

/** Which kind of firmware a file holds, if any, by its first bytes. */
export function formatOf(bytes: Buffer): 'elf' | 'hex' | undefined {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  if (head.startsWith('\x7fELF')) return 'elf';
  return /^(\xef\xbb\xbf)?\s*:[\da-f]{8}/i.test(head) ? 'hex' : undefined;
}

/** With debugging information, the largest sketch makes an ELF file of a few megabytes. */
export const MAX_FILE_BYTES = 64 * 2 ** 20;
