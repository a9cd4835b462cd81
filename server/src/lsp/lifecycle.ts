// The order that LSP 3.17 asks for: `initialize` once and first, and after `shutdown` nothing but `exit`.
import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from "vscode-languageserver";

const REFUSE = "walkbench/refuse";

type Refusal = { readonly code: number; readonly message: string };

/** The strategy can only pass a message on, so a request that is out of turn becomes one for `refuseOutOfTurn`. */
export function inTurn(): MessageStrategy {
  let phase: "new" | "running" | "over" = "new";
  function refusalOf(method: string): Refusal | undefined {
    if (phase === "over") return { code: ErrorCodes.InvalidRequest, message: "The server has been shut down." };
    if ((method === "initialize") === (phase === "new")) return undefined;
    return phase === "new"
      ? { code: ErrorCodes.ServerNotInitialized, message: "The server has not been initialized." }
      : { code: ErrorCodes.InvalidRequest, message: "The server has been initialized already." };
  }
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message) && phase !== "running" && message.method !== "exit") return undefined;
      if (!Message.isRequest(message)) return next(message);
      const refusal = refusalOf(message.method);
      if (refusal) return next(Object.assign(message, { method: REFUSE, params: refusal }));
      phase = message.method === "shutdown" ? "over" : "running";
      return next(message);
    },
  };
}

export function refuseOutOfTurn(connection: Connection): void {
  connection.onRequest(REFUSE, ({ code, message }: Refusal) => new ResponseError(code, message));
}
