// A material's three functions. Each is compiled by itself, and stores only what the user's has changed.
import { BATCH_PACKETS, TILE, TILE_BITS } from '../../raster/layout/index.ts';
import { COMMON, COMMON_NAMES, type HarnessText } from './common.ts';

const TYPES = /* glsl */ `
struct Vertex { vec3 position, normal; vec2 uv, uv2; vec4 color; };

struct Surface {
  vec3 color; float alpha; vec3 normal, emission; float roughness, metallic;
  vec3 position, localPosition, toViewer; vec2 uv, uv2;
};
`;

const AT_VERTICES = /* glsl */ `
Mover mover = Mover(call.task);
int iEntity = mover.entity;
mat4 iModel = MatrixHolder(mover.model).value;
vec4 gl_FragCoord;
bool gl_FrontFacing = true, discarded;

void vertex(inout Vertex vertex);

void run() {
  Cluster cluster = call.cluster;
  int group = packetNumber();
  uint positions = uint(cluster.positions[group]), normals = uint(cluster.normals[group]);
  uint uvs = uint(cluster.uvs[group]), uvs2 = uint(cluster.uvs2[group]), colors = uint(cluster.colors[group]);
  uint toRest = mover.toRest;
  Vertex rest = Vertex(
    TripleLanes(positions + toRest).value, TripleLanes(normals + toRest).value,
    PairLanes(uvs + toRest).value, PairLanes(uvs2 + toRest).value, VectorLanes(colors + toRest).value);
  Vertex moved = rest;
  vertex(moved);
  if (!same(moved.position, rest.position)) TripleLanes(positions).value = settled(moved.position);
  if (!same(moved.normal, rest.normal)) TripleLanes(normals).value = settled(moved.normal);
  if (!same(moved.uv, rest.uv)) PairLanes(uvs).value = settled(moved.uv);
  if (!same(moved.uv2, rest.uv2)) PairLanes(uvs2).value = settled(moved.uv2);
  if (!same(moved.color, rest.color)) VectorLanes(colors).value = settled(moved.color);
}
`;

const AT_PIXELS = /* glsl */ `
Pass pass = call.tile.pass;
Packet packet = call.batch.packets[packetNumber()];
// The pixel that derivatives are being found for.
bool isNeighbour = neighbourNumber() > 0;
Packet near = isNeighbour ? call.neighbours[packetNumber() + (neighbourNumber() - 1) * ${BATCH_PACKETS}] : packet;

int iEntity = call.batch.entity;
mat4 iModel = MatrixHolder(pass.entities.world[iEntity]).value;
int inTile = packet.pixel < 0 ? packet.scattered : packet.pixel + laneNumber();
vec4 gl_FragCoord = vec4(
  float(call.tile.left + (inTile & ${TILE - 1}) + (neighbourNumber() & 1)) + 0.5,
  float(pass.height - call.tile.top - (inTile >> ${TILE_BITS}) + (neighbourNumber() >> 1)) - 0.5, 0.5, 1.0);
bool gl_FrontFacing = uint(call.batch.material.back) != 0u, discarded;

Surface readSurface() {
  mat3 toWorld = mat3(pass.toWorld);
  vec3 position = (pass.toWorld * vec4(near.position.xyz, 1.0)).xyz;
  vec3 turned = normalize(near.normal.xyz) - normalize(packet.normal.xyz);
  vec3 toViewer = pass.eye.xyz - pass.eye.w * near.position.xyz;
  return Surface(
    packet.base.rgb, packet.base.a, toWorld * (isNeighbour ? packet.facing + turned : packet.facing), packet.emission,
    packet.roughness, packet.metallic,
    position, (inverse(iModel) * vec4(position, 1.0)).xyz, normalize(toWorld * toViewer), near.uv.xy, near.uv.zw);
}

void keepUnlessDiscarded() {
  if (!same(discarded, false)) packet.mask &= ~maskOf(discarded);
}
`;

const SURFACE = /* glsl */ `
void surface(inout Surface surface);

void run() {
  Surface before = readSurface(), after = before;
  surface(after);
  vec4 base = vec4(after.color, after.alpha);
  if (!same(base, vec4(before.color, before.alpha))) packet.base = vec4(max(base.rgb, 0.0), clamp(base.a, 0.0, 1.0));
  if (!same(after.normal, before.normal)) packet.facing = settled(normalize(mat3(pass.view) * after.normal));
  if (!same(after.emission, before.emission)) packet.emission = max(after.emission, 0.0);
  if (!same(after.roughness, before.roughness)) packet.roughness = clamp(after.roughness, 0.0, 1.0);
  if (!same(after.metallic, before.metallic)) packet.metallic = clamp(after.metallic, 0.0, 1.0);
  keepUnlessDiscarded();
}
`;

const FINISH = /* glsl */ `
void finish(inout vec4 color, Surface surface);

void run() {
  vec4 color = unpackResult(packet.result);
  finish(color, readSurface());
  packet.result = packResult(color);
  keepUnlessDiscarded();
}
`;

const offers = [...COMMON_NAMES, ...'Vertex Surface iEntity iModel gl_FragCoord gl_FrontFacing'.split(' ')];
const harnessOf = (text: string): HarnessText => ({ text: COMMON + TYPES + text, offers });

export const MATERIAL = {
  vertex: harnessOf(AT_VERTICES),
  surface: harnessOf(AT_PIXELS + SURFACE),
  finish: harnessOf(AT_PIXELS + FINISH),
};
