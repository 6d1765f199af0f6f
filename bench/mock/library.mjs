import { createMockEnclave } from "../../dist/node/index.js";

console.log((await createMockEnclave().listen()).url);
