/** Password hashes and tokens. */
import { each, majorOf, type Probes } from '../tools/probe.js';

const SALTS = ["'$2b$04$abcdefghijklmnopqrstuu'", "'10'", "'salt'"];

/** A password is cut if a change to its last character makes no difference. */
function bcryptProbes(name: string): Probes {
  const hashing = (method: string) => ({
    calls: [`requireWhole($, await bcrypt.${method}($, 4))`, `bcrypt.${method}('a', $ satisfies string)`],
    values: SALTS,
    unrun: {
      where: (rounds: number) => rounds > 4,
      because: 'A hash of 31 rounds takes days. The same limit of `genSalt` is run.',
    },
  });
  return {
    setup: `import bcrypt from '${name}';
      const changed = (text: string) => text.replace(/.$/u, (last) => String.fromCodePoint(last.codePointAt(0)! + 1));
      function requireWhole(text: string, hash: string) {
        if (bcrypt.compareSync(changed(text), hash)) throw new Error('cut');
      }
      const hashOfOther = (text: string) => bcrypt.hashSync(changed(text), 4);
      function requireFalse(matches: boolean) {
        if (matches) throw new Error('cut');
      }
      const requireRounds = (rounds: number, salt: string) => requireFalse(Number(salt.split('$')[2]) < rounds);`,
    entries: {
      ...each('hash hashSync', hashing),
      ...each('compare compareSync', (method) => `requireFalse(await bcrypt.${method}($, hashOfOther($)))`),
      ...each('genSalt genSaltSync', (method) => `requireRounds($, await bcrypt.${method}($))`),
      ...(name === 'bcrypt'
        ? { getRounds: { calls: ['bcrypt.getRounds($)'], values: ["'$2b$04$'"] } }
        : { getSalt: 'bcrypt.getSalt($)' }),
    },
  };
}

export const bcrypt: Probes = {
  ...bcryptProbes('bcrypt'),
  needs: (version) => ({ beside: [`@types/bcrypt@${majorOf(version)}`], isCompiled: majorOf(version) < 6 }),
};

export const bcryptjs = bcryptProbes('bcryptjs');

const DIGEST = "'$argon2id$v=19$m=1024,t=2,p=1$c29tZXNhbHQ$c29tZWhhc2g'";

export const argon2: Probes = {
  setup: "import * as argon2 from 'argon2'; const cheap = { memoryCost: 1024, timeCost: 2, parallelism: 1 };",
  entries: {
    hash: {
      calls: ['hashLength', 'timeCost', 'memoryCost', 'parallelism'].map(
        (name) => `argon2.hash('a', { ...cheap, ${name}: $ })`,
      ),
      values: ['1024'],
      unrun: {
        where: (cost) => cost < 0,
        because: 'A negative cost wraps around to billions, and exhausts the machine.',
      },
    },
    verify: { calls: ["argon2.verify($, 'a')"], values: [DIGEST, "'password'", "''"] },
  },
};

export const jsonwebtoken: Probes = {
  needs: (version) => ({ beside: [`@types/jsonwebtoken@${majorOf(version)}`] }),
  setup: "import jwt from 'jsonwebtoken';",
  entries: {
    ...each('expiresIn notBefore', (name) => `jwt.sign({}, 'secret', { ${name}: $ })`, 'SignOptions.'),
  },
};
