export { writeDesires } from '../bodies/desires';
export { listNeighbours } from '../bodies/listing';
export { lookAhead } from '../bodies/looking';
export { classify, noteListedPlaces, sortIntoCells } from '../bodies/sorting';
export { giveBackSteps, takeSteps } from '../bodies/steps';
export { chooseDue, substep } from '../bodies/substep';
