import type { Contract } from './contract.js';
import { declareParameter } from './declarations.js';
import { isStandardContext, legacyKey, type Key } from './modes.js';
import { decorateLegacyProperty, decorateStandardProperty } from './properties.js';

/** A contract. It decorates a parameter, field or accessor, or is an argument of `params`. */
export interface ContractDecorator {
  /** As a legacy decorator. */
  (target: object, key: Key | undefined, place?: number | PropertyDescriptor): void;
  /** As a standard decorator. */
  (value: unknown, context: { readonly kind: 'field' | 'accessor' | 'getter' | 'setter' }): void;
  /** What `params` reads. Its shape is not public API. */
  readonly contract: Contract;
}

/** Makes a decorator that tells from its arguments which mode is in use and what it stands on. */
export function decoratorFor(contract: Contract): ContractDecorator {
  function decorate(target: unknown, key: unknown, place?: number | PropertyDescriptor): unknown {
    if (isStandardContext(key)) return decorateStandardProperty(contract, target, key);
    // The legacy mode always passes a class or its prototype.
    const owner = target as object;
    if (typeof place === 'number') {
      declareParameter(owner, legacyKey(key), place, contract);
      return undefined;
    }
    return decorateLegacyProperty(contract, owner, legacyKey(key), place);
  }
  return Object.assign(decorate, { contract });
}
