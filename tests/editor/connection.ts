/** The client's end of the Language Server Protocol, over the standard streams of a child process. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

interface Message {
  readonly id?: number;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

/** `answer` gets each request and notification of the server. */
export function connect(args: readonly string[], cwd: string, answer: (method: string, params: unknown) => unknown) {
  // Where CI is set, typescript-eslint expects a single run and ignores edits. No editor runs so.
  const env = { ...process.env, CI: undefined };
  const server = spawn(process.execPath, args, { cwd, env, stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  const waiting = new Map<number, (message: Message) => void>();
  let lastId = 0;
  let unread = Buffer.alloc(0);

  function send(message: Message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  function receive(message: Message) {
    const { id, method, params } = message;
    if (method === undefined) return waiting.get(id ?? -1)?.(message);
    const result = answer(method, params) ?? null;
    if (id !== undefined) send({ id, result });
  }

  server.stdout.on('data', (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    for (let gap = unread.indexOf('\r\n\r\n'); gap !== -1; gap = unread.indexOf('\r\n\r\n')) {
      const end = gap + 4 + Number(/Content-Length: (\d+)/i.exec(unread.toString('ascii', 0, gap))?.[1]);
      if (!(unread.length >= end)) return;
      receive(JSON.parse(unread.toString('utf8', gap + 4, end)));
      unread = unread.subarray(end);
    }
  });

  return {
    notify: (method: string, params: unknown) => send({ method, params }),
    async request(method: string, params: unknown) {
      const id = ++lastId;
      const reply = new Promise<Message>((resolve) => waiting.set(id, resolve));
      send({ id, method, params });
      const { result, error } = await Promise.race([
        reply,
        exited.then((): Message => ({ error: { message: 'The server exited.' } })),
      ]);
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
    async close() {
      server.kill();
      await exited;
    },
  };
}
