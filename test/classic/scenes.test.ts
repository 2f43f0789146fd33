import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLASSIC_SCENES } from '../../scenes/classic/index.ts';
import { countDifferent, gapBetween, pixelsOf, rgbAt, sharedEngine } from './support.ts';

const engine = await sharedEngine(160, 100);
const manual = readFileSync('docs/guides/methods.md', 'utf8');

test.each(CLASSIC_SCENES)('$name draws, alike under newell, and is in the manual', async ({ name, load }) => {
  await (await load()).default(engine);
  engine.step(25);
  const image = engine.render();
  expect(pixelsOf(image, (rgb) => gapBetween(rgb, rgbAt(image, 0, 0)) > 30).length).toBeGreaterThan(800);
  engine.systems.use('depth', 'newell');
  expect(countDifferent(image, engine.render(), 24)).toBeLessThanOrEqual(16);

  expect(manual).toContain(`pictures/methods/${name}.png`);
  expect(statSync(`docs/pictures/methods/${name}.png`).size).toBeLessThan(60_000);
});
