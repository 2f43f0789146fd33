// Files that came together, dropped on a page or packed in an archive, by their `/`-separated paths.
import { baseName } from '../base/base-name.ts';

export const depthOf = (path: string): number => path.split('/').length;

/** Such as the `._model.obj` that macOS leaves in archives. */
export const isHidden = (path: string): boolean => baseName(path).startsWith('.');

export const folded = (path: string): string => path.normalize().toLowerCase();

/** Where `path` leads from the folder of the file `from`. It cannot climb out of the set. */
export function resolvePath(from: string, path: string): string {
  const steps = path.startsWith('/') ? [] : from.split('/').slice(0, -1);
  for (const step of path.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

/** The file at `path`, in any letter case. */
export function fileAt<File>(files: ReadonlyMap<string, File>, path: string): File | undefined {
  return files.get(path) ?? [...files].find(([other]) => folded(other) === folded(path))?.[1];
}
