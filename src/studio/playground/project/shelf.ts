// The work that this browser keeps: one item of localStorage for each project, written at every keystroke.
import { type Project, readProject, VERSION } from './project.ts';

export interface Work {
  project: Project;
  /** False for code that came in an address, until the user has chosen to run it. */
  isTrusted: boolean;
  /** Where it is kept, and when that was last written. Work that has not been edited is not kept. */
  kept?: { id: string; changedMs: number };
}

export type KeptWork = Required<Work>;

const PREFIX = 'frusta.playground.';

/** What cannot be read is left as it is: a later release may have written it. */
export function keptWork(id: string): KeptWork | undefined {
  try {
    const data = JSON.parse(localStorage.getItem(PREFIX + id) ?? '');
    const kept = { id, changedMs: Number(data.changedMs) || 0 };
    return { project: readProject(data), isTrusted: data.isTrusted === true, kept };
  } catch {
    return undefined;
  }
}

/** The latest comes first. */
export function allKeptWork(): KeptWork[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => keptWork(key.slice(PREFIX.length)) ?? [])
      .sort((a, b) => b.kept.changedMs - a.kept.changedMs);
  } catch {
    return [];
  }
}

/** If another tab has changed the same work meanwhile, both are kept. Throws if storage is blocked or full. */
export function keep({ project, isTrusted, kept }: Work): KeptWork {
  const isOurs = kept && keptWork(kept.id)?.kept.changedMs === kept.changedMs;
  const id = isOurs ? kept.id : Math.random().toString(36).slice(2);
  const changedMs = Math.max(Date.now(), (kept?.changedMs ?? 0) + 1);
  localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, changedMs, isTrusted, ...project }));
  return { project, isTrusted, kept: { id, changedMs } };
}

export const discard = ({ kept }: KeptWork): void => localStorage.removeItem(PREFIX + kept.id);
