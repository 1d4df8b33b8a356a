import { InputError } from './input-error.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder; check the path',
  EISDIR: 'it is a folder; name a file',
  ENOTDIR: 'part of the path is not a folder; check the path',
  EEXIST: 'part of the path is not a folder; check the path',
  EACCES: 'permission denied; check its access rights',
  EPERM: 'permission denied; check its access rights',
  EROFS: 'the file system is read-only; choose another place',
  ENOSPC: 'the disk is full; free some space',
  ENAMETOOLONG: 'the name is too long',
};

/** Turns a failed system call into a message for the user. Any other error passes through. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  return new InputError(`cannot ${verb} ${path}: ${CAUSES[code] ?? message}`);
}
