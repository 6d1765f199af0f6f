import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { ByteReader } from "../../protocols/tng/byte-reader.ts";
import type { AttestationAgent } from "../../protocols/tng/evidence.ts";
import { readProtobuf, writeProtobuf } from "../../protocols/tng/protobuf.ts";
import { describeError, UsageError } from "../../spec/usage-error.ts";
import { REPORT_DATA_BYTES } from "./agent.ts";

const SERVICE = "attestation_agent.AttestationAgentService";
const HEADER_BYTES = 10;
const LARGEST_MESSAGE = 4 * 2 ** 20;
const RESPONSE_FRAME = 2;
/** gRPC's status codes. */
const CODE = { ok: 0, invalidArgument: 3, unimplemented: 12 };

/** Serves an agent over ttrpc on a Unix socket, which is how TNG reaches it by default. Gives the way to stop. */
export async function serveTtrpc(agent: AttestationAgent, path: string): Promise<() => Promise<void>> {
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket);
    socket.on("error", () => {}).once("close", () => sockets.delete(socket));
    answerCalls(agent, socket).catch(() => socket.destroy());
  });
  await once(server.listen(path), "listening").catch((error: unknown) => {
    throw new UsageError(`Cannot listen on ${path} (${describeError(error)}). Give --tng-socket a path that is free.`);
  });
  return async () => {
    const closed = once(server.close(), "close");
    for (const socket of sockets) socket.destroy();
    await closed;
  };
}

async function answerCalls(agent: AttestationAgent, socket: Socket): Promise<void> {
  const reader = new ByteReader(socket);
  while (!(await reader.atEnd())) {
    // The length, the stream's id, the frame's type and its flags.
    const header = await reader.take(HEADER_BYTES, "a ttrpc header");
    if (header.readUInt32BE() > LARGEST_MESSAGE) return void socket.destroy();
    const response = await answer(agent, readProtobuf(await reader.take(header.readUInt32BE(), "a ttrpc call")));
    header.writeUInt32BE(response.length);
    header.set([RESPONSE_FRAME, 0], 8);
    socket.write(Buffer.concat([header, response]));
  }
}

async function answer(agent: AttestationAgent, call: ReadonlyMap<number, Buffer>): Promise<Buffer> {
  const success = (value: Uint8Array | string): Buffer =>
    writeProtobuf({ 1: writeProtobuf({ 1: CODE.ok }), 2: writeProtobuf({ 1: value }) });
  const failure = (code: number, message: string): Buffer =>
    writeProtobuf({ 1: writeProtobuf({ 1: code, 2: message }) });
  const method = `${call.get(1)}/${call.get(2)}`;
  if (method === `${SERVICE}/GetTeeType`) return success(await agent.tee());
  if (method === `${SERVICE}/GetAdditionalEvidence`) return success("");
  if (method !== `${SERVICE}/GetEvidence`) return failure(CODE.unimplemented, `The fake agent has no ${method}.`);
  const reportData = readProtobuf(call.get(3) ?? Buffer.of()).get(1) ?? Buffer.of();
  return reportData.length > REPORT_DATA_BYTES
    ? failure(CODE.invalidArgument, `RuntimeData is over ${REPORT_DATA_BYTES} bytes.`)
    : success(await agent.evidence(reportData));
}
