import { expect, test } from 'vitest';
import { colorAt, expectColor, lightFrom, square, stageFor, texels } from '../looks/support.ts';

const stage = await stageFor(16);

test('a normal map leaves a mesh without uvs unbent, whatever was drawn before', () => {
  const light = lightFrom([1, 0, 1]);
  const draw = (mesh, normalMap?) =>
    colorAt(stage({}, light, { mesh, material: { shading: 'pbr', normalMap } }).render());
  const [bare, tilt] = [{ ...square(), uvs: undefined }, texels([218, 128, 218, 255])];
  const flat = draw(bare);
  expect(draw(square(), tilt)).not.toEqual(flat);
  expectColor(draw(bare, tilt), flat);
});

test('a second set of uvs needs no first', () => {
  const mesh = { ...square(), uvs: undefined, uvs2: square().uvs };
  const texture = { ...texels([255, 0, 0, 255], [0, 0, 255, 255]), uvSet: 1 };
  const image = stage({}, { mesh, material: { shading: 'unlit', diffuse: 1, texture } }).render();
  expectColor(colorAt(image, -0.5), [255, 0, 0]);
  expectColor(colorAt(image, 0.5), [0, 0, 255]);
});
