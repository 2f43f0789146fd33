// What Node and the browsers all draw: the studio's scenes, and a small scene for each feature.
import { box, cylinder, plane, seededRandom, sphere, torus } from 'frusta';
import { readImage, readSceneOrModel } from 'frusta/formats';
import { csg, difference } from 'frusta/geometry';
import { mat4 } from 'frusta/math';
import { addPhysics } from 'frusta/physics';
import { glsl, paintedImage } from 'frusta/programs';
import { SCENES } from '../../../scenes/index.ts';
import { SLOTS } from '../../../systems/slots.ts';

export const IMAGES = ['baseline.jpg', 'progressive.jpg', 'cmyk.jpg', 'lossless.webp', 'lossy-alpha.webp'];
export const MODELS = { 'draco.glb': 'KHR_draco_mesh_compression', 'meshopt.glb': 'EXT_meshopt_compression' };

const random = seededRandom(1);
export const NOISE = { width: 37, height: 24, data: Uint8Array.from({ length: 37 * 24 * 4 }, () => 256 * random()) };
const noise = (options = {}) => ({ image: NOISE, transform: [3, 1, 0, 3, -1, -1], ...options });

/** Three turning bodies over a floor that passes behind the camera, under every kind of light. */
function stillLife(engine, { material, settings = {}, camera = {}, shadow = false } = {}) {
  const look = { diffuse: 'tan', specular: 0.6, ...material };
  engine.configure(settings);
  engine.spawn({ camera, transform: { position: [1, 1.5, 3], lookAt: [0, 0, 0] } });
  engine.spawn({ light: { intensity: 0.5, shadow }, transform: { rotation: [-50, 30, 0] } });
  const lamps = [
    { type: 'spot', diffuse: 'tomato', cutoff: 50, innerCutoff: 20, exponent: 2.5, shadow },
    { type: 'point', diffuse: 'teal', attenuation: [1, 0.1, 0.05] },
    { type: 'plane', diffuse: 'navy' },
  ];
  engine.spawn({ mesh: plane({ size: 9 }), material: look, transform: { position: [0, -1, 0] } });
  for (const [place, mesh] of [sphere({ segments: 12 }), torus({ segments: 12 }), box()].entries()) {
    engine.spawn({ light: lamps[place], transform: { position: [2 * place - 2, 2, 1], lookAt: [0, 0, 0] } });
    engine.spawn({ mesh, material: look, transform: { position: [1.2 * (place - 1), 0, 0] }, spin: [30, 50, 10] });
  }
}

/** A case for each value. `vary` gives the still life's options. */
const each = (title, values, vary) =>
  values.map((value) => [`${title} ${value}`, (engine) => stillLife(engine, vary(value))]);

const WINDOW = { left: -2, right: 1.5, bottom: -1, top: 1.2 };
const CAMERAS = {
  frustum: { ...WINDOW, near: 1.5 },
  screen: { width: 3, height: 2, distance: 2 },
  orthographic: { height: 3 },
  oblique: { height: 4, angle: 30, planeDistance: 3 },
  general: { zp: -3, q: 4, direction: [0.2, 0.1, 1], height: 3 },
  viewPlane: { ...WINDOW, planeDistance: 3, referencePoint: [0.5, 0, 1] },
};
const MAPS = ['texture', 'normalMap', 'metalRoughnessMap', 'occlusionMap', 'emissionMap'];
const MATERIALS = {
  'with every map': {
    shading: 'pbr',
    metallic: 1,
    emission: 0.2,
    ...Object.fromEntries(MAPS.map((map) => [map, noise()])),
  },
  'with layers': {
    shading: 'pbr',
    clearcoat: 1,
    clearcoatNormalMap: noise(),
    sheen: 'red',
    anisotropy: 0.5,
    iridescence: 1,
    diffuseTransmission: 0.3,
  },
  'of thin glass': { shading: 'pbr', transmission: 0.8, roughness: 0, cull: 'none' },
  'of thick glass': { shading: 'pbr', transmission: 0.8, roughness: 0.3, thickness: 0.5, dispersion: 3 },
  'cut out': { texture: noise(), alphaTest: 0.5, cull: 'none', back: { diffuse: 'lime' } },
  'with reflected rays': { shading: 'phong', specularModel: 'phong', shininess: 7.5 },
  'with smooth lines': { style: 'wireframe', smoothLines: true, lineWidth: 2.5 },
};
const LIGHTS = {
  environment: { environmentMap: { image: NOISE, visible: true, rotation: 20 }, anisotropicFiltering: 8 },
  bloom: { environmentMap: 'sky', bloom: { threshold: 0.2 }, toneMapping: 'agx' },
  occlusion: { ambientOcclusion: true, toneMapping: 'aces', coarseLighting: true },
};
const SETTINGS = {
  sky: { sky: { sun: 'white' } },
  antialias: { antialias: true, background: 'transparent' },
  supersample: { supersample: 3 },
  viewer: { localViewer: false, viewerFalloff: 0.5 },
  cuttingPlanes: { cuttingPlanes: [[-1, -0.3, 0, 1.1]] },
};

