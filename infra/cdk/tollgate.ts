import type { HttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { Table } from "aws-cdk-lib/aws-dynamodb";
import type * as lambda from "aws-cdk-lib/aws-lambda";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Topic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { type AlarmOptions, alarms } from "./alarms.js";
import { type ApiOptions, httpApi } from "./api.js";
import { dashboard } from "./dashboard.js";
import { type FunctionOptions, guardFunction } from "./function.js";
import { counterTable } from "./table.js";

export interface TollgateProps extends FunctionOptions, ApiOptions, AlarmOptions {
  /** @default 30 */
  readonly logRetentionDays?: RetentionDays;
}

/** The function, its table, its HTTP API, alarms and dashboard: the same resources as template.yaml. */
export class Tollgate extends Construct {
  readonly table: Table;
  readonly function: lambda.Function;
  readonly api: HttpApi;
  readonly alarmTopic: Topic;

  constructor(scope: Construct, id: string, props: TollgateProps = {}) {
    super(scope, id);
    const logs = (name: string) =>
      new LogGroup(this, name, { retention: props.logRetentionDays ?? RetentionDays.ONE_MONTH });
    this.table = counterTable(this);
    this.function = guardFunction(this, this.table, logs("FunctionLogs"), props);
    this.api = httpApi(this, this.function, logs("AccessLogs"), props);
    this.alarmTopic = alarms(this, props);
    dashboard(this, this.function);
  }
}
