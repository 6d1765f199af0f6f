import { AEAD_AES_128_GCM, AEAD_AES_256_GCM, CipherSuite, KDF_HKDF_SHA256, KEM_DHKEM_X25519_HKDF_SHA256 } from "hpke";
import { expect, test } from "vitest";
import { AEADS, generateHpkeKey, setUpRecipient, setUpSender } from "./hpke.ts";

const [info, aad] = [Buffer.from("info"), Buffer.from("aad")];

test.for([AEAD_AES_128_GCM, AEAD_AES_256_GCM])("the hpke package opens what base mode seals, case %#", async (aead) => {
  const suite = new CipherSuite(KEM_DHKEM_X25519_HKDF_SHA256, KDF_HKDF_SHA256, aead);
  const keys = await suite.GenerateKeyPair();
  const publicKey = Buffer.from(await suite.SerializePublicKey(keys.publicKey));
  const ours = await setUpSender(
    AEADS.find(({ id }) => id === suite.AEAD.id),
    info,
    publicKey,
  );
  const theirs = await suite.SetupRecipient(keys, ours.enc, { info });
  // Past 256, where the counter carries into a second byte.
  for (let count = 0; count < 260; count++) {
    const sealed = ours.cipher.seal(Buffer.from(`message ${count}`), aad);
    expect(Buffer.from(await theirs.Open(sealed, aad)).toString()).toBe(`message ${count}`);
  }
  expect(await ours.exportSecret("label", 16)).toEqual(await theirs.Export(Buffer.from("label"), 16));
});

test("Auth mode opens only for the key that sealed", async () => {
  const [server, client, other] = [generateHpkeKey(), generateHpkeKey(), generateHpkeKey()];
  const { enc, cipher } = await setUpSender(AEADS[0], info, server.publicKey, client);
  const sealed = cipher.seal(Buffer.from("hello"), aad);
  const opens = async (sender) =>
    (await setUpRecipient(AEADS[0], info, enc, server, sender)).cipher.open(sealed, aad).authentic;
  expect([await opens(client.publicKey), await opens(other.publicKey), await opens()]).toEqual([true, false, false]);
});

test("a key of low order is refused", async () => {
  await expect(async () => setUpSender(AEADS[0], info, Buffer.alloc(32))).rejects.toThrow("not a usable X25519 key");
});
