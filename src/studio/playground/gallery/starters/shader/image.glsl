// A picture, as on Shadertoy: mainImage gives the colour of each pixel.
uniform float zoom = 4.0; // 1..10
uniform int folds = 5; // 1..8
uniform vec3 deep = vec3(0.07, 0.1, 0.25);
uniform vec3 bright = vec3(1.0, 0.62, 0.32);

void mainImage(out vec4 color, vec2 pixel) {
  vec2 place = zoom * (2.0 * pixel - iResolution.xy) / iResolution.y;
  for (int fold = 1; fold <= folds; fold++) {
    float rate = float(fold);
    place += 1.2 / rate * sin(rate * place.yx + 0.4 * iTime + vec2(0.0, 1.7) * rate);
  }
  float height = 0.5 + 0.5 * sin(place.x + place.y);
  color = vec4(mix(deep, bright, height * height) + 0.25 * pow(height, 24.0), 1.0);
}
