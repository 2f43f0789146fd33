import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { polygons, read, readNode, rounded } from '../mesh/samples.ts';

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';
const ROOF = 'v 0 0 0\nv 0 1 0\nv -1 0 -1\nv 1 0 -1\n';

describe('geometry', () => {
  test('polygons stay polygons, over continued lines too', async () => {
    const { mesh } = await readNode('a.obj', `# C:\\models\\\n${SQUARE}f 1 2 \\ \r\n 3\\\n4 # a quad`);
    expect([...mesh.faceStarts]).toEqual([0, 4]);
    expect(mesh.normals).toBeUndefined();
  });

  test('negative indices count back from their own line, and others may point ahead', async () => {
    const { mesh } = await readNode('a.obj', `f 1 2 5\n${SQUARE}f -1 -2 -3\nv 9 9 9`);
    expect(polygons(mesh).map((face) => face.join(' '))).toEqual(['0,0,0 1,0,0 9,9,9', '0,1,0 1,1,0 1,0,0']);
  });

  test('corners share a vertex only where all their indices agree', async () => {
    const { mesh } = await readNode('a.obj', `${SQUARE}vt 0\nvt 1 1 0\nf 1/1 2/1 3/1\nf 1/2 3/1 4/1`);
    expect(mesh.positions.length / 3).toBe(5);
    expect(polygons(mesh, mesh.uvs, 2)[1][0]).toEqual([1, 1]);
  });

  test.each([
    ['s 1', 's 1', [0, 0, 1]],
    ['s 1', 's 2', [-Math.SQRT1_2, 0, Math.SQRT1_2]],
    ['s off', 's 1', [-Math.SQRT1_2, 0, Math.SQRT1_2]],
  ])('the ridge between %s and %s', async (left, right, normal) => {
    const { mesh } = await readNode('a.obj', `${ROOF}${left}\nf 1 2 3\n${right}\nf 2 1 4`);
    expect(rounded(polygons(mesh, mesh.normals)[0][0])).toEqual(rounded(normal));
  });

  test('zero and missing normals are computed, and the others made unit', async () => {
    const { nodes, warnings } = await read('a.obj', `${SQUARE}vn 0 0 0\nvn 0 3 0\nf 1//1 2//2 3//7 4`);
    const [face] = polygons(nodes[0].mesh, nodes[0].mesh.normals);
    expect(face.map((normal) => rounded(normal).join())).toEqual(['0,0,1', '0,1,0', '0,0,1', '0,0,1']);
    expect(warnings).toEqual(['a.obj: line 7: there is no normal 7']);
  });

  test('objects and groups keep their names, and lines and points are unlit', async () => {
    const { nodes } = await read('a.obj', `${SQUARE}g left arm\nf 1 2 3\no Part #2\ng x\nf 1 3 4\nl 1 2 3\np 4`);
    expect(nodes.map(({ name, material }) => `${name}: ${material.shading}`)).toEqual([
      'left arm: phong',
      'Part #2: phong',
      'Part #2: unlit',
    ]);
    expect(nodes[2].mesh).toMatchObject({ lines: Uint32Array.of(0, 1, 1, 2), points: Uint32Array.of(3) });
  });

  test('vertex colours may be bytes, or be on some vertices only', async () => {
    const { mesh, material } = await readNode('a.obj', 'v 0 0 0 1\nv 1 0 0 255 51 0\nv 0 1 0\nf 1 2 3');
    expect(rounded(mesh.colors)).toEqual([0.8, 0.8, 0.8, 1, 1, 0.2, 0, 1, 0.8, 0.8, 0.8, 1]);
    expect(material.vertexColors).toBe(true);
  });

  test('vertices alone are a point cloud', async () => {
    const { nodes, warnings } = await read('a.obj', SQUARE);
    expect(nodes[0]).toMatchObject({ mesh: { points: Uint32Array.of(0, 1, 2, 3) }, material: { shading: 'unlit' } });
    expect(warnings[0]).toContain('without any face');
  });

  test('a malformed vertex is an error only where it is used', async () => {
    const vertices = `v 1 x 3\n${SQUARE}`;
    expect((await read('a.obj', `${vertices}f 2 3 4`)).warnings[0]).toContain('line 1: expected a number, not "x"');
    await expect(read('a.obj', `${vertices}f 1 2 3`)).rejects.toThrow('a.obj: line 1: expected a number, not "x"');
  });

  test.each([
    ['f 1 2 9\n', 'line 5: there is no vertex 9: the file has 4'],
    ['f 0 1 2\n', 'line 5: expected a vertex from 1 to 4, not "0"'],
    ['f -5 1 2\n', 'line 5: expected a vertex from 1 to 4, not "-5"'],
    ['f 1 2 3x\n', 'line 5: expected a corner such as 1 or 1/2/3, not "3x"'],
    ['f 1 2', 'line 5: expected three corners or more, but the file is cut off'],
    ['f 1 2 3\nv 1 2', 'line 6: expected a number, but the file is cut off'],
  ])('%j is refused', async (ending, message) => {
    await expect(read('a.obj', SQUARE + ending)).rejects.toThrow(`a.obj: ${message}`);
  });
});

