import { expect, test } from 'vitest';
import { cpuQuota } from '../../src/node/cpu-quota.ts';

const quotaWith = (membership, files) =>
  cpuQuota((path) => (path === '/proc/self/cgroup' ? membership : (files[path.replace('/sys/fs/cgroup/', '')] ?? '')));

test.each([
  ['a system without control groups', '', {}, Infinity],
  ['no limit', '0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['a container of one core', '0::/\n', { 'cpu.max': '100000 100000\n' }, 1],
  ['a part of a core', '0::/\n', { 'cpu.max': '25000 100000\n' }, 1],
  ['a tighter limit further up', '0::/a/b\n', { 'a/b/cpu.max': '800000 100000', 'a/cpu.max': '250000 100000' }, 3],
  [
    'version 1, in a container that sees only its own group',
    '5:cpuset:/other\n4:cpu,cpuacct:/docker/1f\n',
    { 'cpu/cpu.cfs_quota_us': '200000\n', 'cpu/cpu.cfs_period_us': '100000\n' },
    2,
  ],
  ['version 1, unlimited', '4:cpu:/\n', { 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' }, Infinity],
])('the quota under %s', (_, membership, files, cores) => {
  expect(quotaWith(membership, files)).toBe(cores);
});
