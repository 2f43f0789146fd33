// A system's `update`, over the columns that its text declares as `in`, `out` or `inout`.
import type { ColumnUse } from '../../description/program.ts';
import { MAX_SYSTEM_COLUMNS } from '../../raster/layout/index.ts';
import { fail } from '../../shading/text/source.ts';
import type { DeclarationSyntax } from '../../shading/text/syntax.ts';
import { range } from '../../shading/types.ts';
import { COMMON, COMMON_NAMES, type HarnessText } from './common.ts';

const TYPES = ['float', 'vec2', 'vec3', 'vec4'];
const POSE_SIZES = new Map(Object.entries({ position: 3, quaternion: 4, scale: 3 }));

/** Those that are written come first.  */
export function columnsOf(
  declarations: readonly DeclarationSyntax[],
  mentions: (name: string) => boolean,
): ColumnUse[] {
  const columns = new Map<string, ColumnUse>();
  let scalars = 0;
  for (const node of declarations) {
    const direction =
      node.kind === 'variables' ? node.qualifiers.find((qualifier) => /^(in|out|inout)$/.test(qualifier)) : undefined;
    if (node.kind !== 'variables' || !direction) continue;
    for (const { at, lengths } of node.names) {
      const size = TYPES.indexOf(node.type.at.text) + 1;
      if (size === 0 || lengths.length + node.type.lengths.length > 0)
        fail(at, 'a column must be a float, a vec2, a vec3 or a vec4');
      const wanted = POSE_SIZES.get(at.text) ?? size;
      if (size !== wanted) fail(at, `the column ${at.text} is a ${TYPES[wanted - 1]}`);
      if (!/^[A-Za-z]/.test(at.text)) fail(at, "a column's name must begin with a letter");
      scalars += size;
      if (scalars > MAX_SYSTEM_COLUMNS)
        fail(at, `a system can have at most ${MAX_SYSTEM_COLUMNS} numbers in its columns`);
      columns.set(at.text, { name: at.text, size, isWritten: direction !== 'in', isShared: mentions(`${at.text}Of`) });
    }
  }
  return [...columns.values()].sort((a, b) => Number(b.isWritten) - Number(a.isWritten));
}

export function systemHarness(columns: readonly ColumnUse[]): HarnessText {
  const [declarations, settling, stores]: string[][] = [[], [], []];
  let first = 0;
  for (const { name, size, isWritten, isShared } of columns) {
    const [type, numbers] = [TYPES[size - 1], range(size, first)];
    const own = numbers.map((number) => `lanesOfColumn(${number}).value`);
    declarations.push(`${type} before_${name} = ${type}(${own}), column_${name} = before_${name};`);
    if (isShared)
      declarations.push(
        `${type} ${name}Of(int index) { return ${type}(${numbers.map((number) => `snapshotAt(${number}, index)`)}); }`,
      );
    for (const [axis, place] of isWritten ? own.entries() : []) {
      const [now, before] = ['column', 'before'].map((prefix) => `${prefix}_${name}.${'xyzw'[axis]}`);
      settling.push(`if (!same(${now}, ${before})) ${now} = settled(${now});`);
      stores.push(`${place} = ${now};`);
    }
    first += size;
  }
  const text = /* glsl */ `${COMMON}
    Sweep sweep = Sweep(call.task);
    int iEntity = call.left + 4 * packetNumber() + laneNumber();
    int iIndex = Lanes(Word(sweep.places)[call.left])[packetNumber()].bits, iCount = sweep.memberCount;
    FloatLanes lanesOfColumn(int number) { return FloatLanes(Float(sweep.columns[number])[call.left])[packetNumber()]; }
    float snapshotAt(int number, int index) { return Float(sweep.snapshots[number])[clamp(index, 0, iCount - 1)].value; }
    ${declarations.join('\n')}
    void update();
    void run() {
      // Other entities' lanes hold any numbers, on which a loop might never end.
      if (iIndex >= 0) {
        update();
        ${settling.join('\n')}
      }
      ${stores.join('\n')}
    }`;
  const shared = columns.filter(({ isShared }) => isShared).map(({ name }) => `${name}Of`);
  return {
    text,
    offers: [...COMMON_NAMES, 'iEntity', 'iIndex', 'iCount', ...shared],
    columns: columns.map(({ name }) => name),
  };
}
