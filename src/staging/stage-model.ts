import { findClip } from '../animation/find-clip.ts';
import { worldMatrices } from '../animation/world-matrices.ts';
import { inFile, withDefaults } from '../description/check.ts';
import type { MaterialDescription } from '../description/material.ts';
import type { Model, ModelNode } from '../description/model.ts';
import type { Scene } from '../description/scene.ts';
import { findVariant } from '../description/variants.ts';
import { mapMaterials } from '../formats/mend/bodies.ts';
import { clamp } from '../math/elementary.ts';
import * as mat4 from '../math/mat4.ts';
import * as quat from '../math/quat.ts';
import * as vec3 from '../math/vec3.ts';
import { asPbr } from './as-pbr.ts';
import { frameSubject } from './camera.ts';
import { findCamera } from './find-camera.ts';
import { floorUnder } from './floor.ts';
import { lightingOf } from './lights.ts';
import { checkStaging, STAGE_DEFAULTS, type StagingOptions, UPRIGHT, VIEWS } from './options.ts';
import { recenter } from './recenter.ts';
import { withSolidTexels } from './solid-texels.ts';
import { type Subject, subjectOf } from './subject.ts';

/** A model this many of its radii away is brought to the origin, where a camera's 32-bit position is fine enough. */
const FAR_AWAY = 100;
/** About how many pixels across a cloud is, for its points to close up into a surface. */
const CLOUD_PIXELS = 700;
const CAMERA_PLACE = 1;
const NOTHING_DRAWN = 'nothing is drawn: the model has no face with an area, or is scaled by 0';

/** Whether the subject is far out, or is reached by way of a node that is. Far out, a skin rounds to a point. */
function isFarAway(model: Model, { center, radius, isPoint }: Subject): boolean {
  const isFar = (place: vec3.Vec3): boolean => vec3.length(place) > (isPoint ? 0 : FAR_AWAY * radius);
  const worlds = worldMatrices(model);
  const isFarNode = (index?: number): boolean => index !== undefined && isFar(mat4.axis(worlds[index], 3));
  return (
    isFar(center) || model.nodes.some(({ mesh, parent }, index) => (mesh && isFarNode(index)) || isFarNode(parent))
  );
}

function withPointSizes(model: Model): Model {
  const count = model.nodes.reduce((sum, { mesh }) => sum + (mesh?.points?.length ?? 0), 0);
  if (count === 0) return model;
  const pointSize = clamp(Math.round(CLOUD_PIXELS / Math.sqrt(count)), 2, 6);
  const sized = (material: MaterialDescription): MaterialDescription => ({ pointSize, ...material });
  const resize = (node: ModelNode): ModelNode => mapMaterials({ ...node, material: node.material ?? {} }, sized);
  return { ...model, nodes: model.nodes.map((node) => (node.mesh?.points?.length ? resize(node) : node)) };
}

/** The chosen camera is left as the scene's only one, so that it follows its node's animation. */
function throughOwnCamera(model: Model, camera: string | number, upright: mat4.Mat4): [Model, Scene['entities'][0]] {
  const cameras = model.nodes.filter((node) => node.camera);
  const chosen = model.nodes.indexOf(findCamera(cameras, camera, 'model'));
  const nodes = model.nodes.map((node, place) => (place === chosen ? node : { ...node, camera: undefined }));
  const { quaternion } = mat4.decompose(mat4.multiply(upright, worldMatrices(model)[chosen]));
  return [
    { ...model, nodes },
    { name: 'lights', transform: { quaternion } },
  ];
}

function stage(given: Model, options: StagingOptions): Scene {
  const { name, view, up, camera, background, shadows, floor, ...shot } = withDefaults(STAGE_DEFAULTS, options);
  const { animation = given.animations.length > 0 ? 0 : false, environment, variant } = options;
  if (variant !== undefined) findVariant(given, variant);
  const rotation = UPRIGHT[up];
  const upright = mat4.compose({ quaternion: quat.fromEuler(rotation) });
  const survey = (model: Model): Subject =>
    subjectOf(model, upright, animation === false ? undefined : findClip(model, animation));
  const found = survey(given);
  const near = isFarAway(given, found)
    ? recenter(given, mat4.transformPoint(mat4.invert(upright), found.center))
    : given;
  const subject = near === given ? found : survey(near);

  const orbiting = (): Scene['entities'][0] => {
    const framed = frameSubject(subject, { ...shot, ...(typeof view === 'string' ? VIEWS[view] : view) });
    const target = vec3.add(framed.orbit.target, subject.center);
    return { name: 'camera', camera: framed.camera, orbit: { ...framed.orbit, target } };
  };
  const [model, rig] = camera === undefined ? [near, orbiting()] : throughOwnCamera(near, camera, upright);
  const { settings, lamps } = lightingOf(model, subject, { environment, floor, shadows, upright, rig: CAMERA_PLACE });
  return {
    name,
    settings: { background, antialias: true, ...settings },
    entities: [
      {
        name: 'model',
        transform: { rotation },
        model: withSolidTexels(withPointSizes(environment ? asPbr(model) : model)),
        ...(variant !== undefined && { variant }),
        ...(animation !== false && { animation: { clip: animation } }),
      },
      rig,
      ...lamps,
      ...(floor ? [floorUnder(subject)] : []),
    ],
    warnings: subject.isDrawn ? model.warnings : [...model.warnings, `${name}: ${NOTHING_DRAWN}`],
  };
}

/** A scene that shows a model as a catalogue would: framed, lit and anti-aliased. The model's entity is named `model`. */
export function stageModel(model: Model, options: StagingOptions = {}): Scene {
  const { name = STAGE_DEFAULTS.name } = options;
  checkStaging(name, options);
  try {
    return stage(model, options);
  } catch (error) {
    throw inFile(name, error);
  }
}
