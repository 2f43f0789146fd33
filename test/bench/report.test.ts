import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { XMLValidator } from 'fast-xml-parser';
import { expect, onTestFinished, test } from 'vitest';
import { formatNumber, toMarkdown } from '../../bench/report/markdown.ts';
import { plot } from '../../bench/report/plot.ts';
import { publish } from '../../bench/report/publish.ts';

const contest = {
  peer: 'a <peer> & co',
  duels: [
    { scene: 'braid', frustaMs: 10, peerMs: 40, ratio: 4, unlike: 0.001 },
    { scene: 'town', frustaMs: 5, peerMs: 777, ratio: null, unlike: 0.5 },
  ],
};
const section = {
  figures: [{ measure: 'Mean', value: 4 }],
  contest,
  machine: 'a laptop',
  date: '2030-01-02',
};

function docsWith(page) {
  const folder = mkdtempSync(join(tmpdir(), 'frusta-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'reference'));
  writeFileSync(join(folder, 'reference/speed.md'), page);
  return { folder, read: (name = 'reference/speed.md') => readFileSync(join(folder, name), 'utf8') };
}

test('numbers keep three digits, and all whole ones', () => {
  const texts = [0.012345, 1.2345, 99.96, 1234567.8, -7.777, -0].map(formatNumber);
  expect(texts).toEqual(['0.012', '1.23', '100', '1,234,568', '-7.78', '0']);
});

test('tables give each figure, and say what was not measured', () => {
  const absent = { figures: [{ measure: 'a|b', value: null, unit: '%' }], notes: ['It is missing.'] };
  expect(toMarkdown([section, absent]).split('\n')).toEqual(
    expect.arrayContaining([
      '| Mean | 4× |',
      '| a\\|b | not measured |',
      '| braid | 10 | 40 | 4 | 0.1 |',
      '| town | 5 | void | void | 50 |',
      'It is missing.',
    ]),
  );
});

test('the plot is well formed and to scale, and leaves out a void time', () => {
  const svg = plot([contest]);
  const lengthOf = (kind) =>
    Number(new RegExp(`class="${kind}" x="\\d+" y="\\d+" width="([\\d.]+)" height="13"`).exec(svg)[1]);
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(lengthOf('peer') / lengthOf('ours')).toBe(4);
  expect(svg).not.toContain('777');
});

test('publishing replaces only what is between the markers, and can be repeated', () => {
  const { folder, read } = docsWith('Before\n<!-- bench:begin -->\nstale\n<!-- bench:end -->\nAfter\n');
  publish({ one: section }, folder);
  const page = read();
  expect(page).toMatch(/^Before\n<!-- bench:begin -->\n.*\(..\/pictures\/speed.svg\).*\n<!-- bench:end -->\nAfter\n$/s);
  expect(page).toContain('Measured on 2030-01-02: a laptop.');
  expect(page).not.toContain('stale');
  expect(read('pictures/speed.svg')).toBe(plot([contest]));
  publish({ one: section }, folder);
  expect(read()).toBe(page);
});

test("the manual's page takes results, and each machine is named", () => {
  const { folder, read } = docsWith(readFileSync('docs/reference/speed.md'));
  publish({ one: section, two: { ...section, machine: 'a server' }, three: section }, folder);
  expect(read()).toContain(
    '`one`, `three` measured on 2030-01-02: a laptop.\n\n`two` measured on 2030-01-02: a server.',
  );
});

test('with no results or no markers, the page is left alone', () => {
  const { folder, read } = docsWith('No markers');
  expect(() => publish({}, folder)).toThrow('no results');
  expect(() => publish({ one: section }, folder)).toThrow('speed.md: expected <!-- bench:begin -->');
  expect(read()).toBe('No markers');
});
