import type { HttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { Table } from "aws-cdk-lib/aws-dynamodb";
import type * as lambda from "aws-cdk-lib/aws-lambda";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import { Construct } from "constructs";
import { type ApiOptions, httpApi } from "./api.js";
import { type FunctionOptions, guardFunction } from "./function.js";
import { counterTable } from "./table.js";

export interface TollgateProps extends FunctionOptions, ApiOptions {
  /** @default 30 */
  readonly logRetentionDays?: RetentionDays;
}

/** The function, its table and its HTTP API: the same resources as template.yaml. */
export class Tollgate extends Construct {
  readonly table: Table;
  readonly function: lambda.Function;
  readonly api: HttpApi;

  constructor(scope: Construct, id: string, props: TollgateProps = {}) {
    super(scope, id);
    const logs = (name: string) =>
      new LogGroup(this, name, { retention: props.logRetentionDays ?? RetentionDays.ONE_MONTH });
    this.table = counterTable(this);
    this.function = guardFunction(this, this.table, logs("FunctionLogs"), props);
    this.api = httpApi(this, this.function, logs("AccessLogs"), props);
  }
}
