import type { Brep, Engine, Entity, MaterialDescription } from 'frusta';
import { triangleCount } from 'frusta/geometry';
import { bounds } from 'frusta/math';
import { element } from '../../../ui/element.ts';
import { boxAround, meshesUnder } from '../../extent.ts';

const short = (value: number): string => String(Number(value.toPrecision(3)));
const counted = (count: number): string => count.toLocaleString('en');

/** How it is shaded, and which textures it has. */
function summaryOf(material: MaterialDescription): string {
  const maps = Object.entries(material).filter(([name, value]) => value && /^texture$|Map$/.test(name));
  return [material.shading ?? 'gouraud', ...maps.map(([name]) => name)].join(', ');
}

/** Of an entity and all below it, or of the whole scene. What is hidden does not count. */
export function factsOf(subject: Engine | Entity): HTMLElement[] {
  const meshes = meshesUnder(subject);
  const materials = new Set(meshes.flatMap((entity) => entity.get('material') ?? []));
  const facts = {
    Triangles: counted(meshes.reduce((sum, entity) => sum + triangleCount(entity.get('mesh') as Brep), 0)),
    Size: bounds.size(boxAround(meshes)).map(short).join(' × '),
    Meshes: counted(meshes.length),
    ...(materials.size === 1 ? { Material: summaryOf([...materials][0]) } : { Materials: counted(materials.size) }),
    ...('worldPosition' in subject && { Position: subject.worldPosition.map(short).join(', ') }),
  };
  return Object.entries(facts).flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]);
}
