// The 3MF Core Specification, with its materials and production extensions.
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import { type Brep, triangleCount } from '../../geometry/brep.ts';
import { multiply, scaling } from '../../math/mat4.ts';
import type { Vec4 } from '../../math/vec3.ts';
import type { Archive } from '../archive/open-zip.ts';
import { endingOf } from '../endings.ts';
import { fileAt, resolvePath } from '../file-set.ts';
import { posesOf } from '../mesh/matrix-poses.ts';
import { SideFiles } from '../mesh/side-files.ts';
import { oneLine } from '../messages.ts';
import type { Source } from '../source.ts';
import { type ObjectResource, type Patch, type Placement, parsePart } from './parse-part.ts';
import { lookOf, patchNode, UNPAINTED } from './patch-node.ts';
import { Tags } from './scan-tags.ts';
import { paintedNode } from './slicer-paint.ts';
import { readSlicerSettings, type Setting } from './slicer-settings.ts';

const RELATIONSHIPS = '_rels/.rels';

/** A part's name is an address, which an archive may hold with its escapes or without. */
function partAt(archive: Archive, path: string): (() => Uint8Array) | undefined {
  const unescaped = path.replace(/(?:%[\da-f]{2})+/gi, (run) => new URLSearchParams(`=${run}`).get('') ?? run);
  return fileAt(archive, resolvePath('', path)) ?? fileAt(archive, resolvePath('', unescaped));
}

function rootPathOf(name: string, archive: Archive): string {
  const unpack = partAt(archive, RELATIONSHIPS);
  for (const tags = unpack && new Tags(`${name}: ${RELATIONSHIPS}`, unpack()); tags?.next(); ) {
    if (tags.text('Type')?.endsWith('/3dmodel')) return tags.text('Target') ?? '';
  }
  const path = [...archive.keys()].find((other) => endingOf(other) === '.model');
  if (!path) throw new FrustaError(`${name}: the 3MF package holds no model`);
  return path;
}

/** Reads the build of a 3MF package, in millimetres: a node for each item, and under it one for each of its meshes. */
export async function read3mf({ name }: Source, archive: Archive): Promise<Model> {
  const files = new SideFiles({
    name,
    bytes: new Uint8Array(0),
    async readSideFile(path) {
      const unpack = partAt(archive, path);
      if (!unpack) throw new FrustaError('it is not in the package');
      return unpack();
    },
  });
  const partOf = memoize((path: string) => {
    const place = `${name}: ${oneLine(resolvePath('', path))}`;
    const unpack = partAt(archive, path);
    if (!unpack) throw new FrustaError(`${place} is not in the package`);
    const part = parsePart(new Tags(place, unpack()));
    for (const what of part.leftOut) files.warn(`${what} are left out`);
    return part;
  });
  const meshesOf = memoize(async ({ positions, patches }: ObjectResource) => {
    const [shared, meshes]: [Float32Array, Map<Patch, ModelNode>] = [positions.finish(), new Map()];
    for (const [picture, patch] of patches) meshes.set(patch, await patchNode(shared, picture, patch, files));
    return meshes;
  });
  const { settings, filaments } = readSlicerSettings(archive, (cause) => files.warn(cause));
  const brushed = memoize(({ strokes }: Patch) =>
    memoize((mesh: Brep) =>
      memoize((own: Vec4) => {
        const node = paintedNode(mesh, strokes, [own, ...filaments]);
        if (!node) files.warn('colours that were painted in the slicer cannot be read, and are left out');
        return node;
      }),
    ),
  );
  const nodes: ModelNode[] = [];
  let [visits, triangles] = [0, 0];

  function objectAt(path: string, id: number): ObjectResource {
    const object = partOf(path).objects.get(id);
    if (!object) throw new FrustaError(`${name}: there is no object ${id} in ${oneLine(resolvePath('', path))}`);
    return object;
  }

  async function addItem(rootPath: string, item: Placement): Promise<void> {
    const own = settings.get(`${item.id}`);
    const parent = nodes.push({ name: own?.name ?? objectAt(item.path ?? rootPath, item.id).name }) - 1;
    const above = new Set<ObjectResource>();

    async function add({ path, id, matrix }: Required<Placement>): Promise<void> {
      const object = objectAt(path, id);
      if (above.has(object)) throw new FrustaError(`${name}: object ${id} contains itself`);
      checkLimit(name, ++visits, 'nodes');
      checkLimit(name, above.size, 'levels of nesting');
      if (object.type === 'other' && above.size > 0) return files.warn('modifiers and negative parts are left out');
      const setting: Setting | undefined = settings.get(`${item.id}/${id}`);
      const color = setting?.color ?? own?.color;
      for (const [patch, plain] of await meshesOf(object)) {
        const painted =
          patch.strokes.size > 0 && brushed(patch)(plain.mesh as Brep)(color ?? filaments[0] ?? UNPAINTED);
        const node = painted || plain;
        triangles += triangleCount(node.mesh as Brep);
        checkLimit(name, triangles, 'triangles');
        const look = node.material as MaterialDescription;
        const material =
          color && look.diffuse === undefined && !look.vertexColors ? { ...look, ...lookOf(color) } : look;
        const partName = above.size > 0 ? (setting?.name ?? object.name) : undefined;
        const [transform, ...outer] = posesOf(matrix).reverse();
        const holder = outer.reduce((under, pose) => nodes.push({ parent: under, transform: pose }) - 1, parent);
        nodes.push({ ...node, name: partName, parent: holder, transform, material });
      }
      above.add(object);
      for (const next of object.components)
        await add({ path: next.path ?? path, id: next.id, matrix: multiply(matrix, next.matrix) });
      above.delete(object);
    }

    const toMillimetres = scaling(partOf(rootPath).millimetresPerUnit);
    await add({ path: item.path ?? rootPath, id: item.id, matrix: multiply(toMillimetres, item.matrix) });
  }

  const rootPath = rootPathOf(name, archive);
  for (const item of partOf(rootPath).items) await addItem(rootPath, item);
  if (triangles === 0) {
    const isSliced = [...archive.keys()].some((path) => endingOf(path) === '.gcode');
    const [leftOut] = partOf(rootPath).leftOut;
    const instead = isSliced ? 'G-code' : leftOut;
    throw new FrustaError(`${name}: the build has no triangles${instead ? `, only ${instead}` : ''}`);
  }
  return { nodes, animations: [], warnings: [...files.warnings] };
}
