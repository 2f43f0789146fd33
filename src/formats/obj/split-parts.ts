import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { Brep } from '../../geometry/brep.ts';
import { groupByKey } from '../../geometry/group-by-key.ts';
import { gather } from '../../geometry/vertices.ts';
import { FaceList } from '../mesh/face-list.ts';
import { CornerWelder } from './corner-welder.ts';
import type { ObjContent } from './obj-content.ts';

const MOST_MATERIALS = 65_536;

export interface ObjPart {
  name: string;
  mesh: Brep;
  /** The names that the mesh's `faceMaterials` point to. */
  materials: string[];
}

/** As `gather`, for indices that count from 1 and leave zeros at 0. Nothing if all are 0. */
function gatherOptional(values: Float32Array, size: number, indices: Uint32Array): Float32Array | undefined {
  if (!indices.some((index) => index > 0)) return undefined;
  const gathered = new Float32Array(size * indices.length);
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] === 0) continue;
    for (let part = 0; part < size; part++) gathered[size * i + part] = values[size * (indices[i] - 1) + part];
  }
  return gathered;
}

function weldMesh(file: string, content: ObjContent, elements: Uint32Array, welder: CornerWelder): Brep {
  const { colors, corners, cornerValues, cornerNormals, starts } = content;
  const faces = new FaceList({ place: () => file }, 3 * elements.length);
  welder.clear();
  for (let i = 0; i < elements.length; i++) {
    for (let corner = starts[elements[i]]; corner < starts[elements[i] + 1]; corner++) {
      faces.add(
        welder.weld(
          corners[corner],
          cornerValues ? cornerValues[corner] : 0,
          cornerNormals ? cornerNormals[corner] : 0,
        ),
      );
    }
    faces.close();
  }
  checkLimit(file, welder.positions.length, 'vertices');
  const used = welder.positions.view();
  const mesh: Brep = { positions: gather(content.positions, 3, used), ...faces.finish() };
  const uvs = gatherOptional(content.uvs, 2, welder.firsts.view());
  const normals = gatherOptional(content.normals.values, 3, welder.seconds.view());
  if (uvs) mesh.uvs = uvs;
  if (normals) mesh.normals = normals;
  if (colors && used.some((position) => colors.given[position])) mesh.colors = gather(colors.rgba, 4, used);
  return mesh;
}

/** Numbers keys in the order in which they first come. */
function numberOf(numbers: Map<string, number>, key: string): number {
  const number = numbers.get(key) ?? numbers.size;
  numbers.set(key, number);
  return number;
}

/** A mesh for each object, or for each group outside objects. Lines and points get their own, one for each material. */
export function splitParts(file: string, content: ObjContent): ObjPart[] {
  const { states, elementStates } = content;
  const partNumbers = new Map<string, number>();
  const stateParts = states.map(({ object, group, material, isLoose }) =>
    numberOf(partNumbers, (object || group) + (isLoose ? `\n${material}` : '')),
  );
  checkLimit(file, partNumbers.size, 'nodes');
  const { starts, members } = groupByKey(
    elementStates.map((state) => stateParts[state]),
    partNumbers.size,
  );
  const welder = new CornerWelder(content.positions.length / 3);

  return Array.from({ length: partNumbers.size }, (_, part) => {
    const elements = members.subarray(starts[part], starts[part + 1]);
    const mesh = weldMesh(file, content, elements, welder);
    const materials = new Map<string, number>();
    const faceMaterials = new Uint16Array(elements.length);
    for (let i = 0; i < elements.length; i++) {
      const state = elementStates[elements[i]];
      const isAsBefore = i > 0 && state === elementStates[elements[i - 1]];
      faceMaterials[i] = isAsBefore ? faceMaterials[i - 1] : numberOf(materials, states[state].material);
    }
    if (materials.size > MOST_MATERIALS) throw new FrustaError(`${file}: an object has more than 65,536 materials`);
    if (materials.size > 1) mesh.faceMaterials = faceMaterials;
    const { object, group } = states[elementStates[elements[0]]];
    return { name: object || group, mesh, materials: [...materials.keys()] };
  });
}
