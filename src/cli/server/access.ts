import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { type Endpoint, ownerOfSocket } from "./connection-owner.ts";
import { Refusal } from "./refusal.ts";

/** On any port, since SSH may forward from another. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const foreignPage = (): Refusal =>
  new Refusal(403, "Only the app's own page, opened at localhost or 127.0.0.1, may ask for this.");

/** A page elsewhere can point its own name at 127.0.0.1, but that name still shows in the Host header. */
export function requireLoopbackHost({ headers }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(headers.host ?? "")) throw foreignPage();
}

export function requireOwnSite({ headers }: IncomingMessage): void {
  const site = headers["sec-fetch-site"];
  const isOwn =
    site === undefined
      ? headers.origin === undefined || headers.origin === `http://${headers.host}`
      : site === "same-origin" || site === "none";
  if (!isOwn) throw foreignPage();
}

const newSecret = (): string => randomBytes(16).toString("hex");

/** Compares in constant time, so that the time of a refusal tells nothing of the secret. */
function isSame(given: string | null, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return given !== null && timingSafeEqual(digest(given), digest(secret));
}

/** Who may read and write the served files. */
export class Access {
  /** Whoever gives it may read and write. */
  readonly secret = newSecret();
  /** Stands for the secret once. It goes in the browser's arguments, which every user of the machine can list. */
  readonly ticket = newSecret();
  /** Whether this system tells who is connecting. If not, anyone on the machine may read. */
  knowsUsers = true;
  private isTicketSpent = false;
  private readonly owners = new WeakMap<Socket, Promise<number | null>>();

  /** Tries the look-up on the server's own socket, since some sandboxes show empty tables. */
  async probe(listening: Endpoint): Promise<void> {
    const owner = await ownerOfSocket(listening, { address: "0.0.0.0", port: 0 });
    this.knowsUsers = owner === process.geteuid?.();
  }

  async requireReader({ socket }: IncomingMessage, query: URLSearchParams): Promise<void> {
    if (isSame(query.get("secret"), this.secret) || (await this.mayBeSameUser(socket))) return;
    throw new Refusal(403, "These files belong to another user. Open the whole address that flux-arena printed.");
  }

  requireWriter(query: URLSearchParams): void {
    if (isSame(query.get("secret"), this.secret)) return;
    throw new Refusal(
      403,
      "Saving needs the secret in the address that flux-arena printed. It changes each time the command starts.",
    );
  }

  /** The secret for the first to bring the ticket, and null for any other. */
  async redeem({ socket }: IncomingMessage, query: URLSearchParams): Promise<string | null> {
    if (!isSame(query.get("ticket"), this.ticket) || !(await this.mayBeSameUser(socket))) return null;
    if (this.isTicketSpent) return null;
    this.isTicketSpent = true;
    return this.secret;
  }

  /** The SSH server connects a tunnel as the user who logged in, so that user's own tunnel passes too. */
  private async mayBeSameUser(socket: Socket): Promise<boolean> {
    if (!this.knowsUsers) return true;
    const client = { address: socket.remoteAddress ?? "", port: socket.remotePort ?? 0 };
    const server = { address: socket.localAddress ?? "", port: socket.localPort ?? 0 };
    if (!this.owners.has(socket)) this.owners.set(socket, ownerOfSocket(client, server));
    return (await this.owners.get(socket)) === process.geteuid?.();
  }
}
