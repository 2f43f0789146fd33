// Despite its name, this is what stops Pixi from using `eval`.
import 'pixi.js/unsafe-eval';
// The display has this anyway. Here it evens out the two chunks.
import 'pixi.js/graphics';
