export { TerrariumScene, type TerrariumSceneData } from './terrarium/scene.js';
