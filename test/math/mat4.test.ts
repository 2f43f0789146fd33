import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { mat4, solveLinear, vec3 } from '../../src/math/index.ts';
import { expectNear, expectRefusal, forRandom } from './support.ts';

test('products, determinants and inverses agree with three.js', () => {
  forRandom(({ numbers }) => {
    const [a, b] = [numbers(16), numbers(16)];
    const theirs = (m) => new Matrix4().fromArray(m);
    expectNear(mat4.multiply(a, b), theirs(a).multiply(theirs(b)).elements);
    expectNear(mat4.determinant(a), theirs(a).determinant());
    expectNear(mat4.invert(a), theirs(a).invert().elements);
  });
  expectRefusal(() => mat4.invert(mat4.scaling([1, 0, 1])), 'singular');
});

test('decompose undoes compose, with mirrors and with any axes flattened', () => {
  forRandom(({ point, turn }) => {
    for (let kept = 0; kept < 8; kept++) {
      const scale = point().map((factor, axis) => (kept & (1 << axis) ? factor : 0));
      const matrix = mat4.compose({ position: point(), quaternion: turn(), scale });
      expectNear(mat4.compose(mat4.decompose(matrix)), matrix);
    }
  }, 50);
});

test('the normal matrix points the way that the inverse transpose does', () => {
  forRandom(({ point, turn }) => {
    const matrix = mat4.compose({ quaternion: turn(), scale: point() });
    const normal = point();
    const through = (m) => vec3.normalize(mat4.transformDirection(m, normal));
    expectNear(through(mat4.normalMatrix(matrix)), through(mat4.transpose(mat4.invert(matrix))));
  });
});

test('Gaussian elimination agrees with the inverse by cofactors', () => {
  forRandom(({ numbers }) => {
    const [rows, rightSide] = [[0, 1, 2, 3].map(() => numbers(4)), numbers(4)];
    expectNear(solveLinear(rows, rightSide), mat4.transform(mat4.invert(mat4.fromRows(...rows)), rightSide));
  });
});

test('elimination pivots, whatever the scale of an equation, and leaves its input alone', () => {
  const rows = [
    [1e-20, 1],
    [1, 1],
  ];
  expectNear(solveLinear(rows, [1, 2]), [1, 1]);
  expect(rows).toEqual([
    [1e-20, 1],
    [1, 1],
  ]);
  expectNear(
    solveLinear(
      [
        [0, 1e-30],
        [1e30, 1e30],
      ],
      [2e-30, 5e30],
    ),
    [3, 2],
  );
});

test('elimination reports singular and malformed systems', () => {
  expectRefusal(
    () =>
      solveLinear(
        [
          [0.1, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ],
        [1, 2, 4],
      ),
    'singular',
  );
  expectRefusal(() => solveLinear([[0]], [0]), 'singular');
  expectRefusal(() => solveLinear([[1, 2]], [1]), 'in each row');
  expectRefusal(() => solveLinear([[Number.NaN]], [1]), 'not finite');
});
