import type { Tuning } from '../sandbox/protocol.ts';

/** What the playground edits, keeps and shares. It is replaced, and never changed. */
export interface Project {
  readonly name: string;
  /** The file that is run. */
  readonly main: string;
  /** Texts, by their `/`-separated paths. */
  readonly files: Readonly<Record<string, string>>;
  readonly tunings: Tuning[];
}

/** Of what is kept and shared. Later releases must be able to read both, so a change of shape raises it. */
export const VERSION = 1;
export const MOST_FILES = 64;
export const FILE_NAME_RULE = 'a name has letters, digits and dashes, and ends in .ts, .js, .json or .glsl';

export const isFileName = (name: string): boolean =>
  name.length <= 100 && /^[\p{L}\p{N}_-]+(?:[./][\p{L}\p{N}_-]+)*\.(?:ts|js|json|glsl)$/u.test(name);

const isTuning = (tuning: Partial<Tuning> | null): boolean =>
  typeof tuning?.shader === 'string' && typeof tuning.uniform === 'string' && 'value' in tuning && 'over' in tuning;

/** Takes a project out of data that may hold anything. */
export function readProject(data: unknown): Project {
  const { version, name, main, files, tunings } = Object(data);
  if (version > VERSION) throw new Error('it is from a newer release of Frusta');
  const entries = Object.entries(Object(files));
  const isWhole =
    version === VERSION &&
    typeof name === 'string' &&
    entries.every(([, text]) => typeof text === 'string') &&
    entries.some(([file]) => file === main) &&
    Array.isArray(tunings) &&
    tunings.every(isTuning);
  if (!isWhole) throw new Error('it is damaged');
  if (entries.length > MOST_FILES) throw new Error(`it has more than ${MOST_FILES} files`);
  const [misnamed] = entries.find(([file]) => !isFileName(file)) ?? [];
  if (misnamed !== undefined) throw new Error(`it has a file "${misnamed.slice(0, 100)}", but ${FILE_NAME_RULE}`);
  return { name, main, files, tunings };
}

export const withFile = (project: Project, file: string, text: string): Project => ({
  ...project,
  files: { ...project.files, [file]: text },
});

export const withoutFile = (project: Project, file: string): Project => ({
  ...project,
  files: Object.fromEntries(Object.entries(project.files).filter(([other]) => other !== file)),
});

export function withFileRenamed(project: Project, from: string, to: string): Project {
  const renamed = (file: string): string => (file === from ? to : file);
  const files = Object.fromEntries(Object.entries(project.files).map(([file, text]) => [renamed(file), text]));
  return { ...project, main: renamed(project.main), files };
}

export function withTuning(project: Project, tuning: Tuning): Project {
  const others = project.tunings.filter(
    ({ shader, uniform }) => shader !== tuning.shader || uniform !== tuning.uniform,
  );
  return { ...project, tunings: [...others, tuning] };
}
