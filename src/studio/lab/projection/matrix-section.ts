// The projection matrix as the engine has it and as textbooks do, in numbers, in symbols and in words.
import type { CameraDescription } from 'frusta';
import { type Mat4, mat4, PROJECTION_DEFAULTS, projectionMatrix } from 'frusta/math';
import { element } from '../../ui/element.ts';
import { section } from '../controls/fields.ts';
import { fixed, matrixTable, note, table } from '../controls/readouts.ts';
import { FORMULAS, type Row } from './formulas.ts';

/** Depth from 1..0 to −1..1: z′ = w − 2z. */
const TO_TEXTBOOK = mat4.fromRows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -2, 1], [0, 0, 0, 1]);

/** Without the brackets that hold all of it, and the dots that print leaves out. */
const bare = (part: string): string => part.replace(/^\((.*)\)$/, '$1').replaceAll('·', '');

function cellOf(formula: string): HTMLElement {
  const [, sign, above, below] = /^(−?)([^/]*)(?:\/(.*))?$/.exec(formula) ?? [];
  const fraction =
    below &&
    element('span', { className: 'fraction' }, ...[above, below].map((part) => element('span', {}, bare(part))));
  const cell = element('td', { className: formula === '0' ? 'zero' : '', ariaLabel: formula });
  cell.append(sign, fraction || bare(above));
  return cell;
}

function formOf(caption: string, matrix: Mat4, rows: readonly Row[]): HTMLElement {
  const symbols = element(
    'table',
    { className: 'matrix symbols', ariaLabel: `${caption}, in symbols` },
    ...rows.map((row) => element('tr', {}, ...row.map(cellOf))),
  );
  const numbers = matrixTable(caption, matrix, (value) => fixed(value, Number.isInteger(value) ? 0 : 3));
  return element('figure', {}, element('figcaption', {}, caption), numbers, symbols);
}

const explained = (subject: string, words: string): HTMLElement =>
  element('p', { className: 'note' }, element('b', {}, subject), ` ${words}`);

export function matrixSection(lens: CameraDescription, aspect: number): HTMLElement {
  const { projection = 'perspective', near = PROJECTION_DEFAULTS.near, far = PROJECTION_DEFAULTS.far } = lens;
  const { key, x, y, z, textbookZ, w, across, divisor } = FORMULAS[projection];
  const own = projectionMatrix(lens, aspect);
  const textbook = mat4.multiply(TO_TEXTBOOK, own);
  const depths = Object.entries({ near, halfway: (near + far) / 2, far }).map(([name, distance]) => [
    name,
    fixed(distance, 2),
    ...[own, textbook].map((matrix) => fixed(mat4.transformPoint(matrix, [0, 0, -distance])[2])),
  ]);
  return section(
    'The projection matrix',
    element(
      'div',
      { className: 'forms' },
      formOf('View → clip', own, [x, y, z, w]),
      formOf('Textbook form', textbook, [x, y, textbookZ, w]),
    ),
    note(`n and f are the distances of the near and far planes. ${key}`),
    explained('x and y', across),
    explained('w', divisor),
    explained(
      'z',
      'is the only row in which the two differ. Divided by w, the textbook’s depth, which is OpenGL’s, runs from −1 at the near plane to 1 at the far one. The engine’s is reversed, from 1 to 0: the textbook’s row is the row of w less twice the engine’s.',
    ),
    table('Depth', depths, ['', 'distance', 'z / w', 'textbook']),
    explained(
      'Why reversed?',
      'Perspective crowds all far things into a sliver of the range of depth. Floats are finest near 0, so that is where the sliver is put.',
    ),
  );
}
