import { FrustaError } from '../../base/error.ts';
import { USUAL_QUALITY } from '../../formats/image/write-image.ts';
import { parseCssColor } from '../../math/css-color.ts';
import { type StagingOptions, UPRIGHT, VIEWS } from '../../staging/options.ts';
import { ENGINE_OPTIONS } from '../options/engine-options.ts';
import { LOOK_OPTIONS } from '../options/look-options.ts';
import { flag, type Option, option, type ValuesOf } from '../options/parse-command.ts';
import {
  nameOrIndex,
  numberFrom,
  oneOf,
  onOrOff,
  pathEndingIn,
  text,
  toNumber,
  wholeNumberFrom,
} from '../options/parsers.ts';
import { ROOT_OPTION } from '../options/root-option.ts';

export const RENDER_DEFAULTS = { fps: 25, seconds: 4, modelSupersample: 2 } as const;

const MOST_FRAMES = 1_000_000;
const SECONDS_IN_A_DAY = 86_400;

const keysOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];

function parseView(argument: string): StagingOptions['view'] {
  const named = keysOf(VIEWS).find((name) => name === argument.toLowerCase());
  if (named) return named;
  const [azimuth, elevation, ...extra] = argument.split(/\s*,\s*/).map(toNumber);
  if (Number.isFinite(azimuth) && Math.abs(elevation) <= 90 && extra.length === 0) return { azimuth, elevation };
  throw new FrustaError(`expected one of ${keysOf(VIEWS).join(', ')}, or an azimuth and an elevation such as 30,-15`);
}

function parseBackground(argument: string): string {
  if (argument === 'transparent' || argument === 'environment' || parseCssColor(argument)) return argument;
  throw new FrustaError("expected transparent, environment, or a CSS colour such as white or '#202430'");
}

/** Both ends are included. */
function parseRange(argument: string): { first: number; last?: number } {
  const [, first, last = first] = /^(\d+)(?:-(\d*))?$/.exec(argument) ?? [];
  if (last === '') return { first: Number(first) };
  if (Number(first) <= Number(last)) return { first: Number(first), last: Number(last) };
  throw new FrustaError('expected frame numbers such as 0-49, 50- or 7');
}

const parseAnimation = (argument: string): StagingOptions['animation'] => argument !== 'none' && nameOrIndex(argument);

/** Each mention of `--quality` sets one of these, so that they can go together. */
interface Quality {
  /** Of a JPEG or a WebP. */
  encoding?: number;
  /** Whether pictures are path-traced. */
  isBest?: boolean;
}

function parseQuality(argument: string): Quality {
  if (argument.toLowerCase() === 'best') return { isBest: true };
  const encoding = toNumber(argument);
  if (Number.isInteger(encoding) && encoding >= 1 && encoding <= 100) return { encoding };
  throw new FrustaError('expected best, or a whole number from 1 to 100');
}

const QUALITY_OPTION: Option<Quality> = {
  placeholder: 'best|N',
  help: `best traces rays of light; N, from 1 to 100, is for a .jpg or .webp [${USUAL_QUALITY}]; both may be given`,
  absent: {},
  take: (argument, earlier) => ({ ...earlier, ...parseQuality(argument) }),
};

export const RENDER_OPTIONS = {
  out: option(
    'PATH',
    'A .png, .jpg, .webp, .gif or .svg file, or a folder/; may hold {name} and {frame} [{name}.png]',
    text,
  ),
  quality: QUALITY_OPTION,
  size: ENGINE_OPTIONS.size,
  background: option('COLOR', "A CSS colour such as '#rrggbb', transparent, or environment", parseBackground),
  antialias: option('on|off', 'Smooth the edges [on for a model]', onOrOff),
  supersample: option(
    'N',
    `Samples to a pixel, each way [${RENDER_DEFAULTS.modelSupersample} for a model]`,
    wholeNumberFrom(1, 8),
  ),

  view: option('SIDE', `Of a model: ${keysOf(VIEWS).join(', ')}, or AZIMUTH,ELEVATION [corner]`, parseView),
  projection: option(
    'KIND',
    'Of a model: perspective or orthographic [perspective]',
    oneOf(['perspective', 'orthographic']),
  ),
  up: option('AXIS', `The model's axis that points up: ${keysOf(UPRIGHT).join(', ')} [y]`, oneOf(keysOf(UPRIGHT))),
  shadows: flag("Let a model's key light cast shadows"),
  ...LOOK_OPTIONS,
  rotate: option('DEGREES', 'Turn the --environment about the upright axis [0]', numberFrom(-360, 360)),
  blur: option('AMOUNT', 'Of the --environment as the background, from 0 to 1 [0]', numberFrom(0, 1)),
  camera: option('NAME|INDEX', "Look through one of the file's own cameras", nameOrIndex),
  animation: option('NAME|INDEX', "The model's clip to play, or none [the first]", parseAnimation),

  time: option('SECONDS', 'The moment of the picture, or of frame 0 [0]', numberFrom(0, SECONDS_IN_A_DAY)),
  turntable: flag('Go once round the model'),
  frames: option(
    'N',
    `How many frames there are [those of the clip, or of ${RENDER_DEFAULTS.seconds} seconds]`,
    wholeNumberFrom(1, MOST_FRAMES),
  ),
  fps: option('N', `Frames a second [${RENDER_DEFAULTS.fps}]`, numberFrom(0.01, 1000)),
  range: option('FIRST-LAST', 'Draw only these frames, counted from 0', parseRange),

  depth: option('PATH', 'Save depth: a .png in grey, or a .pfm of distances', pathEndingIn(['.png', '.pfm'])),
  normal: option('PATH', 'Save normals in view space, as a .png', pathEndingIn(['.png'])),
  id: option('PATH', 'Save a .png with a flat colour for each entity', pathEndingIn(['.png'])),
  legend: option('PATH', "Save those colours and the entities' names, as a .json", pathEndingIn(['.json'])),

  hidden: option('omit|dashed', 'Hidden lines in an SVG [omit]', oneOf(['omit', 'dashed'])),
  crease: option('DEGREES', 'In an SVG, draw the edges that are sharper than this [30]', numberFrom(0, 180)),
  sheet: flag('Make the SVG a sheet of three views and an isometric'),

  update: flag('Skip the outputs that are newer than the file and its side files'),
  json: flag('Report each file as a line of JSON on standard output'),

  threads: ENGINE_OPTIONS.threads,
  use: ENGINE_OPTIONS.use,
  ...ROOT_OPTION,
};

export type RenderOptions = ValuesOf<typeof RENDER_OPTIONS>;

/** Those of these options that were given, as they are typed. */
export function givenOf(options: RenderOptions, names: readonly (keyof RenderOptions)[]): string[] {
  return names.filter((name) => options[name] !== RENDER_OPTIONS[name].absent).map((name) => `--${name}`);
}
