export { enclaveHandlers } from "../mocks/msw.ts";
