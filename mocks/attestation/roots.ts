import { type Settings, textSetting } from "../../spec/settings.ts";
import { amdAuthorities } from "../evidence/amd-certificates.ts";
import { type TestPki, testPki } from "../evidence/pki.ts";
import { sigstoreOf } from "./sigstore.ts";

/** The PKI in `--pki`, else in `CONFORM_PKI`, else this process's own. The variable lets processes share one. */
export function enclavePki(settings: Settings = {}): TestPki {
  return testPki(textSetting(settings, "pki") ?? (process.env.CONFORM_PKI || undefined));
}

/** What a client must trust in order to verify the mock on SEV-SNP. */
export interface TestRoots {
  /** AMD's root and intermediate for Genoa, in PEM. */
  readonly ark: string;
  readonly ask: string;
  /** Sigstore's `trusted_root.json`. */
  readonly sigstore: object;
  /** In PEM. */
  readonly tls: string;
}

export async function rootsOf(pki: TestPki): Promise<TestRoots> {
  const [{ ark, ask }, { trustedRoot }, tls] = await Promise.all([amdAuthorities(pki), sigstoreOf(pki), pki.tlsRoot()]);
  return { ark: ark.pem, ask: ask.pem, sigstore: trustedRoot, tls: tls.pem };
}
