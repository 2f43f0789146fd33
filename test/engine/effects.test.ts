import { readFileSync } from 'node:fs';
import { box, writeScene } from 'frusta';
import { readFont } from 'frusta/geometry';
import { describe, expect, it } from 'vitest';
import { colorAt, stageFor, texels } from '../looks/support.ts';
import { checker, picture, sceneOf } from './support.ts';

const stage = await stageFor(200);
const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];
const rgbAt = (image, x, y) => colorAt(image, x, y).slice(0, 3);

/** Left, right, bottom and top of all that is not black. */
function inkBox({ width, data }) {
  const lit = [...Array(data.length / 4).keys()].filter((pixel) => data[4 * pixel] > 127);
  const [xs, ys] = [
    lit.map((pixel) => (pixel % width) / 100 - 1),
    lit.map((pixel) => 1 - Math.floor(pixel / width) / 100),
  ];
  return [Math.min(...xs), Math.max(...xs) + 0.01, Math.min(...ys) - 0.01, Math.max(...ys)];
}
const about = (values) => values.map((value) => expect.closeTo(value, 1));

describe('particles', () => {
  const still = { burst: 1, speed: 0, sizes: [1], opacities: [1], texture: { image: checker(), mag: 'nearest' } };

  it.each([
    [{}, RED],
    [{ angle: 90 }, GREEN],
    [{ spin: -180 }, BLUE],
  ])('show a texture, turned by %j', (turn, topLeft) => {
    const engine = stage({}, { particles: { ...still, ...turn } });
    engine.advance(0.5);
    expect(rgbAt(engine.render(), -0.25, 0.25)).toEqual(topLeft);
  });

  it.each([
    [{}, [RED, GREEN, BLUE, WHITE]],
    [{ frames: 2 }, [RED, RED, GREEN, GREEN]],
    [{ frames: 3, play: 4 }, [RED, GREEN, BLUE, RED]],
  ])('play a sheet with %j', (options, colors) => {
    const engine = stage({}, { particles: { ...still, sheet: { columns: 2, rows: 2, ...options } } });
    const seen = [0.11, 0.25, 0.25, 0.25].map((seconds) => {
      engine.advance(seconds);
      return rgbAt(engine.render(), -0.25, 0.25);
    });
    expect(seen).toEqual(colors);
  });

  it('each keep a frame of their own under random, and show the whole once the sheet is gone', () => {
    const sheet = { columns: 2, rows: 2, play: 'random' };
    const engine = stage();
    const emitter = engine.spawn({
      particles: { ...still, sheet, burst: 40, radius: 1, sizes: [0.1], blend: 'alpha' },
    });
    const { data } = engine.render();
    const colors = new Set(
      Array.from({ length: data.length / 4 }, (_, pixel) => String(data.subarray(4 * pixel, 4 * pixel + 3))),
    );
    expect(colors).toEqual(new Set([RED, GREEN, BLUE, WHITE, BLACK].map(String)));
    engine.step(60);
    emitter.set({ particles: still });
    expect([-0.25, 0.25].map((x) => rgbAt(engine.render(), x, 0.25))).toEqual([RED, GREEN]);
  });
});

describe('a trail', () => {
  function fly(trail) {
    const engine = stage();
    const flier = engine.spawn({ transform: { position: [-0.9, 0, 0], scale: 3 }, trail });
    engine.systems.add('fly', ({ time }) =>
      Object.assign(flier, { position: [Math.min(time.seconds, 1.5) - 0.9, 0, 0] }),
    );
    return engine;
  }

  it('shows nothing at first, reaches back by its life between ticks too, and dies away', () => {
    const engine = fly({ life: 0.8, sizes: [0.4], opacities: [1] });
    const blank = picture(stage());
    expect(picture(fly({}))).toBe(blank);
    fly({ life: 0.8, sizes: [0.4], opacities: [1] }).advance(1.21);
    expect(inkBox(engine.render())).toEqual([-0.49, 0.31, -0.2, 0.2].map((value) => expect.closeTo(value, 2)));
    engine.advance(1.2);
    expect(picture(engine)).toBe(blank);
  });

  it('lays its texture from the head to the tail', () => {
    const engine = fly({ life: 1, opacities: [1], texture: texels([...RED, 255], [...BLUE, 255]) });
    engine.advance(1.4);
    expect([0.3, -0.3].map((x) => rgbAt(engine.render(), x, 0))).toEqual([RED, BLUE]);
  });
});

