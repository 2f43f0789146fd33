// Small files of the formats that other programs write, made here.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { zipSync } from 'fflate';

const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export const zip = (files, options = {}) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])), {
    mtime: '2020-02-02',
    ...options,
  });

/** One of the files that come with Open CASCADE's package. */
export const cadFile = (path) =>
  new Uint8Array(readFileSync(createRequire(import.meta.url).resolve(`occt-import-js/test/testfiles/${path}`)));

export const ROUNDED_CUBE = cadFile('rounded-cube/rounded-cube.step');
export const IGES_CUBE = cadFile('cube-10x10mm/Cube 10x10.igs');

/** A unit square of two triangles, each with these attributes. */
export const square = (first = '', second = '') => `<mesh>
<vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="1" y="1" z="0"/><vertex x="0" y="1" z="0"/></vertices>
<triangles><triangle v1="0" v2="1" v3="2" ${first}/><triangle v1="0" v2="2" v3="3" ${second}/></triangles>
</mesh>`;

export const modelPart = (resources, build = '<item objectid="1"/>', unit = 'millimeter') => `<?xml version="1.0"?>
<model unit="${unit}" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" xmlns:m="m" xmlns:p="p">
<resources>${resources}</resources>
<build>${build}</build>
</model>`;

export const threeMf = (root, more = {}) =>
  zip({
    '[Content_Types].xml': '<Types/>',
    ...more,
    '_rels/.rels':
      '<Relationships><Relationship Target="/3D/root.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
    '3D/root.model': root,
  });

export const RED_3MF = threeMf(
  modelPart(
    `<basematerials id="2"><base displaycolor="#FF0000"/></basematerials><object id="1" pid="2">${square()}</object>`,
  ),
);

const source = (id, parameters, values, array = 'float_array', stride = parameters.length) => {
  const count = values.split(' ').length;
  const type = array === 'Name_array' ? 'name' : stride === 16 ? 'float4x4' : 'float';
  return `<source id="${id}"><${array} id="${id}-a" count="${count}">${values}</${array}><technique_common>
<accessor source="#${id}-a" count="${count / stride}" stride="${stride}">
${parameters.map((name) => `<param name="${name}" type="${type}"/>`).join('')}</accessor></technique_common></source>`;
};

const movedBy = (x, y) => `1 0 0 ${x} 0 1 0 ${y} 0 0 1 0 0 0 0 1`;

const geometry = (id) => `<geometry id="${id}"><mesh>
${source(`${id}-p`, [...'XYZ'], '0 0 0 1 0 0 1 1 0 0 1 0')}${source(`${id}-t`, [...'ST'], '0 0 1 0 1 1 0 1')}
<vertices id="${id}-v"><input semantic="POSITION" source="#${id}-p"/></vertices>
<triangles count="2" material="m"><input semantic="VERTEX" source="#${id}-v" offset="0"/>
<input semantic="TEXCOORD" source="#${id}-t" offset="0" set="0"/><p>0 1 2 0 2 3</p></triangles></mesh></geometry>`;

const BOUND =
  '<bind_material><technique_common><instance_material symbol="m" target="#paint"/></technique_common></bind_material>';

/** A unit square, in a colour or with an image. */
export function collada({
  color = '1 0 0 1',
  image,
  libraries = '',
  nodes = `<node id="n"><instance_geometry url="#a">${BOUND}</instance_geometry></node>`,
} = {}) {
  const sampler = `<newparam sid="s"><surface type="2D"><init_from>i</init_from></surface></newparam>
<newparam sid="t"><sampler2D><source>s</source></sampler2D></newparam>`;
  const diffuse = image ? '<texture texture="t" texcoord="uv"/>' : `<color>${color}</color>`;
  return `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset><up_axis>Y_UP</up_axis></asset>
${image ? `<library_images><image id="i"><init_from>${image}</init_from></image></library_images>` : ''}
<library_effects><effect id="e"><profile_COMMON>${image ? sampler : ''}
<technique sid="c"><lambert><diffuse>${diffuse}</diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="paint"><instance_effect url="#e"/></material></library_materials>
<library_geometries>${geometry('a')}${geometry('b')}</library_geometries>${libraries}
<library_visual_scenes><visual_scene id="scene">${nodes}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>`;
}

