import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import { type Brep, faceCount, faceStart } from '../../geometry/brep.ts';
import { derive, share } from '../image/image-store.ts';
import { AlphaMap, SOLID } from './alpha-map.ts';
import { type Body, isBlended, mapMaterials, outfitsOf, restyleFaces, slotOf } from './bodies.ts';
import { fillClearTexels } from './fill-clear-texels.ts';

/** Whether a material is blended only for the sake of its texture or its mesh's colours. */
export const maySeemSolid = ({ blend, opacity = 1, transmission = 0 }: MaterialDescription): boolean =>
  blend === 'alpha' && opacity >= 1 && transmission === 0;

function hasSolidColors(mesh: Brep, face: number): boolean {
  if (mesh.faceColors) return mesh.faceColors[4 * face + 3] >= SOLID;
  for (let corner = faceStart(mesh, face); mesh.colors && corner < faceStart(mesh, face + 1); corner++) {
    if (!(mesh.colors[4 * mesh.corners[corner] + 3] >= SOLID)) return false;
  }
  return true;
}

/** Mends the bodies of one model, looking at each image and each material once. */
export class AlphaMender {
  readonly #mapOf = memoize((image: Image) => new AlphaMap(image));
  readonly #filled = memoize((image: Image) => derive('filled', [image], () => fillClearTexels(image)));
  readonly #opaque = memoize(({ blend, ...material }: MaterialDescription): MaterialDescription => material);

  readonly #withMendedImages = memoize((material: MaterialDescription): MaterialDescription => {
    let mended = material;
    for (const field of TEXTURE_FIELDS) {
      const map = material[field];
      if (!map) continue;
      const showsAlpha = field === 'texture' && (isBlended(material) || material.alphaTest);
      const image = showsAlpha && this.#mapOf(map.image).hasClear ? this.#filled(map.image) : share(map.image);
      if (image !== map.image) mended = { ...mended, [field]: { ...map, image } };
    }
    return mended;
  });

  /** Each image becomes the copy that models share, and one that is seen through loses its fringes. */
  mendImages = (body: Body): Body => mapMaterials(body, this.#withMendedImages);

  /** Blended faces write no depth, and may be sorted wrongly. Those that are solid all over need not be blended. */
  unblendSolidFaces = (body: Body): Body => {
    const [{ mesh }, outfits] = [body, outfitsOf(body)];
    const bySlot = outfits[0].map((_, slot) =>
      [...new Set(outfits.map((outfit) => outfit[slot]))].filter(maySeemSolid),
    );
    if (bySlot.every(({ length }) => length === 0)) return body;
    const marks = new Uint8Array(faceCount(mesh));
    for (let face = 0; face < marks.length; face++) {
      const materials = bySlot[slotOf(mesh, face, bySlot.length)];
      if (materials.length > 0 && materials.every((material) => this.#isSolid(mesh, face, material))) marks[face] = 1;
    }
    return restyleFaces(body, marks, (material) => (maySeemSolid(material) ? this.#opaque(material) : material));
  };

  #isSolid(mesh: Brep, face: number, { texture, vertexColors }: MaterialDescription): boolean {
    if (vertexColors && !hasSolidColors(mesh, face)) return false;
    return !texture || this.#mapOf(texture.image).isSolidUnder(mesh, face, texture);
  }
}
