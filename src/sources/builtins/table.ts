/**
 * Qualified name, then tags. A contract here is broken only where the call throws or is plainly useless, so a range
 * follows the coercion: an argument that is truncated has open ends, and one that reads NaN as 0 lists NaN.
 */
export type Table = Readonly<Record<string, string>>;

/** One entry for each name. */
export function each(names: readonly string[], tags: string): Table {
  return Object.fromEntries(names.map((name) => [name, tags]));
}

/** The same contract for each parameter. A tag of its own for each, as an overload may lack one or rename it. */
export function ranges(parameters: readonly string[], range: string): string {
  return parameters.map((parameter) => `@range ${parameter} ${range}`).join(' ');
}

/** A whole number in a range: of a parameter, or with `''` of the property itself. */
export function whole(parameter: string, range: string): string {
  return `@integer ${parameter} @range ${parameter} ${range}`.replace(/ +/g, ' ');
}

/** What the language's ToIndex lets through. Its upper limit is beyond any memory. */
export const INDEX = '(-1, Infinity) | NaN';

/** Where a message says that a contract comes from. */
export function originText(section: string, name: string): string {
  return `${name} in ${section === 'Web API' ? 'the web platform' : section}`;
}
