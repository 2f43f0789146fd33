import { expect, test } from 'vitest';
import { read, readNode, rounded } from '../mesh/samples.ts';

const brep = (parts) => `<?xml version="1.0"?>
<brep version="1"><body name="007 &amp;lt; &#233;" color="0 0 1">
<points><point id="a" x="0" y="0" z="0"/><point id="b" x="1" y="0" z="0"/><point id="c" x="0" y="1" z="0"/></points>
<edges><edge from="b" to="a"/><edge from="b" to="c"/><edge from="a" to="c"/></edges>
${parts}
</body></brep>`;

test('a face may be a ring of edges that run either way', async () => {
  const { name, mesh, material } = await readNode('a.xml', brep('<face edges="1 2 3"/>'));
  expect([...mesh.corners]).toEqual([0, 1, 2]);
  expect(mesh.lines).toBeUndefined();
  expect(name).toBe('007 &lt; é');
  expect(material.diffuse).toEqual([0, 0, 1]);
});

test('edges and points outside faces are drawn', async () => {
  const extras =
    '<point id="d" x="0" y="0" z="1"/><point x="5" y="5" z="5"/><edge from="a" to="d"/><face points="a b c"/>';
  const { mesh } = await readNode('a.xml', brep(extras));
  expect([[...mesh.lines], [...mesh.points]]).toEqual([[0, 3], [4]]);
});

test("faces without a colour have their body's", async () => {
  const { mesh } = await readNode('a.xml', brep('<face points="a b c" color="red"/><face points="c b a"/>'));
  expect(rounded(mesh.faceColors)).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
});

test('1,234 is a decimal in a file without decimal points', async () => {
  const { mesh } = await readNode('a.xml', brep('<point x="1,234" y="0,5" z="0"/>'));
  expect(rounded(mesh.positions.subarray(9))).toEqual([1.234, 0.5, 0]);
});

test('an unknown element is a warning', async () => {
  expect((await read('a.xml', brep('<fase/>'))).warnings).toEqual([
    'a.xml: line 5: unknown elements such as "fase" are left out',
  ]);
});

test.each([
  [brep('<face points="a b x"/>'), 'line 5: there is no point "x" in this body'],
  [brep('<face edges="1 2 2"/>'), 'line 5: the edges of this face do not form a ring'],
  [brep('<point x="1" y="2"/>'), 'line 5: <point> needs the attribute "z"'],
  [brep('<face points="a b c" color="2 0 0"/>'), 'line 5: "color" must be a CSS colour'],
  [brep('<point x="1,234" y="0.5" z="0"/>'), 'line 5: "1,234" could hold a decimal comma or a thousands mark'],
  [brep('<face>'), 'line 6: not well-formed XML'],
  [brep('').slice(0, -14), 'line 4: the file is cut off'],
  [brep(`${'<a>'.repeat(5000)}${'</a>'.repeat(5000)}`), 'the XML cannot be read'],
  ['<!DOCTYPE brep [<!ENTITY a "aaa">]><brep/>', 'line 1: entity declarations are not supported'],
  ['<brep version="2"/>', 'line 1: version 2 is not supported'],
  ['<COLLADA/>', 'line 1: expected the element <brep>'],
])('bad file %#', async (content, message) => {
  await expect(read('a.xml', content)).rejects.toThrow(`a.xml: ${message}`);
});
