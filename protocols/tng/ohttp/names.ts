/** The operation is named by this header, whatever the method and the path. */
export const OPERATION_HEADER = "x-tng-ohttp-api";

export const OPERATIONS = {
  keyConfig: "/tng/key-config",
  tunnel: "/tng/tunnel",
  challenge: "/tng/background-check/challenge",
  verify: "/tng/background-check/verify",
} as const;

export const REQUEST_TYPE = "message/ohttp-chunked-req";
export const REPLY_TYPE = "message/ohttp-chunked-res";

export const TUNNEL_HEADERS = { [OPERATION_HEADER]: OPERATIONS.tunnel, "content-type": REQUEST_TYPE };

/** Tells a client to fetch the key again. */
export const UNKNOWN_KEY_STATUS = 422;
