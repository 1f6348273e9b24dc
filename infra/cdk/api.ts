import { Aws } from "aws-cdk-lib";
import { AccessLogFormat } from "aws-cdk-lib/aws-apigateway";
import { HttpApi, HttpNoneAuthorizer, LogGroupLogDestination } from "aws-cdk-lib/aws-apigatewayv2";
import { HttpIamAuthorizer } from "aws-cdk-lib/aws-apigatewayv2-authorizers";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import type { ILogGroup } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";
import { type KeyOptions, adminKey } from "./keys.js";

export interface ApiOptions extends KeyOptions {
  /** Requests a second that the HTTP API admits. @default 500 */
  readonly rateLimit?: number;
  /** Requests that the HTTP API admits in a burst. @default 1000 */
  readonly burstLimit?: number;
}

/** No text of the caller's choosing, which could forge a field. */
const ACCESS_LINE = {
  request: "$context.requestId",
  time: "$context.requestTimeEpoch",
  caller: "$context.identity.userArn",
  ip: "$context.identity.sourceIp",
  status: "$context.status",
};

export function httpApi(scope: Construct, handler: IFunction, logs: ILogGroup, options: ApiOptions): HttpApi {
  const api = new HttpApi(scope, "Api", { apiName: Aws.STACK_NAME, createDefaultStage: false });
  api.addStage("Stage", {
    autoDeploy: true,
    throttle: { rateLimit: options.rateLimit ?? 500, burstLimit: options.burstLimit ?? 1000 },
    accessLogSettings: {
      destination: new LogGroupLogDestination(logs),
      format: AccessLogFormat.custom(JSON.stringify(ACCESS_LINE)),
    },
  });
  api.addRoutes({
    path: "/{proxy+}",
    integration: new HttpLambdaIntegration("Integration", handler),
    // IAM steps aside only for a function that has a key to ask for.
    authorizer: adminKey(options) ? new HttpNoneAuthorizer() : new HttpIamAuthorizer(),
  });
  return api;
}