describe('materials', () => {
  const grey = (...levels) => encode({ width: levels.length, height: 1, channels: 1, data: Uint8Array.from(levels) });
  const withUvs = (head) => `${head}\n${SQUARE}vt 0 0\nf 1/1 2/1 3/1`;
  const readWith = (statements, files = {}) =>
    read('a.obj', withUvs('mtllib m.mtl\nusemtl m'), { 'm.mtl': `newmtl m\n${statements}`, ...files });
  const materialOf = async (...library) => (await readWith(...library)).nodes[0].material;
  const base = { shading: 'phong', cull: 'none', ambient: 0.8 };

  test.each([
    ['Kd 1 0 0\nKa 1 1 1', { diffuse: [1, 0, 0], ambient: [1, 0, 0] }],
    ['kd 0.5\nKA 0 0 0.5', { diffuse: [0.5, 0.5, 0.5], ambient: [0, 0, 0.5] }],
    ['Ks 1 1 1\nNs 50\nKe 0 1 0', { specular: [1, 1, 1], shininess: 50, emission: [0, 1, 0] }],
    ['Ks 1 1 1\nNs 0', {}],
    ['Ks 1 1 1\nNs 50\nillum 1', {}],
    ['Tr 0.25', { opacity: 0.75, blend: 'alpha' }],
    ['d 0,5\nTr 0.9', { opacity: 0.5, blend: 'alpha' }],
    ['Tr 1', {}],
    ['Pm 1\nPr 0.25', { shading: 'pbr', metallic: 1, roughness: 0.25 }],
  ])('%j', async (statements, expected) => {
    expect(await materialOf(statements)).toEqual({ ...base, ...expected });
  });

  test('map options are read, and a black Kd does not hide the map', async () => {
    const material = await materialOf('Kd 0 0 0\nmap_Kd -s 2 3 1 -bm 1 -o 0.5 -clamp on 2 tiles.png', {
      '2 tiles.png': grey(9),
    });
    expect(material).toMatchObject({ diffuse: [1, 1, 1], texture: { wrap: 'clamp', transform: [2, 0, 0, 3, 0.5, 0] } });
  });

  test("an object without vertex colours keeps its material's colour beside one that has them", async () => {
    const painted = 'o painted\nv 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3';
    const obj = `mtllib m.mtl\nusemtl m\n${painted}\no bare\n${SQUARE}f 4 5 6`;
    const { nodes } = await read('a.obj', obj, { 'm.mtl': 'newmtl m\nKd 0 0 1' });
    expect(nodes[0].material.vertexColors).toBe(true);
    expect(nodes[1].material).toEqual({ ...base, diffuse: [0, 0, 1], ambient: [0, 0, 1] });
    expect(nodes[1].mesh.colors).toBeUndefined();
  });

  test('map_d becomes the alpha of the texture', async () => {
    const material = await materialOf('map_Kd c.png\nmap_d d.png', {
      'c.png': grey(7, 7, 9, 9),
      'd.png': grey(0, 255),
    });
    expect([...material.texture.image.data]).toEqual([9, 9, 9, 0, 9, 9, 9, 0, 9, 9, 9, 255, 9, 9, 9, 255]);
    expect(material.alphaTest).toBe(0.5);
  });

  test.each([
    ['.\\maps\\\\old wall.png', 'maps/old wall.png'],
    ['C:\\Users\\Zoë\\wall.png', 'wall.png'],
    ['/home/zoe/maps/wall.png', 'maps/wall.png'],
    ['"wall.PNG"', 'textures/wall.png'],
    ['../wall.png', '../wall.png'],
    ['木\u3000目.png', '木\u3000目.png'],
    ['Screenshot 9.41\u202fAM.png', 'Screenshot 9.41\u202fAM.png'],
  ])('%s is found as %s', async (written, path) => {
    const { nodes, warnings } = await readWith(`map_Kd ${written}`, { [path]: grey(9) });
    expect(nodes[0].material.texture.image.width).toBe(1);
    expect(warnings).toEqual([]);
  });

  test('several libraries give a list of materials, and textures lie beside their library', async () => {
    const obj = `${withUvs('mtllib my a.mtl lib\\b.mtl # both\nusemtl Material #1')}\nusemtl material  #2\nf 1/1 3/1 4/1`;
    const files = {
      'my a.mtl': 'newmtl Material #1\nKd 1 0 0',
      'lib/b.mtl': 'newmtl Material #2\nmap_Kd t.png',
      'lib/t.png': grey(9),
    };
    const { mesh, material } = await readNode('a.obj', obj, files);
    expect([...mesh.faceMaterials]).toEqual([0, 1]);
    expect(material).toMatchObject([{ diffuse: [1, 0, 0] }, { texture: { image: { width: 1 } } }]);
  });

  test('what is missing or broken is a warning', async () => {
    const { nodes, warnings } = await readWith('Ks one\nKd 0 1 0\nmap_Kd gone.png\nmap_d bad.png', {
      'bad.png': 'text',
    });
    expect(nodes[0].material).toEqual({ ...base, diffuse: [0, 1, 0], ambient: [0, 1, 0] });
    expect(warnings).toEqual([
      'a.obj: m.mtl: line 2: expected a number, not "one"',
      'a.obj: "gone.png" is left out: gone.png: no such file',
      expect.stringContaining('a.obj: a texture is left out: bad.png'),
    ]);
  });

  test("a library of the model's own name stands in for a missing one", async () => {
    const { nodes, warnings } = await read('in/a.obj', withUvs('mtllib old.mtl\nusemtl m'), {
      'a.mtl': 'newmtl m\nKd 0 0 1',
    });
    expect(nodes[0].material.diffuse).toEqual([0, 0, 1]);
    expect(warnings).toEqual(['in/a.obj: "old.mtl" is left out: old.mtl: no such file']);
  });
});
