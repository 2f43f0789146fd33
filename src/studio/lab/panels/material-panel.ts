import type { MaterialDescription, TextureDescription } from 'frusta';
import { MATERIAL_DEFAULTS, type Material } from 'frusta';
import { fileButton } from '../../ui/file-inputs.ts';
import {
  checkField,
  choiceField,
  colorField,
  columns,
  type OnValue,
  section,
  sliderField,
} from '../controls/fields.ts';
import { kept } from '../controls/morph.ts';
import { note } from '../controls/readouts.ts';
import { changeMaterials, subtreeOf } from '../document/document.ts';
import { TEXTURES } from '../document/textures.ts';
import { openTexture, setTexture } from '../files.ts';
import type { Lab } from '../lab.ts';
import { bodyChooser } from './bodies-panel.ts';

type Change = OnValue<MaterialDescription>;

const STYLES = [
  ['points', 'points'],
  ['wireframe', 'edges'],
  ['fading-wireframe', 'edges, fading with depth'],
  ['hidden-line', 'edges, hidden ones removed'],
  ['fill', 'faces'],
  ['fill-edges', 'faces and edges'],
] as const;
const SIDES = [
  ['back', 'front faces'],
  ['front', 'back faces'],
  ['none', 'both'],
] as const;
const SHADINGS = [
  ['unlit', 'off'],
  ['flat', 'flat'],
  ['gouraud', 'Gouraud'],
  ['phong', 'Phong'],
  ['pbr', 'physically based'],
] as const;
const HIGHLIGHTS = [
  ['blinn', 'Blinn: half vector'],
  ['phong', 'Phong: reflected ray'],
] as const;
const TERMS = { ambient: 'Ambient', diffuse: 'Diffuse', specular: 'Specular', emission: 'Emission' } as const;
const SHARE = [0, 1, 0.05] as const;

function drawingSection(material: Material, change: Change): HTMLElement {
  const { style, cull, back, blend } = material;
  const size = style === 'points' ? 'pointSize' : 'lineWidth';
  const thickness = sliderField('Thickness', material[size], [1, 12, 1], (value, gesture) =>
    change({ [size]: value }, gesture),
  );
  const backColor = colorField('Back colour', back?.diffuse ?? material.diffuse, (color, gesture) =>
    change({ back: { ...back, ambient: color, diffuse: color } }, gesture),
  );
  return section(
    'Drawing',
    choiceField('Draw', STYLES, style, (style) => change({ style })),
    ...(style === 'fill' ? [] : [thickness]),
    choiceField('Sides', SIDES, cull, (cull) => change({ cull })),
    ...(cull === 'back' ? [] : [backColor]),
    // Opacity shows only with blending, so lowering it switches that on.
    sliderField('Opacity', material.opacity, SHARE, (opacity, gesture) =>
      change({ opacity, blend: blend === 'add' ? blend : opacity < 1 ? 'alpha' : 'none' }, gesture),
    ),
    choiceField('Blending', ['none', 'alpha', 'add'], blend, (blend) => change({ blend })),
  );
}

function shadingSection(material: Material, hasColors: boolean, change: Change): HTMLElement {
  const slider = (
    label: string,
    name: 'shininess' | 'metallic' | 'roughness',
    range: Parameters<typeof sliderField>[2],
  ) => sliderField(label, material[name], range, (value, gesture) => change({ [name]: value }, gesture));
  const classic = [
    slider('Shininess', 'shininess', [1, 128, 1]),
    choiceField('Highlight', HIGHLIGHTS, material.specularModel, (specularModel) => change({ specularModel })),
  ];
  return section(
    'Shading',
    choiceField('Model', SHADINGS, material.shading, (shading) => change({ shading })),
    ...Object.entries(TERMS).map(([term, label]) =>
      colorField(label, material[term as keyof typeof TERMS], (color, gesture) => change({ [term]: color }, gesture)),
    ),
    ...(material.shading === 'pbr'
      ? [slider('Metallic', 'metallic', SHARE), slider('Roughness', 'roughness', SHARE)]
      : classic),
    ...(hasColors
      ? [checkField('Vertex colours', material.vertexColors, (vertexColors) => change({ vertexColors }))]
      : []),
  );
}

function textureSection(lab: Lab, { texture, textureMode, textureColor }: Material, change: Change): HTMLElement {
  const known = Object.keys(TEXTURES).find((name) => TEXTURES[name] === texture?.image);
  const names = ['none', ...Object.keys(TEXTURES), ...(texture && !known ? ['its own'] : [])];
  const source = choiceField('Image', names, texture ? (known ?? 'its own') : 'none', (name) =>
    setTexture(lab, TEXTURES[name]),
  );
  source.append(
    kept(
      'texture',
      fileButton('File…', 'files', (files) => openTexture(lab, files)),
    ),
  );
  if (!texture) return section('Texture', source);

  // Each part of a body keeps its own image.
  const sample = (sampling: Partial<TextureDescription>, gesture?: boolean): boolean =>
    lab.edit(
      changeMaterials(lab.outlook.body, (one) =>
        one.texture ? { ...one, texture: { ...one.texture, ...sampling } } : one,
      ),
      gesture,
    );
  const { wrap = 'repeat', mag = 'linear', min = 'linear-mipmap-linear', transform = [1] } = texture;
  const tint = colorField('Blend colour', textureColor, (textureColor, gesture) => change({ textureColor }, gesture));
  return section(
    'Texture',
    source,
    choiceField('Mode', ['modulate', 'decal', 'blend', 'replace'], textureMode, (textureMode) =>
      change({ textureMode }),
    ),
    ...(textureMode === 'blend' ? [tint] : []),
    sliderField('Repeats', transform[0], [0.25, 8, 0.25], (times, gesture) =>
      sample({ transform: [times, 0, 0, times, 0, 0] }, gesture),
    ),
    choiceField('Wrap', ['repeat', 'clamp', 'mirror'], [wrap].flat()[0], (wrap) => sample({ wrap })),
    choiceField('Magnify', ['nearest', 'linear'], mag, (mag) => sample({ mag })),
    choiceField('Minify', ['nearest', 'linear', 'linear-mipmap-nearest', 'linear-mipmap-linear'], min, (min) =>
      sample({ min }),
    ),
  );
}

export function materialPanel(lab: Lab): Node[] {
  const { document, outlook } = lab;
  const part = subtreeOf(document, outlook.body).find((place) => document.entities[place].mesh);
  if (part === undefined) return [bodyChooser(lab), note('Select a body that has a mesh of its own.')];

  const material: Material = { ...MATERIAL_DEFAULTS, ...[document.entities[part].material].flat()[0] };
  const { colors, faceColors } = lab.engine.world.components.Mesh.brep[lab.entities[part].id];
  const change: Change = (values, gesture) =>
    lab.edit(
      changeMaterials(outlook.body, (one) => ({ ...one, ...values })),
      gesture,
    );
  return columns(
    [bodyChooser(lab), drawingSection(material, change), textureSection(lab, material, change)],
    [shadingSection(material, Boolean(colors ?? faceColors), change)],
  );
}
