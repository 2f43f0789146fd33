import type { Engine, Vec3 } from 'frusta';
import { graphSurface, parseFormula, tessellateSurface, vertexCount } from 'frusta/geometry';
import { hsvToRgb } from 'frusta/math';
import { explain } from './notes.ts';
import { orbitCamera, paint, setStage } from './stage.ts';

export default function functionPlot(engine: Engine): void {
  setStage(engine);
  orbitCamera(engine, { radius: 17, azimuth: 35, elevation: 30, rate: 6, target: [0, -0.4, 0] });

  const height = parseFormula('2.6 * cos(1.9 * hypot(x, y)) * exp(-0.4 * sqrt(x^2 + y^2 + 0.4))', ['x', 'y']);
  const graph = tessellateSurface(graphSurface(height, { x: [-5, 5], y: [-5, 5] }), {
    segments: 60,
    lineStep: 3,
    style: 'both',
  });
  const colors = new Float32Array(4 * vertexCount(graph));
  for (let vertex = 0; vertex < vertexCount(graph); vertex++) {
    const hue = 190 - 85 * graph.positions[3 * vertex + 1];
    colors.set([...hsvToRgb([hue, 0.62, 1]), 1], 4 * vertex);
  }
  engine.spawn({
    name: 'graph',
    mesh: { ...graph, colors },
    material: paint('white', { vertexColors: true, cull: 'none', edgeColor: '#16324a', smoothLines: true }),
  });
  const onGraph = (x: number, y: number): Vec3 => [x, height(x, y), -y];
  explain(engine, {
    title: 'The graph of a function',
    text: 'The height is 2.6 cos(1.9 r) exp(−0.4 √(r² + 0.4)), where r is the distance from the middle. The formula is worked out on a grid of 60 by 60 cells, and each vertex is coloured by its height.',
    labels: [
      { text: 'peak, at r = 0', at: onGraph(0, 0), lean: [70, -50] },
      { text: 'trough', at: onGraph(0, 1.5), lean: [150, -110] },
      { text: 'line of constant x', at: onGraph(-2, -4.75), lean: [-80, 60] },
      { text: 'line of constant y', at: onGraph(4.75, 2), lean: [80, 60] },
    ],
  });
}
