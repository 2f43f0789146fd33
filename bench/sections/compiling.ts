// From the text of a ray-marched picture to its first small frame, against WebGL on llvmpipe in the same page.
import { blobs } from '../../scenes/looks/ray-march.ts';
import { withLlvmpipePage } from '../harness/chromium.ts';
import { median, ratioOf } from '../harness/race.ts';
import type { Findings } from '../report/results.ts';

const SIZE = { width: 160, height: 90 };
const ROUNDS = 9;

/** WebGL has no camera, and its uniforms take no first values. The last sum makes code that neither side has compiled before. */
const textOf = (round: number): string =>
  `const mat4 fixedCamera = mat4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 7, 1), fixedProjection = mat4(2.0);
  ${blobs
    .replaceAll('uniform ', 'const ')
    .replace(/\bi(Camera|Projection)/g, 'fixed$1')
    .replace('mainImage', 'march')}
  void mainImage(out vec4 color, vec2 pixel) { march(color, pixel); color.r += ${'pixel.x * 1e-9 + '.repeat(round)}0.0; }`;

export default function measure(): Promise<Findings> {
  return withLlvmpipePage(async (call, browser) => {
    await call('firstPicture', 'void mainImage(out vec4 color, vec2 pixel) { color = pixel.xyxy; }', SIZE);
    const rounds: number[][] = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push(await call('firstPicture', textOf(round), SIZE));
    const [frusta, webGl] = [0, 1].map((side) => rounds.map((times) => times[side]));
    const value = ratioOf(webGl, frusta);
    const columns = ['Browser', 'Frusta, ms', 'WebGL, ms', 'Times as fast'];
    const rows = [[`${browser}, ${await call('webGlRenderer')}`, median(frusta), median(webGl), value]];
    return {
      figures: [{ measure: 'From the text of a picture to its first frame, against WebGL on llvmpipe', value }],
      tables: [{ title: 'The first picture', columns, rows }],
    };
  });
}
