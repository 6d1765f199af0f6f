import { resolve } from "node:path";
import { type Settings, textSetting } from "../../spec/settings.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { type CertificateRequest, type Identity, issueCertificate } from "./certificates.ts";
import { exportRoot, keptIdentity } from "./pki-folder.ts";

const SERVER_AUTH = "1.3.6.1.5.5.7.3.1";

/** Throw-away authorities, each made on first use. No one trusts them unless told to. */
export class TestPki {
  readonly #folder: string | undefined;
  readonly #made = new Map<string, Promise<unknown>>();

  /** With a folder, the authorities outlive the process. */
  constructor(folder?: string) {
    this.#folder = folder;
  }

  /** Works a value out once for this PKI, in memory. */
  once<Value>(name: string, make: () => Promise<Value>): Promise<Value> {
    const known = this.#made.get(name);
    if (known) return known as Promise<Value>;
    const value = make();
    this.#made.set(name, value);
    value.catch(() => this.#made.delete(name));
    return value;
  }

  /** A lasting certificate and key, issued the first time that its name is asked for. */
  identity(name: string, request: CertificateRequest): Promise<Identity> {
    return this.once(`identity ${name}`, () =>
      this.#folder === undefined ? issueCertificate(request) : keptIdentity(this.#folder, name, request),
    );
  }

  /** Puts a root that is not a certificate, such as Sigstore's trusted root, in the folder if there is one. */
  exportRoot(fileName: string, text: string): void {
    if (this.#folder !== undefined) exportRoot(this.#folder, fileName, text);
  }

  tlsRoot(): Promise<Identity> {
    return this.identity("tls-root", { subject: "CN=Test TLS Root, O=enclave-conform", ca: true });
  }

  /** A server certificate under `tlsRoot`, for the loopback names unless told otherwise. */
  async issueTls(request: Partial<CertificateRequest> = {}): Promise<Identity> {
    return issueCertificate({
      subject: "CN=localhost, O=enclave-conform",
      issuer: await this.tlsRoot(),
      dnsNames: ["localhost"],
      ipAddresses: ["127.0.0.1", "::1"],
      extendedKeyUsage: [SERVER_AUTH],
      ...request,
    });
  }
}

/** For the functions that take a PKI first, where it is easy to pass their options instead. */
export function checkPki(owner: string, pki: TestPki): void {
  if (!(pki instanceof TestPki)) throw new UsageError(`${owner} takes a PKI first. Pass testPki().`);
}

const shared = new Map<string | undefined, TestPki>();

/** The one PKI of this process, or of a folder. Mocks share it because RSA keys are slow to make. */
export function testPki(folder?: string): TestPki {
  const path = folder === undefined ? undefined : resolve(folder);
  const pki = shared.get(path) ?? new TestPki(path);
  shared.set(path, pki);
  return pki;
}

/** The PKI that `--pki` names. */
export function pkiOf(settings: Settings): TestPki {
  return testPki(textSetting(settings, "pki"));
}
