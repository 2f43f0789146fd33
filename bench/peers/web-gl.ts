// A picture in Shadertoy's form, drawn by the browser's WebGL.

const COVERING_TRIANGLE = 'void main() { gl_Position = vec4(4 * ivec2(gl_VertexID & 1, gl_VertexID >> 1) - 1, 0, 1); }';

let gl: WebGL2RenderingContext | undefined;

/** Compiles the text, draws it and waits for the pixels. */
export function paintWithWebGl(text: string, size: { width: number; height: number }): void {
  gl ??= Object.assign(document.createElement('canvas'), size).getContext('webgl2', { antialias: false }) ?? undefined;
  if (!gl) throw new Error('there is no WebGL 2');
  const pixels = `precision highp float; uniform vec3 iResolution; uniform float iTime; out vec4 result;
    ${text}
    void main() { mainImage(result, gl_FragCoord.xy); }`;
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, COVERING_TRIANGLE],
    [gl.FRAGMENT_SHADER, pixels],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, `#version 300 es\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error('WebGL refuses the picture');
  gl.useProgram(program);
  gl.uniform3f(gl.getUniformLocation(program, 'iResolution'), size.width, size.height, 1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

export const webGlRenderer = (): string =>
  gl?.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
