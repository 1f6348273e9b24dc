import { type App, CfnOutput, Stack } from "aws-cdk-lib";
import { RetentionDays } from "aws-cdk-lib/aws-logs";
import { ARCHITECTURES, RUNTIMES } from "./function.js";
import { Tollgate } from "./tollgate.js";

/** A stack of Tollgate alone, with its options read from the context (`cdk deploy -c name=value`). */
export function tollgateStack(app: App): Stack {
  const stack = new Stack(app, "Tollgate", { description: "Tollgate, a guard for each step of an AI agent" });
  const tollgate = new Tollgate(stack, "Tollgate", {
    zip: app.node.tryGetContext("zip"),
    adminKeySecret: app.node.tryGetContext("adminKeySecret"),
    alarmEmail: email(app, "alarmEmail"),
    runtime: choice(app, "runtime", keys(RUNTIMES)),
    architecture: choice(app, "architecture", keys(ARCHITECTURES)),
    memorySize: whole(app, "memorySize", 128, 10240),
    rateLimit: whole(app, "rateLimit", 1),
    burstLimit: whole(app, "burstLimit", 1),
    logRetentionDays: choice(
      app,
      "logRetentionDays",
      Object.values(RetentionDays).filter((days) => typeof days === "number"),
    ),
  });
  new CfnOutput(stack, "ApiUrl", { value: tollgate.api.apiEndpoint });
  new CfnOutput(stack, "FunctionArn", { value: tollgate.function.functionArn });
  new CfnOutput(stack, "TableName", { value: tollgate.table.tableName });
  new CfnOutput(stack, "AlarmTopicArn", { value: tollgate.alarmTopic.topicArn });
  return stack;
}

function keys<T extends object>(table: T): (keyof T)[] {
  return Object.keys(table) as (keyof T)[];
}

function choice<T>(app: App, name: string, allowed: T[]): T | undefined {
  const given: unknown = app.node.tryGetContext(name);
  if (given === undefined) return undefined;
  const found = allowed.find((value) => String(value) === String(given));
  if (found === undefined) throw new Error(`${name} is "${given}", and must be one of ${allowed.join(", ")}.`);
  return found;
}

function email(app: App, name: string): string | undefined {
  const given: string | undefined = app.node.tryGetContext(name);
  if (!given || /^[^@\s]+@[^@\s]+$/.test(given)) return given;
  throw new Error(`${name} is "${given}", and must be an e-mail address.`);
}

function whole(app: App, name: string, least: number, most = Infinity): number | undefined {
  const given: unknown = app.node.tryGetContext(name);
  if (given === undefined) return undefined;
  const value = Number(given);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  throw new Error(`${name} is "${given}", and must be a whole number ${range}.`);
}
