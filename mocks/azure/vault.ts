import type { KeyRequest } from "../../spec/azure/types.generated.ts";
import { badParameter, generateMaterial, importMaterial, KeyStore, keyBundle, type StoredKey } from "./key-store.ts";
import { releaseKey, type VaultSetup } from "./release.ts";
import {
  apiVersionOf,
  bodyText,
  type Call,
  errorAnswer,
  objectionUnless,
  parseAs,
  type Route,
  raiseFirst,
} from "./routes.ts";
import type { Answer } from "./seams.ts";

// A client hands both to its credential and fetches neither. The login host is one that cannot exist.
const CHALLENGE: Answer = {
  ...errorAnswer(401, "Unauthorized", "AKV10000: The request has no bearer token. This mock takes any."),
  headers: {
    "www-authenticate":
      'Bearer authorization="https://login.invalid/00000000-0000-4000-8000-000000000000", resource="https://vault.azure.net"',
  },
};

// Clients leave the version out, or leave it empty between two slashes.
const KEY = /^\/keys\/([^/]+)(?:\/([^/]*))?$/;
const RELEASE = /^\/keys\/([^/]+)(?:\/([^/]*))?\/release$/;

/** The key routes of a Key Vault. */
export function vaultRoutes(setup: VaultSetup): Route[] {
  const store = new KeyStore(setup.clock);
  return [
    keyRoute("POST", /^\/keys\/([^/]+)\/create$/, async (name, call) => {
      const body = await keyRequestOf(call);
      return store.add(name, await generateMaterial(body), body, call.tweaks);
    }),
    keyRoute("PUT", /^\/keys\/([^/]+)$/, async (name, call) => {
      const body = await keyRequestOf(call);
      return store.add(name, importMaterial(body), body, call.tweaks);
    }),
    keyRoute("GET", KEY, async (name, { parts }) => store.find(name, parts[1])),
    keyRoute("PATCH", KEY, async (name, call) =>
      store.update(name, call.parts[1], await keyRequestOf(call), call.tweaks),
    ),
    keyRoute("DELETE", /^\/keys\/([^/]+)$/, async (name) => store.remove(name)),
    {
      name: "release",
      method: "POST",
      path: RELEASE,
      async answer(call) {
        const apiVersion = admit(call);
        const [name = "", version] = call.parts;
        const body = parseAs("release-request.json", await bodyText(call.request), badParameter);
        const value = await releaseKey(setup, store.find(name, version), { ...body, apiVersion }, call);
        return { status: 200, json: { value } };
      },
    },
  ];
}

/** Gives the API version. The challenge comes first, because a client's first request has no body. */
function admit({ request, tweaks }: Call): string {
  raiseFirst(tweaks, objectionUnless(/^bearer +\S/i.test(request.headers.authorization ?? ""), "bearer", CHALLENGE));
  return apiVersionOf(request, badParameter);
}

function keyRoute(method: string, path: RegExp, act: (name: string, call: Call) => Promise<StoredKey>): Route {
  return {
    name: "key",
    method,
    path,
    async answer(call) {
      admit(call);
      return { status: 200, json: keyBundle(await act(call.parts[0] ?? "", call), call) };
    },
  };
}

async function keyRequestOf({ request }: Call): Promise<KeyRequest> {
  return parseAs("key-request.json", await bodyText(request), badParameter);
}