describe('text', () => {
  const FONT = readFileSync('node_modules/@tscircuit/alphabet/dist/TscircuitAlphabet.ttf');

  it.each([
    [{ value: 'H' }, [-0.3, 0.3, -0.4, 0.4]],
    [{ value: 'H', align: 'left' }, [0.05, 0.66, -0.4, 0.4]],
    [{ value: 'I\r\nI', size: 0.5 }, [-0.03, 0.03, -0.51, 0.51]],
  ])('%j lies where it should', (text, edges) => {
    expect(inkBox(stage({}, { text: { size: 1, ...text } }).render())).toEqual(about(edges));
  });

  it('has its colour inside its outline', () => {
    const image = stage({}, { text: { value: 'I', size: 2, color: 'red', outline: 'blue' } }).render();
    expect([0, 0.17, 0.35].map((x) => rgbAt(image, x, 0))).toEqual([RED, BLUE, BLACK]);
  });

  it('has a mark of its own for each character of ASCII, and for accents', () => {
    const characters = [...Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i)), ...'éèçÅñ語'];
    const engine = stage();
    const sign = engine.spawn();
    const pictures = characters.map((value) => picture(sign.set({ text: value }) && engine));
    expect(new Set(pictures).size).toBe(characters.length);
  });

  it('leaves the holes of a loaded font open', async () => {
    const font = await readFont({ name: 'font.ttf', bytes: FONT });
    const image = stage({}, { text: { value: 'O', size: 2, font } }).render();
    const row = Array.from({ length: 200 }, (_, i) => (rgbAt(image, (i + 0.5) / 100 - 1, 0)[0] > 127 ? '#' : '.')).join(
      '',
    );
    expect(row).toMatch(/^\.+#+\.+#+\.+$/);
  });

  it('holds no more memory as it changes, and none once it is gone', () => {
    const engine = stage();
    const sign = engine.spawn();
    const empty = engine.stats.memoryBytes;
    for (let score = 0; score < 30; score++) sign.set({ text: score % 7 ? `${score}` : '' });
    sign.set({ text: null });
    expect(engine.stats.memoryBytes).toBe(empty);
  });

  it('is saved and read again with the others, and their textures and font', async () => {
    const font = `data:font/ttf;base64,${FONT.toString('base64')}`;
    const engine = stage();
    engine.load(
      await sceneOf({
        version: 1,
        entities: [{ text: { value: 'Hi', font } }, { text: 'there', transform: { position: [0, 1, 0] } }],
      }),
    );
    const texture = { image: checker() };
    engine.spawn({ camera: {}, transform: { position: [0, 0, 4] } });
    engine.spawn({ particles: { texture, sheet: { columns: 2, rows: 1 }, spin: [0, 90] } });
    engine.spawn({ trail: { texture }, orbit: { radius: 1, rate: 200 } });
    const text = await writeScene(engine);
    engine.advance(0.5);
    const drawn = picture(engine);
    expect(JSON.parse(text).entities).toMatchObject([
      { text: { font } },
      {},
      {},
      { particles: { texture: 'texture' } },
      { trail: { texture: 'texture' } },
    ]);
    engine.load(await sceneOf(text));
    expect(await writeScene(engine)).toBe(text);
    engine.advance(0.5);
    expect(picture(engine)).toBe(drawn);
  });
});

it.each([
  [{ mesh: box(), trail: {} }, 'trail: a trail cannot have a mesh or a material too: make it a child'],
  [{ particles: {}, text: 'hi' }, 'text: a text cannot be an emitter too'],
  [{ particles: { sheet: { columns: 2, rows: 2 } } }, 'a "sheet" needs a "texture"'],
  [{ text: 'wide '.repeat(100) }, 'the limit is 4096 a side'],
  [{ text: { value: 'hi', font: 'Arial' } }, 'text.font: expected a font, such as readFont gives'],
])('refuses a mistake (%#)', (description, message) => {
  expect(() => stage({}, description)).toThrow(message);
});
