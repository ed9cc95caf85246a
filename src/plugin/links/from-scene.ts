import { compose, IDENTITY } from '../maps/affine.js';
import type { FromScene } from '../maps/watch.js';
import { appearanceOf, fromSceneMatrix } from '../placement.js';
import type { TerrariumView } from '../view.js';

/** The way into a view's simulation as it stands now. There is none while the view is scaled to nothing. */
export function fromSceneOf(view: TerrariumView): FromScene | undefined {
  const matrix = fromSceneMatrix(view);
  if (!matrix) return undefined;
  const usual = compose(matrix, IDENTITY);
  return (object) => {
    if (!object) return usual;
    const { scrollFactorX, scrollFactorY } = appearanceOf(object);
    return scrollFactorX === 1 && scrollFactorY === 1 ? usual : (fromSceneMatrix(view, object) ?? usual);
  };
}
