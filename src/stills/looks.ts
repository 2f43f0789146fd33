// A record for each side of each material that rays can meet, with the tracer's steps specialised to it.
import type { MaterialRecord } from '../raster/assets/part.ts';
import { Layer, Material, PbrStages, Shading, Side, Stage, Varying } from '../raster/layout/index.ts';
import type { Of } from '../raster/layout/record.ts';
import type { Body } from './bodies.ts';
import { Look, type Still } from './layout/index.ts';
import type { Workshop } from './workshop.ts';

function writeLooks(workshop: Workshop, address: number, number: number, front: MaterialRecord, entity: number): void {
  const { heap } = workshop.raster;
  const stages: number[] = Object.keys(PbrStages.fields).map((name) => Reflect.get(front.stages, name));
  // Each of its own stages knows the features that it asks about.
  const features = stages.reduce((bits, stage) => bits | (stage && Stage.at(heap, stage).features), 0);
  const isPbr = front.shading === Shading.PBR;
  for (const [side, material] of [front, Material.at(heap, front.back)].entries()) {
    Object.assign(Look.at(heap, address, side), {
      material: material.address,
      scatterStage: isPbr ? workshop.stage('scatter', features).address : 0,
      passStage: material.glass ? workshop.stage('pass', features).address : 0,
      entity,
      number: number + side,
      isOpaque: Number(material.layer === Layer.SOLID),
      isDrawn: Number((front.sides & (side ? Side.BACK : Side.FRONT)) !== 0),
    });
  }
}

/** Returns the address of each body's looks. */
export function listLooks(workshop: Workshop, still: Of<typeof Still>, bodies: readonly Body[]): number[] {
  const owners = new Map<string, Body & { number: number }>();
  const numbers = bodies.map((body) => {
    const { address, hookVaryings } = body.part.material;
    const key = `${address} ${hookVaryings & Varying.ENTITY ? body.entity : 0}`;
    const owner = owners.get(key) ?? { ...body, number: 2 * owners.size };
    owners.set(key, owner);
    return owner.number;
  });
  const looks = workshop.allocate(2 * owners.size * Look.size);
  for (const { part, entity, number } of owners.values())
    writeLooks(workshop, looks + number * Look.size, number, part.material, entity);
  still.lookCount = 2 * owners.size;
  return numbers.map((number) => looks + number * Look.size);
}
