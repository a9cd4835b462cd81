// "Explain Conflict" and "Suggest Relaxations".
import { MessageType } from "vscode-languageserver";
import { priceText, titleOf } from "../../base/labels";
import type { Explanation } from "../../protocol/explain";
import type { Pin } from "../../protocol/questions";
import type { View } from "../service";
import type { Session } from "../session";
import { nameOf } from "../uris";

/** `pin` holds besides the file's own, for this question. */
export async function explainConflict(
  session: Session,
  uri: string,
  options?: { bySection?: boolean },
  pin?: Pin,
): Promise<Explanation> {
  const explanation = await session.explanations.find(uri, "conflict", { bySection: options?.bySection, pin });
  announce(session, uri, explanation, explanation.summary);
  return explanation;
}

export async function suggestRelaxations(session: Session, uri: string): Promise<Explanation> {
  const explanation = await session.explanations.find(uri, "relaxations");
  const { status, summary, relaxations, fault } = explanation;
  const list = relaxations.map((relaxation) => `${titleOf(relaxation)} (${priceText(relaxation)}).`);
  if (list.length === 0) {
    announce(session, uri, explanation, status === "unsatisfiable" ? "No relaxation was found." : summary);
  } else if (!session.isExtension || fault) {
    // The extension lists them itself.
    announce(session, uri, explanation, `Each of these gives it a solution. ${list.join(" ")}`);
  }
  return explanation;
}

function announce({ messages }: Session, uri: string, { fault }: Explanation, text: string): void {
  messages.show(fault ? MessageType.Error : MessageType.Info, `${nameOf(uri)}: ${fault ? `${fault}. ` : ""}${text}`);
}

/** Whether to offer the commands: the text has no solution, or none that fills every task. */
export function hasConflict({ results, explanations }: Session, { file, input, solution, answers }: View): boolean {
  if (answers?.forced?.status === "unsatisfiable") return true;
  const { conflict, relaxations } = explanations.of(file);
  // With pins, it may be the answer to "Why?", and no conflict of the file.
  if ((conflict ?? relaxations)?.status === "unsatisfiable" && !conflict?.conflict?.pins?.length) return true;
  const solved = results.current(file.uri);
  const leavesTasks = input?.format === "allocation" && Boolean(solution?.verdict.givenUp.length);
  return solved?.result.status === "unsatisfiable" || solved?.claim === "unsatisfiable" || leavesTasks;
}
