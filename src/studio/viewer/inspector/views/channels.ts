// The properties of a material, each as a view of its own.
import { type Color, MATERIAL_DEFAULTS, type MaterialDescription, type TextureDescription } from 'frusta';
import { toRgb } from 'frusta/math';
import type { Disguise, SceneView } from './scene-view.ts';

type Name = keyof MaterialDescription;

/** What a material shows in a channel that its shading lacks. */
const LACKING: Disguise = {
  shows: 'vec3(0.16, 0.19, 0.25) * (1.0 + step(4.0, mod(gl_FragCoord.x + gl_FragCoord.y, 8.0)) / 3.0)',
};
const GREY = 'Black is 0 and white is 1.';
const STRIPED = 'Materials that are not pbr are striped.';

const isPbr = ({ shading }: MaterialDescription): boolean => shading === 'pbr';

/** Under `pbr` a surface's colours are linear. */
const surfaceColor = (member: string, account: string): SceneView => ({
  account,
  disguise: (material) => ({ shows: isPbr(material) ? `displayed(surface.${member})` : `surface.${member}` }),
});

const surfaceNumber = (member: string, account: string): SceneView => ({
  account: `${account} ${GREY} ${STRIPED}`,
  concerns: isPbr,
  disguise: (material) => (isPbr(material) ? { shows: `vec3(surface.${member})` } : LACKING),
});

/** The GLSL that reads a map, and the uniforms for it. Without one, it reads white. */
function sampling(map?: TextureDescription): { texel: string; uniforms: Disguise['uniforms'] } {
  if (!map) return { texel: 'vec4(1)', uniforms: {} };
  return { texel: `texture(shownMap, surface.${map.uvSet ? 'uv2' : 'uv'})`, uniforms: { shownMap: map } };
}

/** A property that no program can see, as its value times some components of its map. */
function layer(name: Name, components: 'rrr' | 'ggg' | 'bbb' | 'aaa' | 'rgb', account: string): SceneView {
  const mapOf = (material: MaterialDescription): TextureDescription | undefined =>
    material[`${name}Map` as 'normalMap'];
  const factorOf = (material: MaterialDescription): Color => (material[name] ?? MATERIAL_DEFAULTS[name]) as Color;
  const differs = (material: MaterialDescription): boolean => String(factorOf(material)) !== String(factorOf({}));
  return {
    account: [account, ...(components === 'rgb' ? [] : [GREY]), STRIPED].join(' '),
    concerns: (material) => isPbr(material) && (differs(material) || mapOf(material) !== undefined),
    disguise(material) {
      const { texel, uniforms } = sampling(mapOf(material));
      const value = factorOf(material);
      // A thickness is a length, so only its map can be shown.
      const shownValue = name === 'thickness' ? toRgb(Math.sign(value as number)) : toRgb(value);
      return isPbr(material)
        ? { shows: `shownValue * ${texel}.${components}`, uniforms: { ...uniforms, shownValue } }
        : LACKING;
    },
  };
}

const occlusion: SceneView = {
  account: `How much of the light from all around is let in. ${GREY} ${STRIPED}`,
  concerns: (material) => isPbr(material) && material.occlusionMap !== undefined,
  disguise(material) {
    const { texel, uniforms } = sampling(material.occlusionMap);
    const shownValue = toRgb(material.occlusionStrength ?? 1);
    return isPbr(material)
      ? { shows: `mix(vec3(1), ${texel}.rrr, shownValue)`, uniforms: { ...uniforms, shownValue } }
      : LACKING;
  },
};

/** Those that have `concerns` are offered only if some material of the scene has them. */
export const CHANNELS: Readonly<Record<string, SceneView>> = {
  'Base colour': surfaceColor('color', 'The colour before any light, with its texture and vertex colours.'),
  Metallic: surfaceNumber('metallic', 'How much of a metal a surface is.'),
  Roughness: surfaceNumber('roughness', 'How much reflections are blurred.'),
  Emission: surfaceColor('emission', 'The light that a surface gives off by itself.'),
  Opacity: {
    account: 'Black is clear and white is opaque.',
    disguise: () => ({ shows: 'vec3(surface.alpha)', changes: { blend: 'none', alphaTest: 0 } }),
  },
  Occlusion: occlusion,
  Highlights: {
    account: 'The colour of the highlights of classic materials.',
    concerns: (material) => !isPbr(material) && material.specular !== undefined,
    disguise: (material) =>
      isPbr(material) ? LACKING : { shows: 'shownValue', uniforms: { shownValue: toRgb(material.specular ?? 0) } },
  },
  Specular: layer('specularStrength', 'aaa', 'How much a non-metal mirrors.'),
  'Specular tint': layer('specularTint', 'rgb', 'The colour of what a non-metal mirrors.'),
  Anisotropy: layer('anisotropy', 'bbb', 'How far highlights are drawn out.'),
  Iridescence: layer('iridescence', 'rrr', 'How much a thin film colours the reflections.'),
  Transmission: layer('transmission', 'rrr', 'How much light passes through, as through glass.'),
  Thickness: layer('thickness', 'ggg', 'How far light travels inside, as a share of the most.'),
  Attenuation: layer('attenuationColor', 'rgb', 'The colour that light takes on inside.'),
  Translucency: layer('diffuseTransmission', 'aaa', 'How much light is scattered through, as through a leaf.'),
  'Translucency colour': layer('diffuseTransmissionColor', 'rgb', 'The colour of the light that is scattered through.'),
  Sheen: layer('sheen', 'rgb', 'The colour of the fibres that catch grazing light.'),
  'Sheen roughness': layer('sheenRoughness', 'aaa', 'How widely the fibres spread their light.'),
  Clearcoat: layer('clearcoat', 'rrr', 'How much of the surface a varnish covers.'),
  'Clearcoat roughness': layer('clearcoatRoughness', 'ggg', 'How much the varnish blurs its reflections.'),
};
