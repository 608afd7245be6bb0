/** HTTP and WebSocket. Each socket here is on the loopback address, and leads to a server that the probe has started. */
import { each, majorOf, type Probes } from '../tools/probe.js';

function withTexts(texts: readonly string[], ...calls: string[]) {
  return { calls, values: texts.map((text) => JSON.stringify(text)) };
}

const NAMES = ['x-id', 'a b', 'a:', 'a;b', 'a=b', 'é', "a'`|~", ''];
const ROUTES = ['*', '/*', '/*all', '/:id', '/:id?', '/a{/:id}', '/a(b)', '/a\\(b', '/a+', '/:', '/:"a?"', '/:é', '/'];

export const express: Probes = {
  needs: (version) => ({ beside: [`@types/express@${majorOf(version)}`] }),
  setup: `import http from 'node:http';
    import net from 'node:net';
    import express from 'express';
    const [app, handle] = [express(), () => {}];
    const request = (): express.Request =>
      Object.assign(Object.setPrototypeOf(new http.IncomingMessage(new net.Socket()), app.request), { next: handle });
    function response(): express.Response {
      const req = request();
      return (req.res = Object.assign(Object.setPrototypeOf(new http.ServerResponse(req), app.response), { req }));
    }`,
  entries: {
    'Response.status': 'response().status($).end()',
    'Response.sendStatus': 'response().sendStatus($)',
    'Response.redirect': "response().redirect($, '/')",
    ...each('set header append cookie', (name) => withTexts(NAMES, `response().${name}($, 'a')`), 'Response.'),
    'Response.clearCookie': withTexts(NAMES, 'response().clearCookie($)'),
    'Response.sendFile': withTexts(
      ['none.html', '/none.html'],
      'response().sendFile($)',
      "response().sendFile($, { root: '.' })",
    ),
    ...each('get header', (name) => `request().${name}($)`, 'Request.'),
    'Application.listen': "app.listen($, '127.0.0.1').on('error', handle).close()",
    IRouterMatcher: withTexts(ROUTES, 'app.get($, handle)', 'app.use($, handle)', 'express.Router().post($, handle)'),
    'IRouter.route': withTexts(ROUTES, 'app.route($)'),
  },
};

export const fastify: Probes = {
  setup: `import Fastify, { type FastifyReply } from 'fastify';
    /** Runs a handler with no socket, and throws what it throws. */
    async function inHandler(act: (reply: FastifyReply) => unknown) {
      let failure: unknown;
      const app = Fastify().get('/', (_, reply) => {
        try { act(reply); } catch (error) { failure = error; }
        if (!reply.sent) void reply.code(200).send();
      });
      await app.inject('/');
      if (failure) throw failure;
    }`,
  entries: {
    ...each('code status', (name) => `inHandler((reply) => reply.${name}($))`, 'FastifyReply.'),
    'FastifyReply.statusCode': 'inHandler((reply) => (reply.statusCode = $))',
    'FastifyReply.redirect': [
      "inHandler((reply) => reply.redirect($, '/'))",
      "inHandler((reply) => reply.redirect('/', $))",
    ],
    'FastifyServerOptions.bodyLimit': 'void Fastify({ bodyLimit: $ })',
    ...each(
      'bodyLimit handlerTimeout',
      (name) => `void Fastify().post('/', { ${name}: $ }, () => '')`,
      'RouteShorthandOptions.',
    ),
    'FastifyListenOptions.port':
      "{ const app = Fastify(); await app.listen({ host: '127.0.0.1', port: $ }); await app.close(); }",
  },
};

const ADDRESSES = [
  'ws://127.0.0.1',
  'wss://127.0.0.1/a',
  'ws://127.0.0.1/#a',
  '127.0.0.1',
  'ftp://127.0.0.1',
  '/a',
  '',
];

export const ws: Probes = {
  needs: (version) => ({ beside: [`@types/ws@${majorOf(version)}`] }),
  setup: (version) => `import { once } from 'node:events';
    import http from 'node:http';
    import type { AddressInfo } from 'node:net';
    import WebSocket from 'ws';
    ${majorOf(version) < 8 ? 'const { Server } = WebSocket;' : "import { WebSocketServer as Server } from 'ws';"}
    const server = new Server({ host: '127.0.0.1', port: 0 }).on('connection', (peer) => peer.on('error', () => {}));
    await once(server, 'listening');
    const address = \`ws://127.0.0.1:\${(server.address() as AddressInfo).port}\`;
    async function open() {
      const socket = new WebSocket(address).on('error', () => {});
      await once(socket, 'open');
      return socket;
    }
    /** It takes requests and never connects. */
    const agent = Object.assign(new http.Agent(), { addRequest() {}, protocol: undefined });`,
  entries: {
    'default.close': {
      calls: ['(await open()).close($)', '(await open()).close(1000, $)'],
      values: ['1003', '1004', '1005', '1006', '1007'],
    },
    ...each('ping pong', (name) => `(await open()).${name}($)`, 'default.'),
    'ClientOptions.protocolVersion': {
      calls: ['new WebSocket(address, { agent, protocolVersion: $ })'],
      values: ['8', '12', '13'],
    },
    'ServerOptions.port': "new Server({ host: '127.0.0.1', port: $ }).on('error', () => {}).close()",
    'new default': withTexts(
      [...ADDRESSES, 'chat', 'a b'],
      'new WebSocket($, { agent })',
      'new WebSocket(address, [$], { agent })',
    ),
  },
};

const ATTRIBUTES = [...NAMES, '/a', '.example.test', 'example.test:80'];

export const cookie: Probes = {
  setup: "import * as cookie from 'cookie';",
  entries: {
    serialize: withTexts(NAMES, "cookie.serialize($, 'a')"),
    ...each(
      'maxAge domain path',
      (name) => withTexts(ATTRIBUTES, `cookie.serialize('a', 'a', { ${name}: $ })`),
      'SerializeOptions.',
    ),
    stringifySetCookie: withTexts(
      ATTRIBUTES,
      "cookie.stringifySetCookie({ name: $, value: 'a' })",
      ...['maxAge', 'domain', 'path'].map((name) => `cookie.stringifySetCookie({ name: 'a', value: 'a', ${name}: $ })`),
    ),
  },
};
