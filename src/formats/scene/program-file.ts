// A file of GLSL. The compiler is loaded only when there is one.
import type { Program } from '../../description/program.ts';
import type { Source } from '../source.ts';
import { decodeText } from '../text/decode-text.ts';

export const isProgramFile = (name: string): boolean => /\.(glsl|frag)$/i.test(name);

export const loadPrograms = (): Promise<typeof import('../../programs/index.ts')> => import('../../programs/index.ts');

export async function readProgram({ name, bytes }: Source): Promise<Program> {
  return (await loadPrograms()).glsl(decodeText(bytes, name), { name });
}
