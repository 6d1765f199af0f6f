import type { Option } from "../../spec/settings.ts";

/** For every service that uses the test PKI. */
export const PKI_OPTION: Option = {
  flag: "--pki <folder>",
  description: "keep the test PKI in this folder across restarts, with its roots as .pem files",
};
