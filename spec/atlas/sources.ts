import type { Source } from "../requirement.ts";

const REPOSITORY = "https://github.com/concrete-security/atlas";
const GUIDES = "https://mintlify.com/concrete-security/atlas/llms.txt";

export const FETCH_GUIDE: Source = { title: "Atlas guide: Fetch API", url: GUIDES };
export const PROXY_GUIDE: Source = { title: "Atlas guide: Proxy setup", url: GUIDES };
export const PROTOCOL: Source = { title: "Atlas: the aTLS protocol", url: `${REPOSITORY}/blob/f2b48df/core/README.md` };
export const CLIENT_SOURCE: Source = { title: "Atlas's verifier, source", url: `${REPOSITORY}/tree/f2b48df/core/src` };
export const PROXY_SOURCE: Source = {
  title: "atlas-proxy, source",
  url: `${REPOSITORY}/blob/f2b48df/wasm/proxy/src/main.rs`,
};
export const SERVER_SOURCE: Source = {
  title: "Shade, the aTLS server, source",
  url: "https://github.com/concrete-security/shade",
};
