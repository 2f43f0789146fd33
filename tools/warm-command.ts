import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writePng } from '../src/formats/image/write-png.ts';

const SCENE = {
  version: 1,
  textures: { map: { file: 'map.png' } },
  entities: [
    {
      mesh: { shape: 'torus' },
      material: { shading: 'pbr', texture: 'map', normalMap: 'map', metalRoughnessMap: 'map' },
    },
  ],
};

/** Draws an ordinary GLB with the command, which leaves the bytecode and the machine code for that in its caches. */
export function warmCommand(): void {
  const folder = mkdtempSync(join(tmpdir(), 'frusta-build-'));
  const [scene, model] = ['scene.json', 'model.glb'].map((name) => join(folder, name));
  const frusta = (...args: string[]): Buffer => execFileSync(process.execPath, ['dist/cli.js', ...args]);
  try {
    writeFileSync(
      join(folder, SCENE.textures.map.file),
      writePng({ width: 2, height: 2, data: new Uint8Array(16).fill(200) }),
    );
    writeFileSync(scene, JSON.stringify(SCENE));
    frusta('convert', scene, '--out', model);
    frusta('render', model, '--out', join(folder, 'model.png'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
