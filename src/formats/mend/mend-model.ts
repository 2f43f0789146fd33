import { worldMatrices } from '../../animation/world-matrices.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import { bodyOf, mapBodies } from './bodies.ts';
import { liftCoplanarFaces } from './coplanar-faces.ts';
import { cullDoubledFaces } from './doubled-faces.ts';
import { freeSkins, unscaleCameras } from './ignored-scales.ts';
import { keepLineGlow } from './line-glow.ts';
import { AlphaMender } from './mend-alpha.ts';
import { addTangentsOfSecondSet, replaceVoidNormals, turnOpposedNormals } from './mend-normals.ts';

/** Mends the flaws that files have and that nobody wants to see, whatever format the model came from. */
export function mendModel(given: Model): Model {
  const model = unscaleCameras(freeSkins(given));
  const worlds = worldMatrices(model);
  const alpha = new AlphaMender();
  const stated = mapBodies(model.nodes, (body) => alpha.mendImages(keepLineGlow(replaceVoidNormals(body))));

  let nodes: readonly ModelNode[] = mapBodies(stated, alpha.unblendSolidFaces);
  nodes = cullDoubledFaces(nodes, worlds);
  nodes = mapBodies(nodes, (body) => addTangentsOfSecondSet(turnOpposedNormals(body)));
  nodes = liftCoplanarFaces(nodes, worlds);
  const remember = (node: ModelNode, index: number): ModelNode =>
    node === stated[index] ? node : { ...node, stated: node.stated ?? bodyOf(stated[index]) };
  return { ...model, nodes: nodes.map(remember) };
}

/** A model with the file's own vertices and materials, for counting and converting. */
export function asStated(model: Model): Model {
  const restore = ({ stated, ...node }: ModelNode): ModelNode => {
    // The nodes may have been numbered anew.
    const skin = stated?.skin && node.skin && { ...stated.skin, joints: node.skin.joints };
    return stated ? { ...node, ...stated, skin } : node;
  };
  return { ...model, nodes: model.nodes.map(restore) };
}
