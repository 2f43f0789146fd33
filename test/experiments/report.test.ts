import { compare, measure, stressScene, summaryOf, sweep, sweepSummaryOf, writeReport } from 'frusta/experiments';
import { expect, it } from 'vitest';
import { MOVING, QUICK } from './scene.ts';
import { checkTrace } from './trace-format.ts';

const HOSTILE = '"><img src=x>';

async function reportWithHostileNames() {
  const baseline = { name: '=1+1' };
  const candidate = { name: HOSTILE, apply: ({ systems }) => systems.add(HOSTILE, () => {}) };
  const vary = (width) => ({ subject: MOVING, baseline, candidate, options: { ...QUICK, width } });
  const result = await compare(MOVING, baseline, candidate, QUICK);
  return { scene: HOSTILE, machine: HOSTILE, result, sweeps: [await sweep(HOSTILE, [20, 30], vary)] };
}

const report = await reportWithHostileNames();

it('keeps names as text in a page that needs nothing else', () => {
  const page = writeReport(report, 'html');
  expect(page).toContain('<h1>&#34;&#62;&#60;img src=x&#62;</h1>');
  expect(page.replace(/base64,[^"]*/g, '')).not.toMatch(/<img src=x|<script|https?:|NaN|undefined/);
  expect(page.match(/<svg/g)).toHaveLength(3);
});

it.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['a,=1', '"a,=1"'],
  ['say "x"\n', '"say ""x""\n"'],
])('writes %j as text in a table', (scene, cell) => {
  expect(writeReport({ ...report, scene }, 'csv')).toContain(`\r\n${cell},,,'=1+1,40,20,1,cull,simd,`);
});

it('fills every column of every row', () => {
  const lines = writeReport(report, 'csv').trimEnd().split('\r\n');
  expect(new Set(lines.map((line) => line.split(',').length))).toEqual(new Set([15]));
  expect(lines.filter((line) => line.includes(',frame,'))).toHaveLength(6);
});

it('writes the figures as JSON, without the pictures', () => {
  const json = JSON.parse(writeReport(report, 'json'));
  expect(json.frameMs).toBe(json.baseline.frameMs);
  expect(json.candidate).not.toHaveProperty('picture');
  expect(json.sweeps[0].points.map(({ value, baseline }) => [value, baseline.width])).toEqual([
    ['20', 20],
    ['30', 30],
  ]);
});

it.each([
  [{ value: 0.5, low: 0.45, high: 0.55, verdict: 'faster' }, 'is faster: it takes 0.50 times as long'],
  [{ value: 1, low: 0.9, high: 1.1, verdict: 'same' }, 'No difference was found'],
  [{ value: 1.2, low: 0.9, high: 1.6, verdict: 'same' }, 'That interval is wide'],
])('puts a verdict in words', (ratio, words) => {
  expect(writeReport({ ...report, result: { ...report.result, ratio } }, 'text')).toContain(words);
});

it('says what "none found" means only where a table has it', () => {
  const withVerdict = (verdict) => {
    const ratio = { value: 1, low: 0.9, high: 1.1, verdict };
    const systemRatios = Object.fromEntries(Object.keys(report.result.systemRatios).map((slot) => [slot, ratio]));
    return { ...report.result, ratio, systemRatios };
  };
  expect(summaryOf(withVerdict('same')).systemsNote).toContain('within 2% of 1');
  expect(summaryOf(withVerdict('slower')).systemsNote).toBeUndefined();
  const points = ['same', 'slower', 'slower'].map((verdict, place) => ({
    value: String(place * place),
    result: withVerdict(verdict),
  }));
  const { verdict, plot, tableNote } = sweepSummaryOf({ parameter: 'lights', points }, 512);
  expect(verdict[0]).toBe('By lights: B is slower at 1 and 4; no difference was found at 0.');
  expect(tableNote).toContain('None found');
  expect([...plot.matchAll(/cx="(\d+)"/g)].slice(0, 3).map(([, x]) => Number(x))).toEqual([82, 182, 482]);
});

it("traces each thread's work inside its system, on one clock", async () => {
  const options = { ...QUICK, width: 640, height: 360, threads: 2 };
  const result = await measure(stressScene('crypt', { scale: 0.1 }), { name: 'traced', trace: true }, options);
  const trace = writeReport({ scene: 'crypt', result }, 'trace');
  checkTrace(trace);
  const { traceEvents } = JSON.parse(trace);
  const tracks = traceEvents.filter(({ name }) => name === 'thread_name');
  expect(tracks.map(({ args }) => args.name)).toEqual(['systems', 'main thread', 'worker 1']);
  const [systems, ...threads] = tracks.map((track) => traceEvents.filter((e) => e.ph === 'X' && e.tid === track.tid));
  expect(systems.filter(({ name }) => name.startsWith('frame '))).toHaveLength(6);
  // Clocks that count from the epoch round to a fraction of a microsecond, and threads find their origins apart.
  const slack = 1000;
  const holds = (outer, inner) =>
    outer.name === inner.name && outer.ts - slack <= inner.ts && inner.ts + inner.dur <= outer.ts + outer.dur + slack;
  expect(threads.flat().length).toBeGreaterThan(6);
  expect(threads.flat().filter((span) => !systems.some((system) => holds(system, span)))).toEqual([]);
});