const controller = (
  id,
  shape,
) => `<controller id="${id}-skin"><skin source="#${id}"><bind_shape_matrix>${shape}</bind_shape_matrix>
${source(`${id}-j`, ['JOINT'], 'bone', 'Name_array')}${source(`${id}-b`, ['TRANSFORM'], movedBy(0, 0), 'float_array', 16)}
${source(`${id}-w`, ['WEIGHT'], '1')}
<joints><input semantic="JOINT" source="#${id}-j"/><input semantic="INV_BIND_MATRIX" source="#${id}-b"/></joints>
<vertex_weights count="4"><input semantic="JOINT" source="#${id}-j" offset="0"/><input semantic="WEIGHT" source="#${id}-w" offset="1"/>
<vcount>1 1 1 1</vcount><v>0 0 0 0 0 0 0 0</v></vertex_weights></skin></controller>`;

const skinned = (id) =>
  `<node id="${id}-node" name="${id}'s"><instance_controller url="#${id}-skin"><skeleton>#bone</skeleton>${BOUND}</instance_controller></node>`;

/** Two squares on one bone, the second bound 5 higher. A clip with the bone's name moves it 3 along x in 2 seconds. */
export const SKINNED_COLLADA = collada({
  libraries: `<library_controllers>${controller('a', movedBy(0, 0))}${controller('b', movedBy(0, 5))}</library_controllers>
<library_animations><animation id="slide" name="bone">${source('in', ['TIME'], '0 2')}
${source('out', ['TRANSFORM'], `${movedBy(0, 0)} ${movedBy(3, 0)}`, 'float_array', 16)}
<sampler id="keys"><input semantic="INPUT" source="#in"/><input semantic="OUTPUT" source="#out"/></sampler>
<channel source="#keys" target="bone/pose"/></animation></library_animations>`,
  nodes: `<node id="bone" sid="bone" name="bone" type="JOINT"><matrix sid="pose">${movedBy(0, 0)}</matrix></node>${skinned('a')}${skinned('b')}`,
});

/** A red unit square, 2 along x, which a clip of its own name takes to 5 in a second. `png` becomes a texture inside the file. */
export const fbx = ({ version = 7400, png } = {}) => `; FBX project file
FBXHeaderExtension:  {
  FBXHeaderVersion: 1003
  FBXVersion: ${version}
}
Objects:  {
  Geometry: 1, "Geometry::", "Mesh" {
    Vertices: *12 {
      a: 0,0,0,1,0,0,1,1,0,0,1,0
    }
    PolygonVertexIndex: *4 {
      a: 0,1,2,-4
    }
    LayerElementUV: 0 {
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      UV: *8 {
        a: 0,0,1,0,1,1,0,1
      }
    }
    LayerElementMaterial: 0 {
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 {
        a: 0
      }
    }
    Layer: 0 {
      LayerElement:  {
        Type: "LayerElementUV"
        TypedIndex: 0
      }
      LayerElement:  {
        Type: "LayerElementMaterial"
        TypedIndex: 0
      }
    }
  }
  Model: 2, "Model::sail", "Mesh" {
    Properties70:  {
      P: "Lcl Translation", "Lcl Translation", "", "A",2,0,0
    }
  }
  Material: 3, "Material::paint", "" {
    Properties70:  {
      P: "DiffuseColor", "Color", "", "A",1,0,0
    }
  }
  AnimationStack: 6, "AnimStack::sail", "" {
  }
  AnimationLayer: 7, "AnimLayer::", "" {
  }
  AnimationCurveNode: 8, "AnimCurveNode::T", "" {
  }
  AnimationCurve: 9, "AnimCurve::", "" {
    KeyTime: *2 {
      a: 0,46186158000
    }
    KeyValueFloat: *2 {
      a: 2,5
    }
  }
  Texture: 4, "Texture::skin", "" {
    RelativeFilename: "maps\\skin.png"
  }
  Video: 5, "Video::skin", "Clip" {
    RelativeFilename: "maps\\skin.png"
    ${png ? `Content: , "${Buffer.from(png).toString('base64')}"` : ''}
  }
}
Connections:  {
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
  C: "OO",7,6
  C: "OO",8,7
  C: "OP",8,2, "Lcl Translation"
  C: "OP",9,8, "d|X"
  ${png ? 'C: "OP",4,3, "DiffuseColor"\n  C: "OO",5,4' : ''}
}
`;

