// `reflect-metadata` files what it is told under an object's identity, which a proxy does not share.

type Member = string | symbol | undefined;

/** What that package, or another polyfill, adds to `Reflect`. */
interface MetadataApi {
  getOwnMetadataKeys(target: object, member: Member): unknown[];
  getOwnMetadata(key: unknown, target: object, member: Member): unknown;
  defineMetadata(key: unknown, value: unknown, target: object, member: Member): void;
}

function hasMetadata(api: object): api is MetadataApi {
  return ['getOwnMetadataKeys', 'getOwnMetadata', 'defineMetadata'].every((name) => name in api);
}

/** Gives a stand-in the metadata of a function and of its static members, such as the types that an injector reads. */
export function copyMetadata(from: object, to: object): void {
  const api: object = Reflect;
  if (!hasMetadata(api)) return;
  for (const member of [undefined, ...Reflect.ownKeys(from)]) {
    for (const key of api.getOwnMetadataKeys(from, member))
      api.defineMetadata(key, api.getOwnMetadata(key, from, member), to, member);
  }
}
