// Failures as the editor tells of them: with a button where the command line would name a flag or a setting.
import { MessageType } from "vscode-languageserver";
import { Stopped } from "./disk/job";
import type { Messages } from "./messages";
import { messageOf } from "./wording";

interface Remedy {
  readonly pattern: RegExp;
  /** Stands in place of what the pattern matches. */
  readonly instead?: string;
  readonly button?: string;
  /** One of VS Code's commands, with its arguments. Without one the button tries again, with force. */
  readonly command?: readonly string[];
}

const REMEDIES: readonly Remedy[] = [
  { pattern: /; (move it|choose another name),.* --force$/, instead: ".", button: "Replace" },
  { pattern: /; 'walkbench decode' reads.*/, instead: "." },
  { pattern: /Fix the errors first/, button: "Show Problems", command: ["workbench.panel.markers.view.focus"] },
  {
    pattern: /See the setting walkbench\.externalSolvers/,
    button: "Open Settings",
    command: ["workbench.action.openSettings", "walkbench.externalSolvers"],
  },
  { pattern: /needs a trusted workspace/, button: "Manage Trust", command: ["workbench.trust.manage"] },
];

interface Editor {
  readonly messages: Messages;
  readonly isExtension: boolean;
}

/** What the action gives; or null, when it fails and the user is told so. */
export async function reporting(editor: Editor, action: (force: boolean) => unknown, force = false): Promise<unknown> {
  try {
    return (await action(force)) ?? null;
  } catch (error) {
    if (error instanceof Stopped) editor.messages.info(error.message);
    else void offerRemedy(editor, messageOf(error), () => reporting(editor, action, true));
    return null;
  }
}

async function offerRemedy({ messages, isExtension }: Editor, message: string, force: () => unknown): Promise<void> {
  const remedy = REMEDIES.find(({ pattern }) => pattern.test(message));
  const text = remedy?.instead === undefined ? message : message.replace(remedy.pattern, remedy.instead);
  if (!remedy?.button || (remedy.command && !isExtension)) return messages.error(text);
  if (!(await messages.ask(MessageType.Error, text, remedy.button))) return;
  if (remedy.command) messages.haveEditorRun(remedy.command);
  else force();
}
