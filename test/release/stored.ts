// `fixtures/` holds what the first release, 27ef4e4, wrote and drew. Never edit it: mend the code.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { createEngine } from 'frusta';
import { readImage } from 'frusta/formats';
import { onTestFinished } from 'vitest';
import { toRgba } from '../../src/formats/image/to-rgba.ts';

const placeOf = (path) => new URL(`fixtures/${path}`, import.meta.url);

export const namesIn = (folder) => readdirSync(placeOf(folder));
export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

export function stored(name) {
  const bytes = readFileSync(placeOf(name));
  return { name, bytes: name.endsWith('.gz') ? gunzipSync(bytes) : bytes };
}

export const storedJson = (name) => JSON.parse(String(stored(name).bytes));

/** Of the size that the pictures were drawn at. */
export async function startEngine(options = {}) {
  const engine = await createEngine({ width: 203, height: 131, threads: 1, ...options });
  onTestFinished(() => engine.dispose());
  return engine;
}

/** A scene file's contents, with each image's pixels in place of an encoding that is free to change. */
export async function contentsOf(text) {
  const file = JSON.parse(String(text));
  for (const texture of Object.values(file.textures ?? {})) {
    const bytes = Buffer.from(texture.file.split(',')[1], 'base64');
    texture.file = sha256(toRgba(await readImage({ name: 'texture', bytes })));
  }
  return file;
}
