// The command gives a large model's meshes up once the engine has them. That may not show.
import { readFileSync, writeFileSync } from 'node:fs';
import { sphere, torus } from 'frusta';
import { saveModel } from 'frusta/node';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const LARGE_BYTES = 16 << 20;

test.each(['', ' --turntable --frames 2 --out {name}.gif', ' --floor'])(
  'a model is drawn the same from a large file%s',
  async (options) => {
    const { frusta, path } = workspace({});
    const image = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255) };
    const shared = sphere();
    const nodes = [
      { mesh: shared, material: { shading: 'pbr', texture: { image } } },
      { mesh: shared, material: { shading: 'pbr' }, transform: { position: [1, 0, 0] } },
      { mesh: torus(), material: { shading: 'pbr', anisotropy: 0.8 }, transform: { position: [0, 1, 0] } },
      { mesh: torus(), material: { shading: 'pbr', transmission: 1 }, transform: { position: [1, 1, 1] } },
    ];
    await saveModel(path('small.glb'), { nodes, animations: [], warnings: [] });
    writeFileSync(path('large.glb'), Buffer.concat([readFileSync(path('small.glb')), Buffer.alloc(LARGE_BYTES)]));
    expect((await frusta(`render large.glb small.glb --size 96${options}`)).status).toBe(0);
    const ending = options.includes('gif') ? 'gif' : 'png';
    expect(readFileSync(path(`large.${ending}`)).equals(readFileSync(path(`small.${ending}`)))).toBe(true);
  },
);
