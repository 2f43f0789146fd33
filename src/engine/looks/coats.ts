// A mesh with its materials becomes a list of coats: each draws one form of the mesh with one plain material.
import { movedAttributesOf } from '../../../systems/programs/hooks.ts';
import { withDefaults } from '../../description/check.ts';
import { MATERIAL_DEFAULTS, type Material, type MaterialDescription, type Style } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import type { Form } from '../../raster/assets/form.ts';
import { Side } from '../../raster/layout/index.ts';
import { needsTangents } from '../../raster/pbr-features.ts';
import { identityOf } from '../../raster/shared-cache.ts';

export interface Paint {
  material: Material;
  elements: Form['elements'];
  sides: number;
  /** Shows the background. */
  backdrop?: boolean;
  /** Takes no colour from the material's program, though that may move it. */
  isBare?: boolean;
  fades?: boolean;
  /** In pixels of slope. */
  depthOffset?: number;
}

export interface Coat {
  form: Form;
  paint: Paint;
}

const SIDES_BY_CULL = { back: Side.FRONT, front: Side.BACK, none: Side.BOTH };

function edgePaint({ edgeColor, lineWidth, pointSize, smoothLines, fog, stencil, program }: Material): Material {
  return {
    ...MATERIAL_DEFAULTS,
    shading: 'unlit',
    diffuse: edgeColor,
    lineWidth,
    pointSize,
    smoothLines,
    fog,
    stencil,
    program,
  };
}

/** `sides` are those that have this style. Of those, faces show only the ones that `cull` leaves. */
function paintsOfStyle(style: Style, material: Material, sides: number, hasLines: boolean): Paint[] {
  const depthOffset = material.lineWidth / 2 + 1;
  const faces: Paint = { material, elements: 'faces', sides: sides & SIDES_BY_CULL[material.cull] };
  const edges: Paint = { material, elements: 'edges', sides };
  switch (style) {
    case 'fill':
      return [hasLines ? { ...faces, depthOffset } : faces];
    case 'wireframe':
      return [edges];
    case 'fading-wireframe':
      return [{ ...edges, fades: true }];
    case 'points':
      return [{ ...edges, elements: 'corners' }];
    case 'hidden-line':
      return [
        {
          material: { ...MATERIAL_DEFAULTS, fog: false, program: material.program },
          elements: 'faces',
          sides,
          backdrop: true,
          isBare: true,
          depthOffset,
        },
        edges,
      ];
    case 'fill-edges':
      return [
        { ...faces, depthOffset },
        { ...edges, material: edgePaint(material), isBare: true },
      ];
  }
}

function separationOf(brep: Brep, { material, elements, backdrop }: Paint, sided: boolean): Form['separate'] {
  const { shading, vertexColors } = material;
  if (backdrop) return undefined;
  if (shading === 'flat') return 'flat';
  // Where light is summed for each pixel, `shade` finds a face's normal itself.
  const needsNormals =
    Boolean(movedAttributesOf(material.program)?.includes('normals')) ||
    shading === 'gouraud' ||
    (shading !== 'unlit' && (elements !== 'faces' || material.normalMap !== undefined || needsTangents(material)));
  if (needsNormals && !brep.normals) return 'faceted';
  return sided || (vertexColors && brep.faceColors) ? 'smooth' : undefined;
}

function faceCoats(brep: Brep, material: Material, materialIndex?: number): Coat[] {
  const [front, back] = [material.style, material.back?.style ?? material.style];
  const hasLines = Boolean(brep.lines?.length);
  const paints =
    front === back
      ? paintsOfStyle(front, material, Side.BOTH, hasLines)
      : [
          ...paintsOfStyle(front, material, Side.FRONT, hasLines),
          ...paintsOfStyle(back, material, Side.BACK, hasLines),
        ];
  return paints
    .filter(({ sides }) => sides !== 0)
    .map((paint) => {
      const { elements } = paint;
      const sided = elements !== 'faces' && (front !== back || materialIndex !== undefined);
      const separate = separationOf(brep, paint, sided);
      const clockwise = material.winding === 'cw' && separate !== undefined;
      const tangents = needsTangents(paint.material);
      return { paint, form: { elements, materialIndex, sided, separate, clockwise, tangents } };
    });
}

/** Lines that lie on a body's own faces take its edge colour. Without normals there is nothing to light. */
function looseCoats(brep: Brep, material: Material): Coat[] {
  const own: Material = { ...material, normalMap: undefined, shading: brep.normals ? material.shading : 'unlit' };
  const onFaces = brep.corners.length > 0 && material.style === 'fill';
  return (['lines', 'points'] as const)
    .filter((elements) => brep[elements]?.length)
    .map((elements) => ({
      form: { elements },
      paint: {
        material: elements === 'lines' && onFaces ? edgePaint(material) : own,
        isBare: elements === 'lines' && onFaces,
        elements,
        sides: Side.BOTH,
        fades: material.style === 'fading-wireframe',
      },
    }));
}

function complete(brep: Brep, description: MaterialDescription): Material {
  const material: Material = withDefaults(MATERIAL_DEFAULTS, description);
  if (description.back?.style !== undefined) material.cull = description.cull ?? 'none';
  material.vertexColors &&= Boolean(
    brep.colors ?? brep.faceColors ?? movedAttributesOf(material.program)?.includes('colors'),
  );
  return material;
}

function stillCoats(brep: Brep, descriptions: readonly MaterialDescription[]): Coat[] {
  const materials = descriptions.map((description) => complete(brep, description));
  if (brep.corners.length === 0) return looseCoats(brep, materials[0]);
  if (!brep.faceMaterials || materials.length === 1)
    return [...faceCoats(brep, materials[0]), ...looseCoats(brep, materials[0])];
  // A short list is used round and round.
  const used = [...new Set(brep.faceMaterials)].sort((a, b) => a - b);
  return [
    ...used.flatMap((index) => faceCoats(brep, materials[index % materials.length], index)),
    ...looseCoats(brep, materials[0]),
  ];
}

export function coatsOf(brep: Brep, descriptions: readonly MaterialDescription[], entity: number): Coat[] {
  return stillCoats(brep, descriptions).map(({ form, paint }) => {
    const attributes = movedAttributesOf(paint.material.program);
    return {
      paint,
      form: {
        ...form,
        moved: attributes && { entity, program: identityOf(paint.material.program?.build ?? paint), attributes },
      },
    };
  });
}
