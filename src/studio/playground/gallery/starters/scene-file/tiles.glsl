uniform float size = 0.6; // 0.1..2
uniform vec3 light = vec3(0.42, 0.47, 0.58);
uniform vec3 dark = vec3(0.23, 0.27, 0.35);

void surface(inout Surface surface) {
  vec2 tile = floor(surface.position.xz / size);
  surface.color = mod(tile.x + tile.y, 2.0) < 1.0 ? light : dark;
}
