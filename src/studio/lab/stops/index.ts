import { canonical, cuts } from './clip.ts';
import { clusters } from './cull.ts';
import { depths, faceIds, normals, overdraw } from './depth.ts';
import { modelView, worldMatrix } from './matrices.ts';
import { planeByPlane } from './plane-by-plane.ts';
import { bins, faces } from './project.ts';
import { color } from './shade.ts';
import type { Stop } from './stop.ts';

/** In the order of the pipeline. */
export const STOPS: readonly Stop[] = [
  { slot: 'compose', name: 'World matrix', exhibit: worldMatrix },
  { slot: 'view', name: 'Model-view matrix', exhibit: modelView },
  { slot: 'cull', name: 'Clusters', exhibit: clusters },
  { slot: 'clip', name: 'Plane by plane', exhibit: planeByPlane },
  { slot: 'clip', name: 'Cut faces', exhibit: cuts },
  { slot: 'clip', name: 'Canonical volume', exhibit: canonical },
  { slot: 'project', name: 'Screen faces', exhibit: faces },
  { slot: 'project', name: 'Tile bins', exhibit: bins },
  { slot: 'depth', name: 'Depth', exhibit: depths },
  { slot: 'depth', name: 'Face ids', exhibit: faceIds },
  { slot: 'depth', name: 'Normals', exhibit: normals },
  { slot: 'depth', name: 'Overdraw', exhibit: overdraw },
  { slot: 'shade', name: 'Colour', exhibit: color },
];

export const stopNamed = (name: string): Stop => STOPS.find((stop) => stop.name === name) ?? STOPS[0];
export const slotOf = (name: string): string => stopNamed(name).slot;
