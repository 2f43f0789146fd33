import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

type Read = (path: string) => string;

const GROUPS = '/sys/fs/cgroup';

function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const withAncestors = (group: string): string[] =>
  group === '/' ? [group] : [group, ...withAncestors(posix.dirname(group))];

/** Version 2 of the control groups has a quota and its period in one file, and version 1 a file for each. */
function quotaOf(group: string, read: Read): number {
  const older = (name: string): string => read(posix.join(GROUPS, 'cpu', group, `cpu.cfs_${name}_us`));
  const text = read(posix.join(GROUPS, group, 'cpu.max')) || `${older('quota')} ${older('period')}`;
  const [quota, period] = text.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** How many cores' worth of time Linux grants this process, as in a container. Node 20 does not look. */
export function cpuQuota(read: Read = readIfThere): number {
  const memberships = read('/proc/self/cgroup').matchAll(/^\d+:(?:|(?:.*,)?cpu(?:,.*)?):(\/.*)$/gm);
  const groups = [...memberships].flatMap(([, group]) => withAncestors(group));
  return Math.ceil(Math.min(...groups.map((group) => quotaOf(group, read))));
}