const numbers = (Kind, ...values) => new Uint8Array(Kind.from(values).buffer);

function chunk(id, ...parts) {
  const body = Buffer.concat(parts.map(bytesOf));
  return Buffer.concat([numbers(Uint16Array, id), numbers(Uint32Array, 6 + body.length), body]);
}

const shorts = (...values) => numbers(Uint16Array, ...values);

const floats = (...values) => numbers(Float32Array, ...values);

const SAIL = chunk(
  0x4100,
  chunk(0x4110, shorts(4), floats(0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1)),
  chunk(0x4120, shorts(2, 0, 1, 2, 0, 0, 2, 3, 0), chunk(0x4130, 'paint\0', shorts(2, 0, 1))),
);
const PAINT = chunk(0xafff, chunk(0xa000, 'paint\0'), chunk(0xa020, chunk(0x0011, Uint8Array.of(255, 0, 0))));
const keyAt = (frame, x) => Buffer.concat([numbers(Uint32Array, frame), shorts(0), floats(x, 0, 0)]);
const TRACK = chunk(0xb020, shorts(0, 0, 0, 0, 0), numbers(Uint32Array, 2), keyAt(0, 0), keyAt(60, 3));

/** A red unit square that stands up along z, as in that program, and moves 3 along x in 60 frames. */
export const RED_3DS = new Uint8Array(
  chunk(
    0x4d4d,
    chunk(0x0002, numbers(Uint32Array, 3)),
    chunk(0x3d3d, PAINT, chunk(0x4000, 'sail\0', SAIL)),
    chunk(0xb000, chunk(0xb002, chunk(0xb010, 'sail\0', shorts(0, 0, 0xffff)), TRACK)),
  ),
);

export const LIT_3DS = new Uint8Array(
  chunk(
    0x4d4d,
    chunk(0x3d3d, PAINT, chunk(0x4000, 'sail\0', SAIL), chunk(0x4000, 'sun\0', chunk(0x4600, floats(0, 0, 9)))),
  ),
);

export const BUMPY_3DS = new Uint8Array(
  chunk(
    0x4d4d,
    chunk(
      0x3d3d,
      chunk(0xafff, chunk(0xa000, 'paint\0'), ...[0xa230, 0xa210].map((id) => chunk(id, chunk(0xa300, 'a.png\0')))),
      chunk(0x4000, 'sail\0', SAIL),
    ),
  ),
);

const RED_OBJ = {
  'sail.obj': 'mtllib sail.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n',
  'sail.mtl': 'newmtl paint\nKd 1 0 0\n',
};

/** One file of each format, with its number of triangles. */
export const ONE_OF_EACH = [
  ['a.3mf', RED_3MF, 2],
  ['b.fbx', bytesOf(fbx()), 2],
  ['c.dae', bytesOf(collada()), 2],
  ['d.3ds', RED_3DS, 2],
  ['e.zip', zip(RED_OBJ), 2],
  ['f.step', cadFile('cube-units/cube-mm.step'), 12],
  ['g.igs', IGES_CUBE, 12],
];
