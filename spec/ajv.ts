// Ajv takes longer to load than a whole mock, and most mocks never validate. The browser build takes ajv.browser.ts.
import { createRequire } from "node:module";
import type { Ajv2020, Options } from "ajv/dist/2020.js";

/** An Ajv for JSON Schema 2020-12 that knows the standard formats. */
export function createAjv(options: Options): Ajv2020 {
  const require = createRequire(import.meta.url);
  const ajv: Ajv2020 = new (require("ajv/dist/2020.js"))(options);
  require("ajv-formats")(ajv);
  return ajv;
}
