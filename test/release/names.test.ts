// A program that took a name before it was built in keeps working.
import { storedField, writeScene } from 'frusta';
import { readScene } from 'frusta/formats';
import * as v from 'valibot';
import { afterAll, expect, test, vi } from 'vitest';
import { FIELDS } from '../../src/engine/fields/index.ts';
import { SLOTS } from '../../systems/slots.ts';
import { startEngine, stored } from './stored.ts';

// Stand-ins for those of a later release, beside any that are real.
const builtInWeather = vi.fn();
SLOTS.tick.weather = { plain: builtInWeather };
const weights = [];
FIELDS.cargo = storedField(v.number(), () => weights);

afterAll(() => {
  delete SLOTS.tick.weather;
  delete FIELDS.cargo;
});

const released = String(stored('api.md').bytes);
const releasedFields = released.match(/^interface EntityDescription \{[\s\S]*?^\}/m)[0];
const laterSlots = Object.values(SLOTS)
  .flatMap(Object.keys)
  .filter((name) => !new RegExp(`^\\w+ +${name}:`, 'm').test(released));
const laterFields = Object.keys(FIELDS).filter((name) => !releasedFields.includes(` ${name}?:`));

test.each(laterSlots)('a program may have a slot called %s', async (name) => {
  const engine = await startEngine();
  const { systems } = engine;
  const names = () => systems.list().map((slot) => slot.name);
  const before = names();
  const order = [];
  if (!systems.has(name)) systems.add(name, () => order.push('own'));
  systems.add('earlier', () => order.push('earlier'), { before: name });
  expect(() => systems.add(name, () => {})).toThrow('already');
  engine.step();
  systems.enable(name, false);
  engine.step();
  expect(order).toEqual(['earlier', 'own', 'earlier']);
  expect(systems.list()).toContainEqual(expect.objectContaining({ name: `frusta:${name}`, enabled: true }));
  engine.reset();
  expect(names()).toEqual(before);
});

test('a built-in slot runs on while it is shadowed', async () => {
  const engine = await startEngine();
  engine.systems.add('weather', () => {});
  builtInWeather.mockClear();
  engine.step(2);
  engine.systems.enable('frusta:weather', false);
  engine.step();
  expect(builtInWeather).toHaveBeenCalledTimes(2);
});

test.each(laterFields)('a program may have a field called %s, in its scene files too', async (name) => {
  const engine = await startEngine();
  const store = [];
  engine.addField(
    name,
    storedField(v.unknown(), () => store),
  );
  expect(() =>
    engine.addField(
      name,
      storedField(v.unknown(), () => []),
    ),
  ).toThrow('already');
  for (const value of [
    'text',
    [{ mesh: 'none', file: 'none', source: 1 }],
    { mesh: 'none', file: 'none', source: 1 },
  ]) {
    engine.reset();
    engine.spawn({ [name]: value });
    const scene = await readScene({ name: 'own.json', bytes: Buffer.from(await writeScene(engine)) });
    const [entity] = engine.load(scene);
    expect([store[entity.id], entity.get(name), scene.warnings]).toEqual([value, value, []]);
  }
});

test("the first release's names stay taken", async () => {
  const engine = await startEngine();
  expect(() => engine.systems.add('shade', () => {})).toThrow('already');
  expect(() => engine.addField('mesh', FIELDS.cargo)).toThrow('already');
});
