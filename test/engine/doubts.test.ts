import { box } from 'frusta';
import { expect, it } from 'vitest';
import { sceneOf, smallEngine } from './support.ts';

const model = { nodes: [], animations: [], warnings: [] };
const RED = 'channels run from 0 to 1: for [200, 30, 30] out of 255, write "#c81e1e"';

async function listening() {
  const warnings = [];
  return { warnings, engine: await smallEngine({ onWarning: (message) => warnings.push(message) }) };
}

it.each([
  [{ orbit: {}, follow: { target: 'hero' } }, 'orbit: it has no effect beside "follow"'],
  [{ name: 'hero', model, material: {} }, '"hero": material: it does not reach the nodes of a "model"'],
  [{ material: [{}, { back: { diffuse: [200, 30, 30] } }] }, `material[1].back.diffuse: ${RED}`],
  [{ light: { diffuse: [200, 30, 30] } }, `light.diffuse: ${RED}`],
  [{ particles: { colors: ['red', [200, 30, 30]] } }, `particles.colors[1]: ${RED}`],
  [{ tint: [200, 30, 30] }, `tint: ${RED}`],
])('%j is accepted, with one warning', async (description, message) => {
  const { engine, warnings } = await listening();
  engine.spawn(description).set(description);
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

it('warns of fields that meet later, and of settings', async () => {
  const { engine, warnings } = await listening();
  engine.spawn({ follow: { target: 'hero' } }).set({ orbit: {} });
  engine.configure({ fog: { color: [200, 30, 30] } });
  engine.load(await sceneOf({ version: 1, settings: { background: [200, 30, 30] }, entities: [] }));
  expect(warnings.map((message) => message.split(':')[0])).toEqual([
    'orbit',
    'settings.fog.color',
    'settings.background',
  ]);
});

it('says nothing of bright lights, of vectors, or of a material that has a mesh', async () => {
  const { engine, warnings } = await listening();
  engine.spawn({ light: { diffuse: [4, 3, 2], attenuation: [1, 0, 20] }, particles: { gravity: [0, 30, 0] } });
  engine.spawn({ model, mesh: box(), material: {} });
  expect(warnings).toEqual([]);
});
