package dev.tollgate.dynamo;

import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Set;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.ApiCallTimeoutException;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

/**
 * Why a try failed. Callers see the message, so it never repeats the service's own, which names
 * accounts and roles.
 *
 * @param passing whether another try at once may fare better
 * @param mayLand whether the request may have been applied, or may yet be
 */
record Trouble(String message, boolean passing, boolean mayLand) {
  static final Trouble SLOW = new Trouble("DynamoDB is too slow to answer.", true, true);

  private static final String DOWN = "DynamoDB is down or cannot be reached.";
  private static final Set<String> DENIALS =
      Set.of(
          "AccessDeniedException",
          "UnrecognizedClientException",
          "InvalidSignatureException",
          "IncompleteSignatureException",
          "MissingAuthenticationTokenException",
          "ExpiredTokenException");

  static Trouble of(Throwable failure) {
    if (failure instanceof AwsServiceException answer) {
      return ofAnswer(answer);
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ConnectException || cause instanceof UnknownHostException) {
        return new Trouble(DOWN, true, false);
      }
      if (cause instanceof SocketTimeoutException || cause instanceof ApiCallTimeoutException) {
        return SLOW;
      }
    }
    // The SDK has no type for this one.
    if (String.valueOf(failure.getMessage()).contains("Unable to load credentials")) {
      return new Trouble(
          "Access to DynamoDB is denied: there are no AWS credentials.", false, false);
    }
    return new Trouble(DOWN, true, true);
  }

  private static Trouble ofAnswer(AwsServiceException answer) {
    String code = code(answer);
    if (answer.statusCode() >= 500 || answer.statusCode() == 408) {
      return new Trouble("DynamoDB is down (HTTP " + answer.statusCode() + ").", true, true);
    }
    if (answer.isThrottlingException()) {
      return new Trouble("DynamoDB is throttling requests.", true, false);
    }
    if (answer instanceof ResourceNotFoundException) {
      return new Trouble("The DynamoDB table is missing: run tollgate create-table.", false, false);
    }
    if (DENIALS.contains(code) || answer.statusCode() == 401 || answer.statusCode() == 403) {
      return new Trouble("Access to DynamoDB is denied (" + code + ").", false, false);
    }
    return new Trouble("DynamoDB rejected the request (" + code + ").", false, false);
  }

  static String code(AwsServiceException answer) {
    String code = answer.awsErrorDetails() == null ? null : answer.awsErrorDetails().errorCode();
    return code != null && code.matches("\\w{1,64}") ? code : "HTTP " + answer.statusCode();
  }
}
