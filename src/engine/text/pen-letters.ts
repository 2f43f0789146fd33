// The built-in typeface: the paths of a round pen, on a grid of 20 to the em. Small letters are 10 high, and capitals 14.
import { cosDegrees, sinDegrees } from '../../math/elementary.ts';
import type { Vec2 } from '../../math/vec3.ts';
import type { Typeface } from './typeface.ts';

/**
 * `|` lifts the pen. `x,y` is a point, and `x,y,rx,ry,from,to` an arc of an ellipse about one, in degrees.
 * A character's key is its first letter, and a space follows that.
 */
const PATHS = `
! 0,14 0,4.5|0,0
" 0,14 0,10.5|3.5,14 3.5,10.5
# 2,0 4,14|6.5,0 8.5,14|0,4.5 10,4.5|0.5,9.5 10.5,9.5
$ 4,10,3.8,3,25,270 4,4,4,3,90,-155|4,15.5 4,-1.5
% 2.4,11,2.4,3,0,360|10.6,3,2.4,3,0,360|2,0 11,14
& 11,0 4.6,11.3,2.7,2.7,215,-50 4,3.6,4,3.6,130,315 10.5,6.5
' 0,14 0,10.5
( 8,6,8,10.5,122,238
) -4.2,6,8,10.5,58,-58
* 3,14 3,7.5|0,12.5 6,9|0,9 6,12.5
+ 0,6 8,6|4,2 4,10
, 1,0.5 0,-2.5
- 0,5.5 5,5.5
. 0,0
/ 0,-1 6,15
0 4,9.5,4,4.5,0,180 4,4.5,4,4.5,180,360 8,9.5
1 1,11 4.5,14 4.5,0|1,0 8,0
2 4,10.3,3.7,3.7,165,-40 0,0 8,0
3 3.8,10.8,3.5,3.2,155,-90 4,3.8,4,3.8,90,-155
4 6.2,0 6.2,14 0,3.8 8,3.8
5 7.2,14 1.3,14 3.7,4.4,4.3,4.4,132,-145
6 4,4.2,4,4.2,0,360|6.5,5,6.5,9,90,180
7 0,14 8,14 2.5,0
8 4,10.8,3.4,3.2,0,360|4,3.8,4,3.8,0,360
9 4,9.8,4,4.2,0,360|1.5,9,6.5,9,0,-90
: 0,0|0,9
; 1,0.5 0,-2.5|1,9
< 7,10.5 0,6 7,1.5
= 0,8.2 8,8.2|0,3.8 8,3.8
> 0,10.5 7,6 0,1.5
? 3.4,10.8,3.4,3.2,165,-60 3.4,6.4 3.4,4.5|3.4,0
@ 6.5,6,2.7,3.2,0,360|9.2,9.2 11.4,5,2.2,2.2,180,360 6.8,6,6.8,7.5,0,300
A 0,0 5.5,14 11,0|1.8,4.3 9.2,4.3
B 0,7.5 4.6,10.75,3.4,3.25,-90,90 0,14 0,0 5,3.75,3.8,3.75,-90,90 0,7.5
C 6.5,7,6.5,7,48,312
D 0,0 0,14 3.8,7,6.5,7,90,-90 0,0
E 8,14 0,14 0,0 8,0|0,7.3 7,7.3
F 8,14 0,14 0,0|0,7 7,7
G 6.5,7,6.5,7,48,325 11.8,6.5 7,6.5
H 0,0 0,14|10,0 10,14|0,7.3 10,7.3
I 0,0 0,14
J 3.2,3.6,3.2,3.6,195,360 6.4,14
K 0,0 0,14|8.8,14 0,5|3.2,8.2 9.3,0
L 0,14 0,0 7.5,0
M 0,0 0,14 6.2,2.5 12.4,14 12.4,0
N 0,0 0,14 10,0 10,14
O 6.3,7,6.3,7,0,360
P 0,0 0,14 4.6,10,4,4,90,-90 0,6
Q 6.3,7,6.3,7,0,360|7.5,3.8 12.4,-1
R 0,0 0,14 4.6,10.2,4,3.8,90,-90 0,6.4|4.6,6.4 9,0
S 4.5,10.6,4.1,3.4,25,260 4.4,3.6,4.4,3.6,80,-158
T 0,14 10,14|5,14 5,0
U 0,14 5,5,5,5,180,360 10,14
V 0,14 5.5,0 11,14
W 0,14 3.8,0 8,13 12.2,0 16,14
X 0,0 10,14|0,14 10,0
Y 0,14 5,6.3 10,14|5,6.3 5,0
Z 0.3,14 9.3,14 0,0 9.5,0
[ 3.5,15 0,15 0,-3 3.5,-3
\\ 0,15 6,-1
] 0,15 3.5,15 3.5,-3 0,-3
^ 0,9 3.5,14 7,9
_ 0,-3 9,-3
\` 0,15 2,12.5
a 4.3,5,4.3,5,0,360|8.6,10 8.6,0
b 4.3,5,4.3,5,0,360|0,14.5 0,0
c 4.5,5,4.5,5,48,312
d 4.3,5,4.3,5,0,360|8.6,14.5 8.6,0
e 0,5.2 4.3,5,4.3,5,2,318
f 5,11.5,3,3,75,180 2,0|0,9.7 5.3,9.7
g 4.3,5.2,4.3,4.8,0,360|8.6,10 4.4,-0.5,4.2,3.8,0,-145
h 0,14.5 0,0|3.9,6,3.9,4,180,0 7.8,0
i 0,10 0,0|0,14
j 2.5,10 0,-1.7,2.5,2.5,0,-90|2.5,14
k 0,14.5 0,0|6.7,10 0,3.7|2.7,6.1 7.2,0
l 0,14.5 2,2,2,2,180,275
m 0,10 0,0|3.3,6.5,3.3,3.5,180,0 6.6,0|9.9,6.5,3.3,3.5,180,0 13.2,0
n 0,10 0,0|3.9,6,3.9,4,180,0 7.8,0
o 4.5,5,4.5,5,0,360
p 4.3,5,4.3,5,0,360|0,10 0,-4.2
q 4.3,5,4.3,5,0,360|8.6,10 8.6,-4.2
r 0,10 0,0|4.2,5.6,4.2,4.4,180,80
s 3.5,7.6,3.1,2.4,25,260 3.4,2.6,3.4,2.6,80,-158
t 2,13 4.5,2.5,2.5,2.5,180,290|0,10 5.3,10
u 0,10 3.9,4,3.9,4,180,360|7.8,10 7.8,0
v 0,10 4.2,0 8.4,10
w 0,10 3.1,0 6.5,9.5 9.9,0 13,10
x 0,0 7.8,10|0,10 7.8,0
y 0,10 4.3,0|8.4,10 3,-3.3 1,-4.2
z 0.3,10 7.2,10 0,0 7.4,0
{ 4.5,13,2.5,2,90,180 0,8,2,2,0,-90 0,4,2,2,90,0 4.5,-1,2.5,2,180,270
| 0,15 0,-3
} 0,13,2.5,2,90,0 4.5,8,2,2,180,270 4.5,4,2,2,90,180 0,-1,2.5,2,0,-90
~ 2,5.5,2,1.7,170,20 6,6.7,2,1.7,200,350
ı 0,10 0,0
ß 0,0 3.4,11.2,3.4,3.3,180,-85 3.9,3.95,4,3.95,90,-110
° 2.4,11.6,2.4,2.4,0,360
× 0,2.5 7,9.5|0,9.5 7,2.5
· 0,6
– 0,5.5 9,5.5
— 0,5.5 16,5.5
’ 1,14 0,11
… 0,0|4.5,0|9,0
€ 7.5,7,6,7,55,305|0,8.6 7.5,8.6|0,5.4 7,5.4
\u0300 -1.2,2.5 0.8,0.3
\u0301 1.2,2.5 -0.8,0.3
\u0302 -2.4,0.3 0,2.5 2.4,0.3
\u0303 -3,0.6 -1.3,1.9 1.3,0.7 3,2
\u0308 -2.2,1|2.2,1
\u030a 0,1.6,1.7,1.7,0,360
\u030c -2.4,2.5 0,0.3 2.4,2.5
\u0327 0.3,0 1,-2.6 -1,-3.8
\ufffd 0,0 8,0 8,14 0,14 0,0`;

