import type ts from 'typescript';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Shape } from './shape.js';

/**
 * A written type can lead to one of the checker's, as `Options['size']` does, whose properties have written types in
 * their turn. So the readers of written types are handed the reader of the checker's.
 */
export interface TypeReader {
  readonly catalogue: Catalogue;
  readonly shapeOfType: (type: ts.Type) => Shape;
}
