// The floor: node:http reads the request and sends bytes that it already has.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

const { type, writes } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const whole = type === "application/json";
const headers = { "content-type": type, ...(whole && { "content-length": Buffer.byteLength(writes[0]) }) };

const server = createServer((request, response) => {
  request.resume().on("end", () => {
    response.writeHead(200, headers);
    for (let at = 0; at < writes.length - 1; at++) response.write(writes[at]);
    response.end(writes.at(-1));
  });
}).listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
