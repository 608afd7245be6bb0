const longestString = 60;
const longestList = 10;

/** A value as it would be written in code, cut short when long. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > longestString ? `${value.slice(0, longestString)}…` : value);
  }
  if (typeof value === 'bigint') return `${String(value)}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The first few values, between commas. */
export function showList(values: readonly unknown[]): string {
  const shown = values.slice(0, longestList).map(show).join(', ');
  return values.length > longestList ? `${shown} and ${String(values.length - longestList)} more` : shown;
}

/** The name of a class, given it or an instance. Standard decorators are not told their class, so `this` names it. */
export function classNameOf(receiver: unknown): string | undefined {
  const owner = typeof receiver === 'object' ? receiver?.constructor : receiver;
  return typeof owner === 'function' && owner.name !== '' ? owner.name : undefined;
}

/** "Robot.move", or "move" when there is no class to name. */
export function memberNameOf(receiver: unknown, key: string | symbol): string {
  const className = classNameOf(receiver);
  if (typeof key === 'symbol') return `${className ?? ''}[${key.description ?? ''}]`;
  return className === undefined ? key : `${className}.${key}`;
}
