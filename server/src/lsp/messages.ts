// Messages to the user, and questions.
import { type Connection, MessageType, ShowMessageNotification, ShowMessageRequest } from "vscode-languageserver";

/** VS Code makes a link of `[text](target)` in a message, and a file's name may look like that. */
const inert = (text: string): string => text.replaceAll("](", "]\u200b(");

export class Messages {
  constructor(private readonly connection: Connection) {}

  info(text: string): void {
    this.show(MessageType.Info, text);
  }

  warn(text: string): void {
    this.show(MessageType.Warning, text);
  }

  error(text: string): void {
    this.show(MessageType.Error, text);
  }

  /** Resolves with the answer chosen, if any. The user may never answer. */
  async ask(type: MessageType, text: string, ...answers: string[]): Promise<string | undefined> {
    const params = { type, message: inert(text), actions: answers.map((title) => ({ title })) };
    const chosen = await this.connection.sendRequest(ShowMessageRequest.type, params).catch(() => undefined);
    return chosen?.title;
  }

  /** Only our own extension hears this. */
  haveEditorRun(command: readonly string[]): void {
    void this.connection.sendNotification("walkbench/command", { command });
  }

  show(type: MessageType, text: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: inert(text) });
  }
}
