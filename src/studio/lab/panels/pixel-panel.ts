import type { Image, Vec3 } from 'frusta';
import { elementary, vec3 } from 'frusta/math';
import { fragmentsAt, inspectPixel, type PixelReport } from 'frusta/pipeline';
import { columns, numberInput, row, section } from '../controls/fields.ts';
import { type Cell, fixed, note, swatch, table, tuple } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import { sampleAt } from '../probes.ts';

const MOST_FRAGMENTS = 8;
const TERMS = ['ambient', 'diffuse', 'specular'] as const;

const colorRow = (words: string, color: Vec3): Cell[] => [swatch(color, words), ...color.map((value) => fixed(value))];

function sharesOf(lab: Lab, { lighting }: PixelReport): Node[] {
  if (!lighting)
    return [note('This material is unlit or physically based, so its colour is not a sum of classic terms.')];
  const terms: [string, Vec3][] = [
    ['ambient, emission', lighting.base],
    ...lighting.lights.flatMap((light) =>
      TERMS.filter((term) => term !== 'ambient' || vec3.length(light.ambient) > 0).map((term): [string, Vec3] => [
        `${lab.nameOf(light.entity)}: ${term}`,
        light[term],
      ]),
    ),
  ];
  const sum = terms.map(([, color]) => color).reduce(vec3.add);
  const brightness = ([red, green, blue]: Vec3): number => red + green + blue;
  const rows = [...terms, ['sum', sum] as const].map(([words, color]) => [
    ...colorRow(words, color),
    `${Math.round((100 * brightness(color)) / brightness(sum) || 0)}%`,
  ]);
  return [
    table('Shares', rows, ['', 'R', 'G', 'B', '']),
    note('The sum is before clamping, shadows, texture, fog, blending and anti-aliasing.'),
  ];
}

export function pixelPanel(lab: Lab, picture: Image): Node[] {
  const { world } = lab.engine;
  const sides = [picture.width, picture.height];
  const { pixel = [0.5, 0.5] } = lab.outlook;
  const [x, y] = pixel.map((share, axis) => Math.floor(share * sides[axis]));
  const inputs = [x, y].map((value, axis) => {
    function move(to: number): void {
      const share = (elementary.clamp(Math.floor(to), 0, sides[axis] - 1) + 0.5) / sides[axis];
      lab.look({ pixel: axis === 0 ? [share, pixel[1]] : [pixel[0], share] });
    }
    return numberInput(`Pixel ${'xy'[axis]}`, value, move, 1);
  });
  const color = vec3.scale(vec3.at(picture.data.subarray(4 * (y * picture.width + x)), 0), 1 / 255);
  const head = [note('Click the camera’s picture, or give a pixel’s place.'), row('Pixel x, y', ...inputs)];
  const colorFact = ['Colour', swatch(color, tuple(color))];

  const sample = sampleAt(lab.engine, pixel);
  const report = inspectPixel(world, ...sample);
  const layers = fragmentsAt(world, ...sample)
    .slice(0, MOST_FRAGMENTS)
    .map(({ entity, faceId, depth, blended }) => [
      lab.nameOf(entity),
      String(faceId),
      fixed(depth, 5),
      faceId === report?.faceId ? 'seen' : blended && depth > (report?.depth ?? 0) ? 'blended' : 'hidden',
    ]);
  const covering =
    layers.length > 0 ? [section('Faces that cover it', table('Fragments', layers, ['', 'face id', 'depth', '']))] : [];
  if (!report) return columns([...head, table('Pixel', [colorFact, ['Entity', 'none']])], covering);

  const facts = table('Pixel', [
    colorFact,
    ['Entity', lab.nameOf(report.entity)],
    ['Face', `${report.face} of cluster ${report.cluster}, ${report.back ? 'back' : 'front'} (id ${report.faceId})`],
    ['Depth', fixed(report.depth, 5)],
    ['In view space', tuple(report.position)],
    ['Normal', tuple(report.normal)],
  ]);
  return columns([...head, facts], [section('Each light’s share', ...sharesOf(lab, report)), ...covering]);
}
