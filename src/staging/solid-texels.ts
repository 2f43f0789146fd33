// Blended faces write no depth, so a label on a cut-out is lost wherever the two are sorted the wrong way round.

import type { Image } from '../base/image.ts';
import { memoize } from '../base/memoize.ts';
import type { MaterialDescription } from '../description/material.ts';
import type { Model, ModelNode } from '../description/model.ts';
import { AlphaMap, SOLID } from '../formats/mend/alpha-map.ts';
import { outfitsOf, wearing } from '../formats/mend/bodies.ts';
import { maySeemSolid } from '../formats/mend/mend-alpha.ts';
import { type Brep, faceCorners, faceCount, packFaces } from '../geometry/brep.ts';

/** For faces that only another variant needs twice. */
const UNSEEN: MaterialDescription = { shading: 'unlit', opacity: 0, alphaTest: 1, castShadows: false };

/** The same vertices, with only the faces of some of the materials. */
function facesOfSlots(mesh: Brep, isWanted: readonly boolean[]): Brep {
  const { lines, points, faceMaterials, faceColors, faceStarts, ...vertices } = mesh;
  if (!faceMaterials || isWanted.every(Boolean))
    return lines || points ? { ...mesh, lines: undefined, points: undefined } : mesh;
  const faces = Array.from({ length: faceCount(mesh) }, (_, face) => face).filter(
    (face) => isWanted[faceMaterials[face] % isWanted.length],
  );
  return {
    ...vertices,
    ...packFaces(faces.map((face) => faceCorners(mesh, face))),
    faceMaterials: Uint16Array.from(faces, (face) => faceMaterials[face]),
  };
}

/** Gives each mesh with a blended texture a child that draws its solid texels first, as a cut-out with depth. */
export function withSolidTexels(model: Model): Model {
  const hasSolid = memoize((image: Image) => new AlphaMap(image).hasSolid);
  const isWanted = (material: MaterialDescription): boolean =>
    maySeemSolid(material) && material.texture !== undefined && hasSolid(material.texture.image);
  const cutOut = memoize(({ blend, ...material }: MaterialDescription) => ({ ...material, alphaTest: SOLID }));
  const twinOf = memoize((mesh: Brep) =>
    memoize((material: ModelNode['material']) =>
      memoize((variants: ModelNode['variants']) => {
        const outfits = outfitsOf({ material, variants });
        const wanted = outfits[0].map((_, slot) => outfits.some((outfit) => isWanted(outfit[slot % outfit.length])));
        if (!wanted.includes(true) || mesh.corners.length === 0 || mesh.faceColors) return undefined;
        const cutOuts = outfits.map((outfit) => outfit.map((one) => (isWanted(one) ? cutOut(one) : UNSEEN)));
        return { mesh: facesOfSlots(mesh, wanted), ...wearing(cutOuts, true) };
      }),
    ),
  );

  const nodes = [...model.nodes];
  const twins = new Map<number, number>();
  for (const [parent, { mesh, material, variants, skin, morph }] of model.nodes.entries()) {
    const twin = mesh && twinOf(mesh)(material)(variants);
    if (twin) twins.set(parent, nodes.push({ parent, ...twin, skin, morph }) - 1);
  }
  if (twins.size === 0) return model;
  const animations = model.animations.map((clip) => ({
    ...clip,
    channels: clip.channels.flatMap((channel) => {
      const node = channel.path === 'weights' ? twins.get(channel.node) : undefined;
      return node === undefined ? channel : [channel, { ...channel, node }];
    }),
  }));
  return { ...model, nodes, animations };
}
