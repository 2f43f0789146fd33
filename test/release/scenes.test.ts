import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { writeScene } from 'frusta';
import { readScene } from 'frusta/formats';
import { expect, test } from 'vitest';
import { addNeededFields } from '../../src/node/files/add-needed-fields.ts';
import { contentsOf, namesIn, sha256, startEngine, stored, storedJson } from './stored.ts';

const PICTURES = storedJson('pictures.json');
const suitsSchema = new Ajv({ strictTuples: false }).compile(JSON.parse(readFileSync('scene.schema.json', 'utf8')));

/** Poses pass through 32-bit columns, so their last digits may be written otherwise. */
const rounded = (file) => JSON.parse(JSON.stringify(file), (_, x) => (typeof x === 'number' ? +x.toFixed(3) + 0 : x));

test.each(Object.keys(PICTURES))('%s keeps its bytes', async (name) => {
  const [engine, scene] = await Promise.all([startEngine(), readScene(stored(`scenes/${name}`))]);
  const usual = engine.systems.list();
  for (const { seconds, use = {}, sha256: expected } of PICTURES[name]) {
    engine.load(scene);
    for (const slot of usual) engine.systems.use(slot.name, use[slot.name] ?? slot.variant);
    engine.advance(seconds);
    expect({ seconds, use, sha256: sha256(engine.render().data) }).toEqual({ seconds, use, sha256: expected });
  }
});

test.each(namesIn('scenes'))('%s opens whole', async (name) => {
  const source = stored(`scenes/${name}`);
  const warnings = [];
  const [engine, scene] = await Promise.all([
    startEngine({ onWarning: (one) => warnings.push(one) }),
    readScene(source),
  ]);
  await addNeededFields(engine, scene);
  engine.load(scene);
  const written = await contentsOf(await writeScene(engine));
  expect([...scene.warnings, ...warnings]).toEqual([]);
  expect(rounded(written)).toMatchObject(rounded(await contentsOf(source.bytes)));
  expect(suitsSchema(JSON.parse(String(source.bytes))), JSON.stringify(suitsSchema.errors)).toBe(true);
});
