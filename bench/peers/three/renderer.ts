import * as three from 'three';
import { timed } from '../../harness/turns.ts';
import type { Batch } from '../batches.ts';
import { type Director, placeOf } from '../director.ts';
import { ATTRIBUTE_SIZES, attributesOf } from '../peer-mesh.ts';
import { canvasOn, type ThreeRenderer } from './canvas.ts';
import { colorOf, lightOf, materialOf, takeOpenGlFormulas } from './materials.ts';

const ATTRIBUTE_NAMES = { positions: 'position', normals: 'normal', uvs: 'uv', colors: 'color' } as const;

function objectOf(batch: Batch): three.Mesh | three.LineSegments {
  const { kind, mesh, instances, bodies } = batch;
  const geometry = new three.BufferGeometry().setIndex(new three.BufferAttribute(mesh.indices, 1));
  for (const [name, values] of attributesOf(mesh))
    geometry.setAttribute(ATTRIBUTE_NAMES[name], new three.BufferAttribute(values, ATTRIBUTE_SIZES[name]));
  if (batch.material.normalMap) geometry.computeTangents();
  const material = materialOf(batch.material);
  if (batch.material.style === 'wireframe') return new three.LineSegments(geometry, material);
  if (kind !== 'instanced') return new three.Mesh(geometry, material);
  const crowd = new three.InstancedMesh(geometry, material, bodies.length);
  crowd.instanceMatrix = new three.InstancedBufferAttribute(instances, 16);
  return crowd;
}

function update(object: three.Mesh | three.LineSegments, batch: Batch, order: number): void {
  const { geometry } = object;
  Object.assign(object, { visible: true, renderOrder: order });
  object.matrixWorld.fromArray(batch.matrix);
  geometry.setDrawRange(0, batch.indexCount);
  if (batch.kind === 'still' && geometry.index) {
    geometry.index.addUpdateRange(0, batch.indexCount);
    geometry.index.needsUpdate = true;
  }
  if (batch.kind === 'streamed')
    for (const attribute of Object.values(geometry.attributes)) attribute.needsUpdate = true;
  if (object instanceof three.InstancedMesh) {
    object.count = batch.instanceCount;
    object.instanceMatrix.needsUpdate = true;
  }
}

/** Draws a director's scene with three.js. */
export function threeRenderer(director: Director): ThreeRenderer {
  const { settings, camera, lamps } = director;
  // Classic materials know nothing of gamma, and so three.js is spared it too.
  const isPbr = director.batches.some(({ material }) => material.shading === 'pbr');
  three.ColorManagement.enabled = isPbr;
  takeOpenGlFormulas();
  const { renderer, draw, ...canvas } = canvasOn('SwiftShader');
  renderer.setClearColor(colorOf(settings.background));
  renderer.outputColorSpace = isPbr ? three.SRGBColorSpace : three.LinearSRGBColorSpace;
  renderer.toneMapping = isPbr ? three.NeutralToneMapping : three.NoToneMapping;
  renderer.shadowMap.enabled = lamps.some(({ light }) => light.shadow);

  const scene = new three.Scene();
  const { fog } = settings;
  scene.matrixWorldAutoUpdate = false;
  if (fog) scene.fog = new three.Fog(colorOf(fog.color ?? settings.background), fog.start, fog.end);
  if (!isPbr) scene.add(new three.AmbientLight(colorOf(settings.ambient), Math.PI));
  const lights = lamps.map(({ light }) => lightOf(light));
  const objects = new Map(director.batches.map((batch) => [batch, objectOf(batch)]));
  for (const [{ material }, object] of objects)
    Object.assign(object, { frustumCulled: false, castShadow: material.castShadows, receiveShadow: true });
  for (const object of [...lights, ...objects.values()]) scene.add(object);

  function frame(ticks: number): number {
    const batches = director.advance(ticks);
    for (const [index, lamp] of lamps.entries()) lights[index].matrixWorld.setPosition(...placeOf(lamp));
    for (const [batch, object] of objects) {
      if (batches.includes(batch)) update(object, batch, batches.indexOf(batch));
      else object.visible = false;
    }
    return timed(() => {
      for (const batch of batches) batch.stream();
      draw(scene, camera);
    });
  }

  return { ...canvas, frame };
}
