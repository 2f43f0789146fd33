// A model as people give one to three.js: a GLB through its own loader.
import type { RadianceImage } from 'frusta';
import { writeModel } from 'frusta/formats';
import * as three from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import { TICK_SECONDS } from '../../../components/world.ts';
import { SIZE, timed } from '../../harness/turns.ts';
import { CLIP, type Content, ENVIRONMENT, FAR, FLOOR, FOV, LAMP, SUN, TURN } from '../../subjects/content.ts';
import { canvasOn, type ThreeRenderer } from './canvas.ts';
import { colorOf } from './materials.ts';

function textureOf({ width, height, radiance }: RadianceImage): three.Texture {
  const halves = Uint16Array.from({ length: 4 * width * height }, (_, at) =>
    three.DataUtils.toHalfFloat(at % 4 === 3 ? 1 : radiance[3 * (at >> 2) + (at % 4)]),
  );
  const texture = new three.DataTexture(halves, width, height, three.RGBAFormat, three.HalfFloatType);
  const sampling = { magFilter: three.LinearFilter, minFilter: three.LinearFilter, flipY: true, needsUpdate: true };
  return Object.assign(texture, sampling, { mapping: three.EquirectangularReflectionMapping });
}

/** three.js divides diffuse light by π. */
function addLights(scene: three.Scene, { environment, shadowReach: reach, lamps = [] }: Content): void {
  if (environment) scene.environment = scene.background = textureOf(environment);
  scene.environmentIntensity = scene.backgroundIntensity = ENVIRONMENT;
  for (const { position, color } of lamps) {
    const lamp = new three.PointLight(colorOf(color), Math.PI * LAMP.intensity, LAMP.range);
    scene.add(lamp.translateOnAxis(new three.Vector3(...position), 1));
  }
  if (!reach) return;
  const sun = Object.assign(new three.DirectionalLight('white', Math.PI * SUN.intensity), { castShadow: true });
  sun.position.set(...SUN.from);
  sun.shadow.mapSize.setScalar(1024);
  sun.shadow.normalBias = reach / 200;
  sun.shadow.camera = new three.OrthographicCamera(-reach, reach, reach, -reach, -2 * reach, 5 * reach);
  scene.add(sun);
}

export async function contentRenderer(content: Content): Promise<ThreeRenderer> {
  const { renderer, draw, ...canvas } = canvasOn('llvmpipe');
  renderer.toneMapping = three.NeutralToneMapping;
  renderer.shadowMap.enabled = true;
  const scene = new three.Scene();
  addLights(scene, content);
  const ground = new three.MeshStandardMaterial({ color: colorOf(FLOOR.diffuse), roughness: FLOOR.roughness });
  const floor = new three.Mesh(new three.PlaneGeometry(FLOOR.size, FLOOR.size).rotateX(-Math.PI / 2), ground);
  scene.add(Object.assign(floor, { receiveShadow: true }));
  const camera = new three.PerspectiveCamera(FOV, SIZE.width / SIZE.height, 0.1, FAR);
  camera.position.set(...content.eye);
  camera.lookAt(...content.target);

  const gltf = await new GLTFLoader().parseAsync((await writeModel(content.model, 'glb')).buffer, '');
  gltf.scene.traverse((node) => Object.assign(node, { castShadow: true, receiveShadow: true }));
  const movers = content.copies.map(({ position, time }): ((seconds: number) => unknown) => {
    const copy = clone(gltf.scene);
    copy.position.set(...position);
    scene.add(copy);
    if (time === undefined) return (seconds) => copy.rotation.set(0, three.MathUtils.degToRad(TURN * seconds), 0);
    const mixer = new three.AnimationMixer(copy);
    mixer.clipAction(gltf.animations.find(({ name }) => name === CLIP) ?? gltf.animations[0]).play();
    return (seconds) => mixer.setTime(time + seconds);
  });

  let seconds = 0;
  const frame = (ticks: number): number =>
    timed(() => {
      seconds += ticks * TICK_SECONDS;
      for (const move of movers) move(seconds);
      draw(scene, camera);
    });
  return { ...canvas, frame };
}
