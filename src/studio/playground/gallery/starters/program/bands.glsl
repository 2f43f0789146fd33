// Each uniform has a slider or a colour picker, which writes its value here.
uniform float stripes = 9.0; // 1..30
uniform float swirl = 0.6; // 0..2
uniform vec3 warm = vec3(0.95, 0.4, 0.29);
uniform vec3 pale = vec3(1.0, 0.87, 0.62);

void surface(inout Surface surface) {
  vec3 place = surface.localPosition;
  float wave = swirl * sin(4.0 * place.x + iTime) * cos(3.0 * place.z);
  surface.color = mix(warm, pale, smoothstep(-0.3, 0.3, sin(stripes * place.y + wave)));
}
