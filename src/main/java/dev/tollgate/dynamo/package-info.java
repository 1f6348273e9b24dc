/** The store on DynamoDB: conditional updates that count once, within a deadline. */
@NullMarked
package dev.tollgate.dynamo;

import org.jspecify.annotations.NullMarked;
