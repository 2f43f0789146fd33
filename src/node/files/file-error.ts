import { getSystemErrorMap } from 'node:util';
import { FrustaError } from '../../base/error.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file is larger than this system allows',
  ERR_INVALID_ARG_VALUE: 'this is not a valid path',
};

/** What the operating system said, as a line about `name`, without its codes and its own spelling of the path. */
export function fileError(name: string, error: unknown): FrustaError {
  if (error instanceof FrustaError) return error;
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message;
  return new FrustaError(`${name}: ${cause}`, { cause: error });
}
