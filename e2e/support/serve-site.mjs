// Serves a built site with the command line's own server: serve-site.mjs FOLDER PORT
import { Catalogue } from "../../dist/lib/cli/server/catalogue.js";
import { startServer } from "../../dist/lib/cli/server/server.js";

await startServer(process.argv[2], new Catalogue([], false), Number(process.argv[3]));
