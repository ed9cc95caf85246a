import { between } from '../../validation/schema.js';

export const cellSizeSchema = between(0.01, 1e6);
export const rateSchema = between(0, 1000);
export const shareSchema = between(0, 1);
