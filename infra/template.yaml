# The same resources as cdk/tollgate.ts. test/templates.test.ts compares them property by property.
AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Tollgate, a guard for each step of an AI agent

Parameters:
  Runtime:
    Description: provided.al2023 for function.zip, java21 for function-jvm.zip
    Type: String
    Default: provided.al2023
    AllowedValues: [provided.al2023, java21]
  Architecture:
    Description: A native zip runs only on the architecture that built it
    Type: String
    Default: x86_64
    AllowedValues: [x86_64, arm64]
  MemorySize:
    Description: In MB
    Type: Number
    Default: 512
    MinValue: 128
    MaxValue: 10240
  RateLimit:
    Description: Requests a second that the HTTP API admits
    Type: Number
    Default: 500
    MinValue: 1
  BurstLimit:
    Description: Requests that the HTTP API admits in a burst
    Type: Number
    Default: 1000
    MinValue: 1
  LogRetentionDays:
    Type: Number
    Default: 30
    AllowedValues:
      [1, 3, 5, 7, 14, 30, 60, 90, 120, 150, 180, 365, 400, 545, 731, 1096, 1827, 2192, 2557, 2922, 3288, 3653]
  AdminKeySecret:
    Description: The name or ARN of a secret whose whole text is the admin key. Tollgate's keys then replace IAM
    Type: String
    Default: ""
    AllowedPattern: '^((arn:[a-z-]+:secretsmanager:[a-z0-9-]+:\d{12}:secret:)?[\w/+=.@-]+)?$'
    ConstraintDescription: must be the name or ARN of a Secrets Manager secret
  AlarmEmail:
    Description: An address to subscribe to the alarms' topic
    Type: String
    Default: ""
    AllowedPattern: '^([^@\s]+@[^@\s]+)?$'
    ConstraintDescription: must be an e-mail address

Conditions:
  UsesKeys: !Not [!Equals [!Ref AdminKeySecret, ""]]
  SendsEmail: !Not [!Equals [!Ref AlarmEmail, ""]]

Resources:
  # Storage
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      TimeToLiveSpecification: { AttributeName: _ttl, Enabled: true }
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }

  # The function
  FunctionLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  Role:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sts:AssumeRole
            Principal: { Service: lambda.amazonaws.com }
      Policies:
        - PolicyName: Tollgate
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:Query, dynamodb:UpdateItem]
                Resource: !GetAtt Table.Arn
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn

  Function:
    Type: AWS::Serverless::Function
    Properties:
      # SAM uploads only a literal path, so the Runtime parameter cannot choose the zip.
      CodeUri: ../target/function.zip
      Runtime: !Ref Runtime
      # The native runtime ignores the handler's name.
      Handler: io.quarkus.amazon.lambda.runtime.QuarkusStreamHandler::handleRequest
      Architectures: [!Ref Architecture]
      MemorySize: !Ref MemorySize
      # Below the HTTP API's 30 s, so that a slow check is answered by on_error.
      Timeout: 29
      Role: !GetAtt Role.Arn
      LoggingConfig:
        LogGroup: !Ref FunctionLogs
      Environment:
        Variables:
          TOLLGATE_TABLE: !Ref Table
          TOLLGATE_ADMIN_KEY: !If
            - UsesKeys
            - !Sub "{{resolve:secretsmanager:${AdminKeySecret}:SecretString:::}}"
            - !Ref AWS::NoValue

  # The HTTP API
  Api:
    Type: AWS::ApiGatewayV2::Api
    Properties:
      Name: !Ref AWS::StackName
      ProtocolType: HTTP

  AccessLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  Stage:
    Type: AWS::ApiGatewayV2::Stage
    Properties:
      ApiId: !Ref Api
      StageName: $default
      AutoDeploy: true
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RateLimit
        ThrottlingBurstLimit: !Ref BurstLimit
      AccessLogSettings:
        DestinationArn: !GetAtt AccessLogs.Arn
        Format: '{"request":"$context.requestId","time":"$context.requestTimeEpoch","caller":"$context.identity.userArn","ip":"$context.identity.sourceIp","status":"$context.status"}'

  Integration:
    Type: AWS::ApiGatewayV2::Integration
    Properties:
      ApiId: !Ref Api
      IntegrationType: AWS_PROXY
      IntegrationUri: !GetAtt Function.Arn
      PayloadFormatVersion: "2.0"

  Route:
    Type: AWS::ApiGatewayV2::Route
    Properties:
      ApiId: !Ref Api
      RouteKey: ANY /{proxy+}
      # IAM steps aside only for a function that has a key to ask for.
      AuthorizationType: !If [UsesKeys, NONE, AWS_IAM]
      Target: !Sub integrations/${Integration}

  Permission:
    Type: AWS::Lambda::Permission
    Properties:
      Action: lambda:InvokeFunction
      FunctionName: !GetAtt Function.Arn
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/{proxy+}

  # Alarms and the dashboard
  # Not encrypted: CloudWatch cannot publish under SNS's AWS-managed key, and an alarm holds no event's text.
  Topic:
    Type: AWS::SNS::Topic

  TopicPolicy:
    Type: AWS::SNS::TopicPolicy
    Properties:
      Topics: [!Ref Topic]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: AllowPublishThroughSSLOnly
            Effect: Deny
            Principal: "*"
            Action: sns:Publish
            Resource: !Ref Topic
            Condition: { Bool: { "aws:SecureTransport": "false" } }
          - Sid: AllowAlarms
            Effect: Allow
            Principal: { Service: cloudwatch.amazonaws.com }
            Action: sns:Publish
            Resource: !Ref Topic
            Condition:
              StringEquals:
                aws:SourceAccount: !Ref AWS::AccountId

  Email:
    Type: AWS::SNS::Subscription
    Condition: SendsEmail
    Properties:
      TopicArn: !Ref Topic
      Protocol: email
      Endpoint: !Ref AlarmEmail

  AlertAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Tollgate decided alert. The audit lines in the function's log name the rule.
      Namespace: Tollgate
      MetricName: Decisions
      Dimensions: [{ Name: Decision, Value: alert }]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Topic]

  StoreErrorAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A call from Tollgate to its table failed.
      Namespace: Tollgate
      MetricName: StoreErrors
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Topic]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "metric", "width": 12, "height": 6, "properties": {
            "title": "Decisions", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["Tollgate", "Decisions", "Decision", "allow"],
              ["Tollgate", "Decisions", "Decision", "log"],
              ["Tollgate", "Decisions", "Decision", "alert"],
              ["Tollgate", "Decisions", "Decision", "mask"],
              ["Tollgate", "Decisions", "Decision", "throttle"],
              ["Tollgate", "Decisions", "Decision", "block"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {
            "title": "Failures", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["Tollgate", "StoreErrors"],
              ["Tollgate", "CheckFailures"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {
            "title": "Time to decide (ms)", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["Tollgate", "DurationMs", {"stat": "p50"}],
              ["Tollgate", "DurationMs", {"stat": "p99"}]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {
            "title": "Lambda", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["AWS/Lambda", "Invocations", "FunctionName", "${Function}"],
              ["AWS/Lambda", "Errors", "FunctionName", "${Function}"],
              ["AWS/Lambda", "Throttles", "FunctionName", "${Function}"]]}}
        ]}

Outputs:
  ApiUrl:
    Value: !GetAtt Api.ApiEndpoint
  FunctionArn:
    Value: !GetAtt Function.Arn
  TableName:
    Value: !Ref Table
  AlarmTopicArn:
    Value: !Ref Topic
