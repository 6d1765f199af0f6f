import { expect, it, vi } from "vitest";
import { startMock } from "../start.ts";

const loaded = vi.hoisted(() => new Set());
const noting = vi.hoisted(() => (name) => (original) => {
  loaded.add(name);
  return original();
});
vi.mock("./routes.ts", noting("routes"));
vi.mock("hpke", noting("hpke"));
vi.mock("../evidence/certificates.ts", noting("certificates"));

it("loads no cryptography until a request needs it", async () => {
  const mock = await startMock({ faults: ["enclave-debug"] });
  const post = (path, body) => fetch(mock.url + path, { method: "POST", headers: { authorization: "Bearer k" }, body });
  const chat = JSON.stringify({ model: "gpt-oss-120b", messages: [{ role: "user", content: "Hi" }] });
  expect((await post("/v1/chat/completions", chat)).status).toBe(200);
  expect([...loaded]).toEqual([]);

  const bundle = await (await post("/attestation", '{"enclaveUrl": "https://Enclave.example:8443"}')).json();
  expect(bundle.domain).toBe("enclave.example");
  expect([...loaded].sort()).toEqual(["certificates", "hpke", "routes"]);
  for (const body of ["[]", '{"enclaveUrl": 7}']) expect((await post("/attestation", body)).status).toBe(400);
  await mock.close();
});
