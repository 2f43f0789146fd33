import { query } from 'bitecs';
import { writeScene } from 'frusta';
import { readScene, writePng } from 'frusta/formats';
import { glsl } from 'frusta/programs';
import { expect, test } from 'vitest';
import { pixelOf, QUARTERS, start } from './support.ts';

const FALL = `uniform vec3 gravity; inout vec3 position, velocity; in float weight;
void update() { velocity += weight * gravity * iTimeDelta; position += velocity * iTimeDelta; }`;

function fall({ components: { Transform }, columns: { velocity, weight }, time }, ids) {
  const f = Math.fround;
  for (const id of ids) {
    velocity.y[id] += f(f(weight.x[id] * -10) * f(time.delta));
    for (const axis of 'xyz') Transform.position[axis][id] += f(velocity[axis][id] * f(time.delta));
  }
}

test.each([1, 3])(
  'a program does what its twin in TypeScript does, to those that have its columns (%i threads)',
  async (threads) => {
    const outcomes = [];
    for (const variant of ['glsl', 'typescript']) {
      const engine = await start({ threads });
      engine.systems.add('fall', glsl(FALL, { uniforms: { gravity: [0, -10, 0] } }));
      engine.systems.register('fall', 'typescript', (world) =>
        fall(world, query(world, [world.columns.velocity, world.columns.weight])),
      );
      if (variant === 'typescript') engine.systems.use('fall', variant);
      const spawn = (place) =>
        engine.spawn({ columns: { velocity: [place, 1, -2], ...(place % 7 > 0 && { weight: place % 3 }) } });
      const entities = Array.from({ length: 1500 }, (_, place) => spawn(place));
      engine.step(3);
      entities[1].remove();
      entities[2].set({ columns: null });
      for (let place = 0; place < 1000; place++) spawn(place);
      engine.step(2);
      outcomes.push(engine.entities.map((entity) => [entity.position, entity.get('columns')]));
    }
    expect(outcomes[0]).toEqual(outcomes[1]);
    expect(outcomes[0].filter(([[, y]]) => y !== 0).length).toBeGreaterThan(2000);
  },
);

test('it sees the other entities as they were before it ran', async () => {
  const engine = await start();
  const entities = [5, 6, 7].map((level) => engine.spawn({ columns: { level } }));
  engine.systems.add(
    'pass on',
    glsl('inout float level; void update() { level = levelOf((iIndex + 1) % iCount) + levelOf(99) * 10.; }'),
  );
  engine.step();
  expect(entities.map((entity) => entity.get('columns').level)).toEqual([76, 77, 75]);
});

test('an endless loop is an error of the step, and other entities cannot cause one', async () => {
  const engine = await start();
  engine.spawn();
  const counter = engine.spawn({ columns: { count: 3 } });
  engine.systems.add('count', glsl('inout float count;\nvoid update() { while (count != 1.) count--; }'));
  engine.step();
  expect(counter.get('columns')).toEqual({ count: 1 });
  counter.set({ columns: { count: 0.5 } });
  expect(() => engine.step()).toThrow('program.glsl:2:17: this loop did not end');
  engine.step();
  expect(engine.time.ticks).toBe(3);
});

const FILES = {
  'sky.glsl': 'void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p / iResolution.xy); }',
  'fall.glsl': FALL,
  'quarters.png': writePng(QUARTERS),
};
const SCENE = {
  version: 1,
  settings: {
    picture: { file: 'sky.glsl', uniforms: { iChannel0: { file: 'quarters.png', mag: 'nearest' } } },
    effects: [
      {
        program: {
          source: ['void mainImage(out vec4 c, vec2 p) {', '  c = texelFetch(iPrevious, ivec2(p), 0).bgra;', '}'],
        },
      },
    ],
  },
  programs: {
    tint: {
      source: 'uniform vec3 tint; void finish(inout vec4 c, Surface s) { c.rgb += tint; }',
      uniforms: { tint: '#300000' },
    },
  },
  textures: { dark: { program: 'sky.glsl', size: [4, 4] } },
  systems: [{ name: 'fall', program: { file: 'fall.glsl', uniforms: { gravity: [0, -1, 0] } }, after: 'input' }],
  entities: [
    { camera: {}, transform: { position: [0, 0, 4] } },
    {
      name: 'cube',
      mesh: { shape: 'box' },
      material: { shading: 'unlit', texture: 'dark', program: 'tint' },
      columns: { velocity: [0, 0, 1], weight: 1 },
    },
  ],
};
const read = (scene) =>
  readScene({
    name: 'scene.json',
    bytes: Buffer.from(JSON.stringify(scene)),
    readSideFile: async (path) => Buffer.from(FILES[path]),
  });

test('a scene file holds programs in all four places, and is saved whole', async () => {
  const [first, second] = [await start(), await start()];
  first.load(await read(SCENE));
  second.load(await readScene({ name: 'saved.json', bytes: Buffer.from(await writeScene(first)) }));
  for (const engine of [first, second]) {
    engine.step(5);
    const image = engine.render();
    expect([pixelOf(image, 1, 46), pixelOf(image, 32, 24)]).toEqual([
      [0, 0, 255, 255],
      [0, 0, 48, 255],
    ]);
    expect(engine.find('cube').position[2]).toBeCloseTo(0.1);
  }
  expect(second.systems.list()).toEqual(first.systems.list());
});

test.each([
  [
    { settings: { picture: 'fall.glsl' } },
    'scene.json: settings.picture: expected a program that defines mainImage, and fall.glsl defines update',
  ],
  [{ settings: { picture: 'tnt' } }, 'expected the name of one of the "programs", found "tnt"; did you mean "tint"?'],
  [
    { settings: { picture: { source: ['', 'void mainImage(out vec4 c, vec2 p) { c = q; }'] } } },
    'scene.json: settings.picture.source:2:42: q is not declared',
  ],
  [{ settings: { picture: { file: 'sky.glsl', uniforms: { speed: 1 } } } }, 'uniforms.speed: there is no such uniform'],
  [
    { textures: { dark: { program: { file: 'sky.glsl', uniforms: { iChannel0: 'dark' } } } } },
    'cannot show a texture that it paints',
  ],
  [
    { systems: [{ name: 'fall', program: 'fall.glsl', after: 'nothing' }] },
    'scene.json: systems[0]: there is no system "nothing"',
  ],
])('a mistake in %j is named, and the engine stays as it was', async (change, complaint) => {
  const engine = await start();
  const kept = engine.spawn();
  await expect(async () => engine.load(await read({ ...SCENE, ...change }))).rejects.toThrow(complaint);
  expect(kept.alive).toBe(true);
});
