// C. W. Reynolds, "Flocks, herds, and schools", 1987. Compare races the program against its twin in TypeScript.
import { query } from 'bitecs';
import { type Engine, seededRandom, type Vec3, type World } from 'frusta';
import { fromPolar, quat, vec3 } from 'frusta/math';
import { glsl } from 'frusta/programs';

const BIRDS = 1000;
const RULES = { sight: 3, speed: 7, cohesion: 1.2, alignment: 2, separation: 1.2, homing: 0.035 };

const steer = /* glsl */ `
uniform float sight, speed, cohesion, alignment, separation, homing;
inout vec3 position, velocity;
out vec4 quaternion;

void update() {
  vec3 towards = vec3(0.0), along = vec3(0.0), apart = vec3(0.0);
  float seen = 0.0;
  for (int other = 0; other < iCount; other++) {
    vec3 way = positionOf(other) - position;
    float squared = dot(way, way);
    if (squared >= sight * sight) continue;
    seen++;
    towards += way;
    along += velocityOf(other);
    apart -= way * (1.0 / (squared + 0.01));
  }
  vec3 pull = (cohesion * towards + alignment * along) / seen + separation * apart - homing * length(position) * position;
  vec3 heading = normalize(velocity + pull * iTimeDelta);
  velocity = speed * heading;
  position += velocity * iTimeDelta;
  // The shortest turn from −Z to the heading.
  quaternion = normalize(vec4(heading.y, -heading.x, 0.0, 1.0001 - heading.z));
}`;

const feathers = /* glsl */ `
void surface(inout Surface surface) {
  surface.color = mix(vec3(0.1, 0.08, 0.2), vec3(1.0, 0.62, 0.35), smoothstep(-0.2, 1.2, abs(dot(surface.normal, iSun))));
}`;

function steerInTypeScript(world: World): void {
  const { sight, speed, cohesion, alignment, separation, homing } = RULES;
  const { position, quaternion } = world.components.Transform;
  const { velocity } = world.columns;
  const ids = query(world, [velocity]);
  const [x, y, z, u, v, w] = [position, velocity]
    .flatMap((column) => [column.x, column.y, column.z])
    .map((values) => Float32Array.from(ids, (id) => values[id]));
  const { delta } = world.time;
  for (let bird = 0; bird < ids.length; bird++) {
    let [seen, sumX, sumY, sumZ, apartX, apartY, apartZ] = [0, 0, 0, 0, 0, 0, 0];
    for (let other = 0; other < ids.length; other++) {
      const wayX = x[other] - x[bird];
      const wayY = y[other] - y[bird];
      const wayZ = z[other] - z[bird];
      const squared = wayX * wayX + wayY * wayY + wayZ * wayZ;
      if (squared >= sight * sight) continue;
      seen++;
      sumX += cohesion * wayX + alignment * u[other];
      sumY += cohesion * wayY + alignment * v[other];
      sumZ += cohesion * wayZ + alignment * w[other];
      const push = separation / (squared + 0.01);
      apartX -= wayX * push;
      apartY -= wayY * push;
      apartZ -= wayZ * push;
    }
    const home = homing * Math.sqrt(x[bird] * x[bird] + y[bird] * y[bird] + z[bird] * z[bird]);
    const pull: Vec3 = [
      sumX / seen + apartX - home * x[bird],
      sumY / seen + apartY - home * y[bird],
      sumZ / seen + apartZ - home * z[bird],
    ];
    const heading = vec3.normalize(vec3.addScaled([u[bird], v[bird], w[bird]], pull, delta));
    const turn = quat.normalize([heading[1], -heading[0], 0, 1.0001 - heading[2]]);
    for (const [place, axis] of (['x', 'y', 'z'] as const).entries()) {
      velocity[axis][ids[bird]] = speed * heading[place];
      position[axis][ids[bird]] += speed * heading[place] * delta;
      quaternion[axis][ids[bird]] = turn[place];
    }
    quaternion.w[ids[bird]] = turn[3];
  }
}

export default function flock(engine: Engine): void {
  const random = seededRandom(9);
  const mesh = {
    positions: [0, 0, -0.3, 0, -0.05, 0.15, -0.32, 0.1, 0.25, 0.32, 0.1, 0.25],
    faces: [
      [0, 2, 1],
      [0, 1, 3],
    ],
  };
  const material = { shading: 'unlit', cull: 'none', program: glsl(feathers, { name: 'feathers' }) } as const;
  engine.configure({ antialias: true, sky: { zenith: '#4a63a8', horizon: '#ffd9a8', ground: '#e79a7c' } });
  for (let bird = 0; bird < BIRDS; bird++) {
    const azimuth = random(0, 360);
    const position = fromPolar(random(6, 13), azimuth, random(-25, 25));
    engine.spawn({
      mesh,
      material,
      transform: { position },
      columns: { velocity: fromPolar(RULES.speed, azimuth + 90, random(-30, 30)) },
    });
  }
  engine.spawn({ light: {}, transform: { rotation: [-15, 70, 0] } });
  engine.spawn({ camera: { fov: 45 }, orbit: { radius: 30, elevation: -5, rate: 2 } });
  engine.systems.add('flock', glsl(steer, { name: 'steer', uniforms: RULES }));
  engine.systems.register('flock', 'typescript', steerInTypeScript);
}
