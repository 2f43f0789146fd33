// A system: update runs for each entity that has these columns.
inout vec3 position;
inout float phase;
in float reach;

void update() {
  phase += 3.0 * iTimeDelta;
  position.y = 1.5 * sin(0.5 * reach - phase);
}
