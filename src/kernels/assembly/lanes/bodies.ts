import { BodyHeader, HEADER_ADDRESS } from '../../generated/bodies-memory';

// @inline
export const header = changetype<BodyHeader>(HEADER_ADDRESS);
