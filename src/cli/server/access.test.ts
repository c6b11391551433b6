import { execFile } from "node:child_process";
import { endianness } from "node:os";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { serve } from "../../testing/served-folder.ts";
import { ownerInTable } from "./connection-owner.ts";

const NOBODY = 65534;
const canChangeUser = process.platform === "linux" && process.geteuid() === 0;

/** The status that each path gives to a program of another user, with where it leads if it redirects. */
async function askAsAnotherUser(port, paths) {
  const script = `
    process.setuid(${NOBODY});
    for (const path of process.argv.slice(1)) {
      const { status, headers } = await fetch("http://127.0.0.1:${port}" + path, { redirect: "manual" });
      console.log(headers.get("location") ?? status);
    }
    process.exit();`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, ...paths]);
  return stdout.trim().split("\n");
}

it("writes only with the secret, and never for another site", async () => {
  const { ask, files, secret, launchAddress, onDisk } = await serve({ "a.flux": "old\n" });
  const [{ url, revision }] = files();
  const ticket = new URL(launchAddress).searchParams.get("ticket");
  for (const query of ["", "secret=", `secret=${secret.slice(1)}`, `secret=${ticket}`]) {
    for (const method of ["PUT", "POST"]) {
      const answer = await ask(`/${url}?name=b.flux&${query}`, { "if-match": revision }, method, "new\n");
      expect(answer).toMatchObject({ status: 403, body: expect.stringContaining("needs the secret") });
    }
    expect((await ask(`/${url}/state?${query}`)).status).toBe(403);
  }
  const foreign = { "if-match": revision, "sec-fetch-site": "cross-site" };
  expect((await ask(`/${url}?secret=${secret}`, foreign, "PUT", "new\n")).status).toBe(403);
  expect((await ask(`/${url}?secret=${secret}`, {}, "DELETE")).status).toBe(405);
  expect((await ask(`/index.html?secret=${secret}`, {}, "PUT", "new\n")).status).toBe(405);
  expect(onDisk()).toEqual({ "a.flux": "old\n" });
});

it("gives the secret for the launch ticket, once", async () => {
  const { ask, address, launchAddress, secret } = await serve({});
  expect(launchAddress).not.toContain(secret);
  const follow = async (search) => (await ask(`/${search}`)).headers.location;
  expect(await follow("?served&ticket=0")).toBe("/?served");
  expect(await follow(new URL(launchAddress).search)).toBe(`/${new URL(address).search}`);
  expect(await follow(new URL(launchAddress).search)).toBe("/?served");
});

it.runIf(canChangeUser)("lets another user read only with the secret", async () => {
  const { port, files, secret, launchAddress, refusesOtherUsers } = await serve({ "a.flux": "old\n" });
  expect(refusesOtherUsers).toBe(true);
  const routes = ["/served/list", "/served/events", `/${files()[0].url}`];
  const paths = [...routes, ...routes.map((route) => `${route}?secret=${secret}`), `/${new URL(launchAddress).search}`];
  expect(await askAsAnotherUser(port, paths)).toEqual(["403", "403", "403", "200", "200", "200", "/?served"]);
});

it.runIf(endianness() === "LE")("finds a socket's owner by both of its ends, in either table", () => {
  const row = (from, to, user, inode) =>
    `  0: ${from} ${to} 01 00000000:00000000 00:00000000 00000000 ${user} 0 ${inode} 1`;
  const mapped = "0000000000000000FFFF0000";
  const table = [
    row("0100007F:20E1", "0100007F:C000", 1000, 11),
    row("0200007F:C000", "0100007F:20E1", 1001, 12),
    row("0100007F:C000", "0100007F:0016", 1002, 13),
    row("0100007F:C000", "0100007F:20E1", 1003, 14),
    row(`${mapped}0100007F:C001`, `${mapped}0100007F:20E1`, 1004, 15),
    row("0100007F:C002", "0100007F:20E1", 0, 0),
  ].join("\n");
  const ownerAt = (port) => ownerInTable(table, { address: "127.0.0.1", port }, { address: "127.0.0.1", port: 8417 });
  expect([0xc000, 0xc001, 0xc002, 0xc003].map(ownerAt)).toEqual([1003, 1004, null, null]);
});
