// The frame, from top to bottom.

import type { System } from '../components/world.ts';
import { ambientOcclusion } from './ambient-occlusion.ts';
import { animate } from './animate/index.ts';
import { antialias } from './antialias.ts';
import { billboard } from './billboard.ts';
import { blit } from './blit.ts';
import { clipPlain } from './clip/plain.ts';
import { clipSimd } from './clip/simd.ts';
import { clipSixPlanes } from './clip/six-planes.ts';
import { composePlain } from './compose/plain.ts';
import { composeSimd } from './compose/simd.ts';
import { cullPlain } from './cull/plain.ts';
import { cullSimd } from './cull/simd.ts';
import { deformPlain } from './deform/plain.ts';
import { deformSimd } from './deform/simd.ts';
import { depthConvex } from './depth/convex.ts';
import { depthNewell } from './depth/newell/index.ts';
import { depthPainter } from './depth/painter.ts';
import { depthPlain } from './depth/plain.ts';
import { depthRaycast } from './depth/raycast/index.ts';
import { depthSimd } from './depth/simd.ts';
import { follow } from './follow/index.ts';
import { followPath } from './follow-path.ts';
import { freeFlight } from './free-flight.ts';
import { bloom, tone } from './high-range.ts';
import { input } from './input.ts';
import { orbit } from './orbit.ts';
import { particles } from './particles.ts';
import { displace } from './programs/displace.ts';
import { effects } from './programs/effects.ts';
import { paint } from './programs/paint.ts';
import { projectPlain } from './project/plain.ts';
import { projectSimd } from './project/simd.ts';
import { remember } from './remember.ts';
import { shadePlain } from './shade/plain.ts';
import { shadeSimd } from './shade/simd.ts';
import { shadow } from './shadow/index.ts';
import { spin } from './spin.ts';
import { sprites } from './sprites.ts';
import { steps } from './steps.ts';
import { timers } from './timers.ts';
import { ribbons, trails } from './trails.ts';
import { viewPlain } from './view/plain.ts';
import { viewSimd } from './view/simd.ts';

/** `tick` runs every 20 ms. To draw, `frame` runs once, `view` once for each view, and `finish` once. */
export type Phase = 'tick' | 'frame' | 'view' | 'finish';

/** A tick system that is given no place goes before this slot. */
export const AFTER_USERS = 'timers';

/** Each phase's slots in order, and each slot's variants. The first variant is the default. */
export const SLOTS: Readonly<Record<Phase, Record<string, Record<string, System>>>> = {
  tick: {
    remember: { simd: remember }, // poses → previous poses
    input: { plain: input }, // controls → actions
    spin: { simd: spin },
    animate: { plain: animate },
    followPath: { plain: followPath },
    freeFlight: { plain: freeFlight },
    orbit: { plain: orbit },
    // Users' own systems go here, so that those below see their moves in the same tick.
    timers: { plain: timers },
    follow: { plain: follow },
    particles: { plain: particles },
    trails: { plain: trails },
  },
  frame: {
    compose: { simd: composeSimd, plain: composePlain }, // poses, parents → world matrices
    steps: { plain: steps }, // lists of transformations → world matrices
    deform: { simd: deformSimd, plain: deformPlain }, // joints, morph weights → vertices
    programs: { simd: paint }, // programs → their uniforms, painted textures and the background
    displace: { simd: displace }, // materials' programs → vertices and their bounds
    shadow: { simd: shadow }, // casters → a depth map for each light that asks for one
  },
  view: {
    billboard: { plain: billboard }, // world matrices → turned towards this view
    sprites: { plain: sprites }, // particles → quads that face this view
    ribbons: { plain: ribbons }, // trails → strips that face this view
    view: { simd: viewSimd, plain: viewPlain }, // world matrices, camera → model-view matrices, lights in view space
    cull: { simd: cullSimd, plain: cullPlain }, // bounds → visible clusters, near to far
    clip: { simd: clipSimd, plain: clipPlain, 'six-planes': clipSixPlanes }, // crossing clusters → cut faces
    project: { simd: projectSimd, plain: projectPlain }, // vertices → screen positions; faces that hold a sample → tile bins
    // bins → depth and face id for each pixel
    depth: {
      simd: depthSimd,
      plain: depthPlain,
      painter: depthPainter,
      newell: depthNewell,
      convex: depthConvex,
      raycast: depthRaycast,
    },
    ambientOcclusion: { simd: ambientOcclusion }, // depth → how open each pixel is to its surroundings
    shade: { simd: shadeSimd, plain: shadePlain }, // face ids, materials, lights → colour
    bloom: { simd: bloom }, // linear light → linear light
    tone: { simd: tone }, // linear light → colour
    antialias: { simd: antialias }, // colour → colour
  },
  finish: {
    effects: { simd: effects }, // colour, depth, normals and ids → colour
    blit: { buffer: blit }, // colour → the picture
  },
};
