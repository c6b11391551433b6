import { readFile } from "node:fs/promises";
import { endianness } from "node:os";

/** Linux lists every TCP socket here, with the user who owns it. Java, for one, reaches IPv4 through IPv6 sockets. */
const SOCKET_TABLES = ["/proc/net/tcp", "/proc/net/tcp6"];
/** A table that changes while it is read may skip a socket. */
const ATTEMPTS = 3;

export interface Endpoint {
  address: string;
  port: number;
}

/** How the tables spell an IPv4 endpoint: as it is, and mapped into IPv6. Words are in the machine's byte order. */
function spellingsOf({ address, port }: Endpoint): string[] {
  const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, "0");
  const word = (bytes: number[]): string =>
    (endianness() === "LE" ? bytes.toReversed() : bytes).map((byte) => hex(byte, 2)).join("");
  const plain = `${word(address.split(".").map(Number))}:${hex(port, 4)}`;
  return [plain, `${"0".repeat(16)}${word([0, 0, 255, 255])}${plain}`];
}

/** The user who holds the socket at `local` that is connected to `remote`, by one of the tables. */
export function ownerInTable(table: string, local: Endpoint, remote: Endpoint): number | null {
  const [locals, remotes] = [spellingsOf(local), spellingsOf(remote)];
  for (const line of table.split("\n")) {
    if (!line.includes(locals[0])) continue;
    const [, from, to, , , , , user, , inode] = line.trim().split(/\s+/);
    // A socket that was closed lingers with no inode, and is listed as root's.
    if (locals.includes(from) && remotes.includes(to) && inode !== "0") return Number(user);
  }
  return null;
}

/** The user id that owns a socket on this machine, or null if the system does not tell. */
export async function ownerOfSocket(local: Endpoint, remote: Endpoint): Promise<number | null> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    for (const path of SOCKET_TABLES) {
      const owner = ownerInTable(await readFile(path, "latin1").catch(() => ""), local, remote);
      if (owner !== null) return owner;
    }
  }
  return null;
}
