import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";

export interface Decision {
  allowed: boolean;
  decision: string;
  reservation?: string;
  masked?: Record<string, unknown>;
}

const lambda = new LambdaClient({});

/** Resolves only if the step may go ahead, with `masked` in place of the original if that is present. */
export async function guard(functionName: string, event: object): Promise<Decision> {
  const invoke = new InvokeCommand({ FunctionName: functionName, Payload: JSON.stringify(event) });
  const reply = await lambda.send(invoke, { abortSignal: AbortSignal.timeout(35_000) });
  const decision: Decision = JSON.parse(new TextDecoder().decode(reply.Payload));
  if (reply.FunctionError || decision.allowed !== true) {
    throw new Error("Tollgate did not allow this step.", { cause: decision });
  }
  return decision;
}
