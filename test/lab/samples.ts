import { writePng } from 'frusta/formats';

export const TRIANGLE = 'v 0 0 0\nv 50 0 0\nv 0 50 0\nvt 0 0\nf 1/1 2/1 3/1\n';
/** Tall enough for autosave to set it aside. */
export const GREEN = writePng({
  width: 1,
  height: 300,
  channels: 3,
  data: new Uint8Array(900).map((_, i) => 255 * (i % 3 === 1)),
});
export const TEXTURED = {
  'sail.obj': `mtllib sail.mtl\nusemtl cloth\n${TRIANGLE}`,
  'sail.mtl': 'newmtl cloth\nKd 1 1 1\nmap_Kd green.png\n',
  'green.png': GREEN,
};
export const STARTING_BODIES = ['cube', 'sphere', 'torus', 'cylinder', 'cone', 'floor'];