/** A pillar that bends with two joints, and swells with a morph target. */
function pillar() {
  const mesh = cylinder({ radius: 0.3, height: 2 });
  const heights = mesh.positions.filter((_, i) => i % 3 === 1);
  const skin = {
    joints: [1, 2],
    inverseBindMatrices: [mat4.IDENTITY, mat4.IDENTITY],
    vertexJoints: Uint16Array.from([...heights].flatMap(() => [0, 1, 0, 0])),
    vertexWeights: Float32Array.from([...heights].flatMap((y) => [0.5 - 0.4 * y, 0.5 + 0.4 * y, 0, 0])),
  };
  const morph = { targets: [{ positions: Float32Array.from(mesh.positions) }], weights: [0] };
  const times = Float32Array.of(0, 1);
  const channels = [
    {
      node: 2,
      path: 'quaternion',
      interpolation: 'linear',
      times,
      values: Float32Array.of(0, 0, 0, 1, 0, 0, 0.6, 0.8),
    },
    { node: 0, path: 'weights', interpolation: 'cubic', times, values: Float32Array.of(0, 0, 1, 0, 0.3, 0) },
  ];
  const nodes = [{ mesh, skin, morph }, {}, { parent: 1 }];
  return { nodes, animations: [{ name: 'bend', duration: 1, channels }], warnings: [] };
}

/** The scenes of `scenes/looks` have programs in all four places. This one has textures, derivatives and NaNs. */
const SAMPLING = `void mainImage(out vec4 color, vec2 pixel) {
  vec2 uv = pixel.x * pixel / 4000.0;
  color = texture(iChannel0, uv) + fwidth(tan(uv.x)) + float(floatBitsToUint(-sqrt(uv.y - 1.0)) >> 24) / 900.0;
}`;

const ADDITIONS = {
  programs(engine) {
    const image = paintedImage(glsl(SAMPLING, { uniforms: { iChannel0: noise() } }), [90, 50]);
    const program = glsl(
      'uniform sampler2D map; void surface(inout Surface s) { s.color = texture(map, s.position.xy).rgb; }',
    );
    program.uniforms.map = { image };
    engine.spawn({ mesh: sphere({ radius: 0.9 }), material: { shading: 'pbr', program } });
  },
  mirror: (engine) =>
    engine.spawn({ mesh: plane({ size: 4 }), material: { reflectivity: 0.7 }, transform: { position: [0, -0.8, 0] } }),
  stencil(engine) {
    engine.spawn({ mesh: sphere(), material: { stencil: { write: 1 } }, transform: { position: [0.5, 0.7, 1.5] } });
    engine.spawn({ mesh: box({ size: [2, 1.5, 1] }), material: { stencil: { equal: 1 } } });
  },
  skinning: (engine) => engine.spawn({ model: pillar(), animation: { clip: 'bend' } }),
  'levels of detail'(engine) {
    engine.configure({ detailError: 2 });
    engine.spawn({ mesh: torus({ segments: [160, 48] }), material: { texture: noise() }, transform: { scale: 2 } });
    return engine.prepareDetail();
  },
  particles: (engine) => engine.spawn({ particles: { rate: 300, spread: 60, colors: ['gold', 'red'] } }),
  csg: async (engine) =>
    engine.spawn({ mesh: await csg(difference(box({ size: [1.5, 1.5, 1.5] }), sphere({ radius: 0.95 }))) }),
  async physics(engine) {
    await addPhysics(engine);
    engine.spawn({ collider: { size: [9, 1, 9] }, transform: { position: [0, -1.5, 0] } });
    for (let level = 0; level < 8; level++) {
      const transform = { position: [0.1 * level, 0.6 * level, 1], rotation: [20 * level, 35, 10], scale: 0.4 };
      engine.spawn({ mesh: box(), body: 'dynamic', collider: level % 2 ? 'box' : 'hull', transform });
    }
    engine.step(60);
  },
};

