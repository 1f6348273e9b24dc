import { Aws, Stack } from "aws-cdk-lib";
import { CfnDashboard } from "aws-cdk-lib/aws-cloudwatch";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import type { Construct } from "constructs";
import { NAMESPACE } from "./alarms.js";

const DECISIONS = ["allow", "log", "alert", "mask", "throttle", "block"];

/** The body is plain JSON, so that template.yaml can hold the same. */
export function dashboard(scope: Construct, handler: IFunction): CfnDashboard {
  const widgets = [
    graph(
      "Decisions",
      DECISIONS.map((decision) => [NAMESPACE, "Decisions", "Decision", decision]),
    ),
    graph(
      "Failures",
      ["StoreErrors", "CheckFailures"].map((name) => [NAMESPACE, name]),
    ),
    graph(
      "Time to decide (ms)",
      ["p50", "p99"].map((stat) => [NAMESPACE, "DurationMs", { stat }]),
    ),
    graph(
      "Lambda",
      ["Invocations", "Errors", "Throttles"].map((name) => ["AWS/Lambda", name, "FunctionName", handler.functionName]),
    ),
  ];
  return new CfnDashboard(scope, "Dashboard", { dashboardBody: Stack.of(scope).toJsonString({ widgets }) });
}

function graph(title: string, metrics: unknown[][]) {
  return {
    type: "metric",
    width: 12,
    height: 6,
    properties: { title, region: Aws.REGION, stat: "Sum", period: 60, metrics },
  };
}
