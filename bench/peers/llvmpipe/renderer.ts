import type { Color, Image } from 'frusta';
import { toRgb } from 'frusta/math';
import type { Material } from '../../../src/description/material.ts';
import type { Renderer } from '../../harness/duel.ts';
import { SIZE, timed, turnOf } from '../../harness/turns.ts';
import type { Batch } from '../batches.ts';
import { type Director, placeOf } from '../director.ts';
import { uploadBatch, uploadTexture } from './buffers.ts';
import { GL, type Gl, type OsMesa } from './osmesa.ts';
import { programOf } from './program.ts';

const rgba = (color: Color, alpha = 1): number[] => [...toRgb(color), alpha];

function setScene(gl: Gl, { settings, lamps, camera }: Director): void {
  const { background, ambient, fog } = settings;
  gl.ClearColor(...rgba(background));
  gl.Disable(GL.DITHER);
  for (const feature of [GL.DEPTH_TEST, GL.CULL_FACE, GL.RESCALE_NORMAL]) gl.Enable(feature);
  gl.MatrixMode(GL.PROJECTION);
  gl.LoadMatrixf(camera.projectionMatrix.elements);
  gl.MatrixMode(GL.MODELVIEW);
  gl.LightModelfv(GL.LIGHT_MODEL_AMBIENT, rgba(ambient));
  for (const [index, { light }] of lamps.entries()) {
    const { diffuse = 1, specular = 1, attenuation = [1, 0, 0] } = light;
    gl.Enable(GL.LIGHT0 + index);
    gl.Lightfv(GL.LIGHT0 + index, GL.DIFFUSE, rgba(diffuse));
    gl.Lightfv(GL.LIGHT0 + index, GL.SPECULAR, rgba(specular));
    for (const [term, value] of attenuation.entries())
      gl.Lightfv(GL.LIGHT0 + index, GL.CONSTANT_ATTENUATION + term, [value]);
  }
  if (!fog) return;
  gl.Enable(GL.FOG);
  gl.Fogfv(GL.FOG_MODE, [GL.LINEAR]);
  gl.Fogfv(GL.FOG_COLOR, rgba(fog.color ?? background));
  gl.Fogfv(GL.FOG_START, [fog.start ?? 0]);
  gl.Fogfv(GL.FOG_END, [fog.end ?? 1]);
}

function setMaterial(gl: Gl, material: Material, texture: number): void {
  const { shading, blend, vertexColors, ambient, diffuse, specular, shininess, opacity } = material;
  const toggle = (feature: number, on: boolean): number => (on ? gl.Enable(feature) : gl.Disable(feature));
  toggle(GL.LIGHTING, shading !== 'unlit');
  toggle(GL.COLOR_MATERIAL, vertexColors);
  toggle(GL.TEXTURE_2D, texture !== 0);
  toggle(GL.BLEND, blend !== 'none');
  gl.BindTexture(GL.TEXTURE_2D, texture);
  gl.BlendFunc(GL.SRC_ALPHA, blend === 'add' ? GL.ONE : GL.ONE_MINUS_SRC_ALPHA);
  gl.DepthMask(blend === 'none');
  gl.Color4f(...rgba(diffuse, opacity));
  gl.Materialfv(GL.FRONT_AND_BACK, GL.AMBIENT, rgba(ambient));
  gl.Materialfv(GL.FRONT_AND_BACK, GL.DIFFUSE, rgba(diffuse, opacity));
  gl.Materialfv(GL.FRONT_AND_BACK, GL.SPECULAR, rgba(specular));
  // With a shininess of 0, Mesa leaves the half vector out of its vertex program.
  gl.Materialfv(GL.FRONT_AND_BACK, GL.SHININESS, [specular ? shininess : 0]);
  gl.LightModelfv(GL.LIGHT_MODEL_LOCAL_VIEWER, [specular ? 1 : 0]);
}

/** Draws a director's scene with OpenGL, in a context of its own. */
export function llvmpipeRenderer({ gl, createContext }: OsMesa, director: Director): Renderer & { dispose(): void } {
  const context = createContext();
  const view = director.camera.matrixWorldInverse.elements;
  const textures = new Map<Image | undefined, number>([[undefined, 0]]);
  const programs = new Map<string, number>();
  setScene(gl, director);

  function prepare(batch: Batch): { update(): void; draw(): void } {
    const { material } = batch;
    const image = material.texture?.image;
    if (image && !textures.has(image)) textures.set(image, uploadTexture(gl, image));
    const program = programOf(gl, batch, director, programs);
    const { bind, update } = uploadBatch(gl, batch);
    const mode = material.style === 'wireframe' ? GL.LINES : GL.TRIANGLES;
    const draw = (): void => {
      gl.UseProgram(program);
      setMaterial(gl, material, textures.get(image) ?? 0);
      gl.LoadMatrixf(view);
      gl.MultMatrixf(batch.matrix);
      bind();
      gl.DrawElementsInstanced(mode, batch.indexCount, GL.UNSIGNED_INT, 0, batch.instanceCount);
    };
    return { update, draw };
  }
  const calls = new Map(director.batches.map((batch) => [batch, prepare(batch)]));

  function drawFrame(batches: readonly Batch[]): void {
    for (const batch of batches) {
      batch.stream();
      calls.get(batch)?.update();
    }
    gl.DepthMask(true);
    gl.Clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT);
    gl.LoadMatrixf(view);
    for (const [index, lamp] of director.lamps.entries())
      gl.Lightfv(GL.LIGHT0 + index, GL.POSITION, [...placeOf(lamp), lamp.light.type === 'point' ? 1 : 0]);
    for (const batch of batches) calls.get(batch)?.draw();
    gl.Finish();
  }

  function frame(ticks: number): number {
    context.makeCurrent();
    const batches = director.advance(ticks);
    const ms = timed(() => drawFrame(batches));
    const error = gl.GetError();
    if (error) throw new Error(`OpenGL reports error 0x${error.toString(16)}`);
    return ms;
  }

  // Blending leaves an alpha that a screen would ignore.
  const picture = (): Image => ({ ...SIZE, data: context.picture.data.map((byte, at) => (at % 4 === 3 ? 255 : byte)) });
  return { turn: turnOf(frame), picture, dispose: context.destroy };
}