const variants = Object.values(SLOTS)
  .flatMap(Object.entries)
  .flatMap(([slot, systems]) =>
    Object.keys(systems)
      .slice(1)
      .map((variant) => [slot, variant]),
  );

/** The name of the case that is refined. */
export const STILL = 'still';

function still(engine) {
  stillLife(engine, { material: { shading: 'pbr', texture: noise(), clearcoat: 1 } });
  const glass = { shading: 'pbr', transmission: 1, thickness: 1, dispersion: 1, roughness: 0.2 };
  engine.spawn({ mesh: sphere({ radius: 0.5 }), material: glass, transform: { position: [0.6, 0.3, 1.5] } });
  engine.spawn({
    mesh: box(),
    material: { shading: 'pbr', emission: 'gold' },
    transform: { position: [-1, 1, 1], scale: 0.3 },
  });
}

export const CASES = Object.fromEntries([
  [STILL, still],
  ...each('shading', ['flat', 'gouraud', 'phong', 'pbr'], (shading) => ({ material: { shading } })),
  ...each('shadows on', ['gouraud', 'pbr'], (shading) => ({ material: { shading }, shadow: { size: 128 } })),
  ...each('min', ['nearest', 'linear', 'linear-mipmap-nearest', 'linear-mipmap-linear'], (min) => ({
    material: { shading: 'unlit', texture: noise({ min, mag: min === 'nearest' ? min : 'linear' }) },
  })),
  ...each('wrap', ['clamp', 'mirror'], (wrap) => ({ material: { texture: noise({ wrap }) } })),
  ...each('texture mode', ['decal', 'blend', 'replace'], (textureMode) => ({
    material: { texture: noise(), textureMode },
  })),
  ...each('blend', ['alpha', 'add'], (blend) => ({ material: { blend, opacity: 0.6, cull: 'none' } })),
  ...each('style', ['points', 'wireframe', 'fading-wireframe', 'hidden-line', 'fill-edges'], (style) => ({
    material: { style, pointSize: 3 },
  })),
  ...each('material', Object.keys(MATERIALS), (name) => ({ material: MATERIALS[name] })),
  ...each('fog', ['linear', 'exp', 'exp2'], (mode) => ({
    settings: { fog: { mode, color: 'gray', end: 7, density: 0.2 } },
  })),
  ...each('setting', Object.keys(SETTINGS), (name) => ({ settings: SETTINGS[name] })),
  ...each('light', Object.keys(LIGHTS), (name) => ({
    settings: LIGHTS[name],
    material: { shading: 'pbr', texture: noise() },
  })),
  ...each('projection', Object.keys(CAMERAS), (projection) => ({ camera: { projection, ...CAMERAS[projection] } })),
  ...each('stereo', ['side-by-side', 'anaglyph'], (mode) => ({ camera: { stereo: { mode } } })),
  ...variants.map(([slot, variant]) => [
    `${slot}=${variant}`,
    (engine) => {
      stillLife(engine, {
        material: { shading: 'phong', texture: noise() },
        settings: { fog: { mode: 'exp', density: 0.1 } },
      });
      engine.systems.use(slot, variant);
    },
  ]),
  ...[...IMAGES, 'noise.png', 'noise.bmp'].map((name) => [
    name,
    async (engine, read) =>
      stillLife(engine, { material: { texture: { image: await readImage({ name, bytes: await read(name) }) } } }),
  ]),
  ...Object.keys(MODELS).map((name) => [
    name,
    async (engine, read) => engine.load(await readSceneOrModel({ name, bytes: await read(name) })),
  ]),
  ...Object.entries(ADDITIONS).map(([name, add]) => [
    name,
    (engine) => {
      stillLife(engine);
      return add(engine);
    },
  ]),
  // The stress tests hold no feature of their own, and take long.
  ...SCENES.filter(({ name }) => !name.startsWith('stress-')).map(({ name, load }) => [
    `scene ${name}`,
    async (engine) => (await load()).default(engine),
  ]),
]);
