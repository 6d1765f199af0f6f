import { Ajv2020 } from "ajv/dist/2020.js";
import ajvFormats from "ajv-formats";
import type * as node from "./ajv.ts";

export const createAjv: typeof node.createAjv = (options) => {
  const ajv = new Ajv2020(options);
  ajvFormats.default(ajv);
  return ajv;
};
