import { fileURLToPath } from "node:url";
import { Duration } from "aws-cdk-lib";
import type { ITable } from "aws-cdk-lib/aws-dynamodb";
import { PolicyDocument, PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import * as lambda from "aws-cdk-lib/aws-lambda";
import type { ILogGroup } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";
import { type KeyOptions, adminKey } from "./keys.js";
import { TABLE_ACTIONS } from "./table.js";

export const RUNTIMES = {
  "provided.al2023": { runtime: lambda.Runtime.PROVIDED_AL2023, zip: "function.zip" },
  java21: { runtime: lambda.Runtime.JAVA_21, zip: "function-jvm.zip" },
};
export const ARCHITECTURES = { x86_64: lambda.Architecture.X86_64, arm64: lambda.Architecture.ARM_64 };

export interface FunctionOptions extends KeyOptions {
  /** @default "provided.al2023", the native binary */
  readonly runtime?: keyof typeof RUNTIMES;
  /** A native zip runs only on the architecture that built it. @default "x86_64" */
  readonly architecture?: keyof typeof ARCHITECTURES;
  /** In MB. @default 512 */
  readonly memorySize?: number;
  /** The path of the zip. @default the runtime's zip in this project's target/ */
  readonly zip?: string;
}

export function guardFunction(
  scope: Construct,
  table: ITable,
  logs: ILogGroup,
  options: FunctionOptions,
): lambda.Function {
  const { runtime, zip } = RUNTIMES[options.runtime ?? "provided.al2023"];
  const key = adminKey(options);
  return new lambda.Function(scope, "Function", {
    code: lambda.Code.fromAsset(options.zip ?? fileURLToPath(new URL(`../../target/${zip}`, import.meta.url))),
    runtime,
    // The native runtime ignores the handler's name.
    handler: "io.quarkus.amazon.lambda.runtime.QuarkusStreamHandler::handleRequest",
    architecture: ARCHITECTURES[options.architecture ?? "x86_64"],
    memorySize: options.memorySize ?? 512,
    // Below the HTTP API's 30 s, so that a slow check is answered by on_error.
    timeout: Duration.seconds(29),
    role: role(scope, table, logs),
    logGroup: logs,
    environment: { TOLLGATE_TABLE: table.tableName, ...(key && { TOLLGATE_ADMIN_KEY: key }) },
  });
}

/** CDK's grants and AWS's managed policies both allow more than the function does. */
function role(scope: Construct, table: ITable, logs: ILogGroup): Role {
  const statements = [
    new PolicyStatement({ actions: TABLE_ACTIONS, resources: [table.tableArn] }),
    new PolicyStatement({ actions: ["logs:CreateLogStream", "logs:PutLogEvents"], resources: [logs.logGroupArn] }),
  ];
  return new Role(scope, "Role", {
    assumedBy: new ServicePrincipal("lambda.amazonaws.com"),
    inlinePolicies: { Tollgate: new PolicyDocument({ statements }) },
  });
}