const UNITS_PER_EM = 20;
const PEN_RADIUS = 1.05;
/** From the middle of a letter's outermost stroke to the edge of its cell. */
const BEARING = 2.1;
const SPACE_WIDTH = 1.5;
const DEGREES_PER_SEGMENT = 12;
const CEDILLA = '\u0327';
const UNKNOWN = '\ufffd';
/** From the top of a letter to its accent. */
const ACCENT_GAP = 2.8;

const PATH_OF = new Map(
  PATHS.trim()
    .split('\n')
    .map((line) => [line[0], line.slice(2)]),
);

function pointsOf(step: string): Vec2[] {
  const [x, y, rx, ry, from, to] = step.split(',').map(Number);
  if (rx === undefined) return [[x, y]];
  const segments = Math.ceil(Math.abs(to - from) / DEGREES_PER_SEGMENT);
  return Array.from({ length: segments + 1 }, (_, i) => {
    const angle = from + ((to - from) * i) / segments;
    return [x + rx * cosDegrees(angle), y + ry * sinDegrees(angle)];
  });
}

const linesOf = (character: string): Vec2[][] | undefined =>
  PATH_OF.get(character)
    ?.split('|')
    .map((stroke) => stroke.split(' ').flatMap(pointsOf));

const extentOf = (lines: readonly Vec2[][], axis: 0 | 1): number =>
  Math.max(...lines.flat().map((point) => point[axis]));

/** A letter with an accent is put together from the two. */
function draw(character: string): { lines: Vec2[][]; width: number } {
  if (character.trim() === '') return { lines: [], width: SPACE_WIDTH };
  const [base, accent] = character.normalize('NFD');
  const letter = linesOf(accent && base === 'i' ? 'ı' : base) ?? linesOf(UNKNOWN) ?? [];
  const width = extentOf(letter, 0);
  const rise = accent === CEDILLA ? 0 : extentOf(letter, 1) + ACCENT_GAP;
  const marks = linesOf(accent)?.map((line) => line.map(([x, y]): Vec2 => [x + width / 2, y + rise])) ?? [];
  return { lines: [...letter, ...marks], width };
}

export const PEN_LETTERS: Typeface = {
  lineHeight: 1.25,
  advanceOf: (character) => (draw(character).width + 2 * BEARING) / UNITS_PER_EM,
  glyphOf: (character) => ({
    pen: PEN_RADIUS / UNITS_PER_EM,
    lines: draw(character).lines.map((line) => line.map(([x, y]) => [(x + BEARING) / UNITS_PER_EM, y / UNITS_PER_EM])),
  }),
};
