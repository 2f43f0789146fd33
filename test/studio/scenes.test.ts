import { createEngine } from 'frusta';
import { afterAll, expect, test } from 'vitest';
import { SCENE_GROUPS, SCENES } from '../../scenes/index.ts';

const engine = await createEngine({ width: 96, height: 54, threads: 1 });
afterAll(() => engine.dispose());

test('each scene has a name of its own that needs no escaping in an address', () => {
  const names = SCENES.map(({ name }) => name);
  expect(names).toEqual([...new Set(names)].filter((name) => /^[a-z\d-]+$/.test(name)));
});

// The showroom stands still, so that the studio goes on to the best quality.
test.each(SCENE_GROUPS.Showcase.filter(({ name }) => name !== 'showroom'))(
  '$name can be flown in, and moves by itself',
  async ({ load }) => {
    engine.reset();
    await (await load()).default(engine);
    const first = engine.render();
    engine.advance(1);
    expect(engine.camera.get('freeFlight').speed).toBeGreaterThan(0);
    expect(Buffer.compare(engine.render().data, first.data)).not.toBe(0);
  },
);
