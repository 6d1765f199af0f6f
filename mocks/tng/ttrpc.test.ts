import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { ByteReader } from "../../protocols/tng/byte-reader.ts";
import { readProtobuf, writeProtobuf } from "../../protocols/tng/protobuf.ts";
import { startMock } from "../start.ts";
import { createMockTng } from "./embed.ts";

function frame(stream, method, payload) {
  const message = writeProtobuf({ 1: "attestation_agent.AttestationAgentService", 2: method, 3: payload, 4: 5e10 });
  return Buffer.concat([Buffer.of(0, 0, 0, message.length, 0, 0, 0, stream, 1, 0), message]);
}

test("answers calls that arrive together, each on its own stream", async () => {
  await using mock = await createMockTng();
  const socket = connect(mock.agentSocket);
  const tooLong = writeProtobuf({ 1: Buffer.alloc(65) });
  socket.write(Buffer.concat([frame(1, "GetTeeType"), frame(3, "GetToken"), frame(5, "GetEvidence", tooLong)]));
  const reader = new ByteReader(socket);
  const next = async () => {
    const header = await reader.take(10, "a header");
    const fields = readProtobuf(await reader.take(header.readUInt32BE(), "a response"));
    return [header.readUInt32BE(4), fields.get(1)[1], fields.get(2)?.subarray(2).toString()];
  };
  expect([await next(), await next(), await next()]).toEqual([
    [1, 0, "tdx"],
    [3, 12, undefined],
    [5, 3, undefined],
  ]);
  await reader.close();
});

test("drops a caller that announces too much, and does not take over a socket in use", async () => {
  await using mock = await createMockTng();
  const second = startMock({ services: ["tng"], settings: { tngSocket: mock.agentSocket } });
  await expect(second).rejects.toThrow("Give --tng-socket a path that is free");
  const socket = connect(mock.agentSocket).resume();
  socket.write(Buffer.alloc(10, 0xff));
  await once(socket, "close");
  expect(socket.bytesRead).toBe(0);
});
