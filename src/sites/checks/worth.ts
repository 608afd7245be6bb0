/** Decides which values are worth a site. Without one, a call costs neither a type nor the flow analysis. */
import type ts from 'typescript';
import { breaks, type Contract } from '../../contracts/contract.js';
import { relevanceOf } from '../../declared/relevance/index.js';
import { isFreshObject } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { constantsIn, glanceAt, isSeen, type Glance } from './glance.js';
import type { Part } from './parts.js';
import type { FittedTerm } from './relations.js';

/**
 * How far a value is followed.
 * - `constants`: only those that are written in place.
 * - `function`: through the variables of its function.
 * - `callers`: also to a parameter, for a summary.
 */
export type Reach = 'constants' | 'function' | 'callers';

export class Worth {
  constructor(
    readonly catalogue: Catalogue,
    readonly reach: Reach,
  ) {}

  #glance(node: ts.Expression): Glance {
    const { catalogue } = this;
    return this.reach === 'constants'
      ? { constants: constantsIn(catalogue.context, node), isComputed: false, isPassedIn: false }
      : glanceAt(catalogue.context, node, relevanceOf(catalogue).hasOwnContracts);
  }

  #isOpen({ isComputed, isPassedIn }: Glance): boolean {
    return isComputed || (isPassedIn && this.reach === 'callers');
  }

  ofValue({ node, rest }: Part, contracts: readonly Contract[]): boolean {
    if (rest.length > 0 && this.reach === 'constants') return false;
    const glance = this.#glance(node);
    const isBad = glance.constants.some((value) => contracts.some((contract) => breaks(value, contract)));
    return (isBad && rest.length === 0) || this.#isOpen(glance);
  }

  /** A size has to be known for its relation to fail. Of other terms, one is enough. */
  ofRelation(terms: readonly FittedTerm[]): boolean {
    const mayBeKnown = ({ source }: FittedTerm): boolean =>
      source === 'text' ||
      source.some(({ node, rest }) => {
        const glance = this.#glance(node);
        return ((isSeen(glance) || isFreshObject(node)) && rest.length === 0) || this.#isOpen(glance);
      });
    const isSize = ({ term }: FittedTerm): boolean => term.fact === 'length' || term.fact === 'byteLength';
    return terms.filter(isSize).every(mayBeKnown) && terms.some(mayBeKnown);
  }
}
